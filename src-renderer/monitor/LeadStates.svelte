<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { LiveStatus } from '../../src-main/ward/bed/live.ts';

  /** Without `hasHeartbeat` no lead has a tick: steady noise also passes for a good contact. */
  let { status, hasHeartbeat }: { status: LiveStatus; hasHeartbeat: boolean } = $props();

  /** More chips than this would take the room of the waves, so then only the bad leads have their own. */
  const MAX_CHIPS = 12;

  const leads = $derived(
    status.leads.map((channel, lead) => {
      const judged = status.leadStates[lead];
      const state = judged === 'good' && !hasHeartbeat ? null : judged;
      return { label: status.channels[channel].label, state, isBad: state !== null && state !== 'good' };
    }),
  );
  const chips = $derived.by(() => {
    if (leads.length <= MAX_CHIPS) return leads;
    const good = leads.filter(({ state }) => state === 'good').length;
    const summary = { label: `${good} of ${leads.length} leads good`, state: good ? 'good' : null, isBad: false };
    return [summary, ...leads.filter(({ isBad }) => isBad).slice(0, MAX_CHIPS / 2)];
  });
  const off = $derived(status.electrodes.filter(({ isOff }) => isOff).map(({ name }) => name));
</script>

<ul class="row" aria-label="State of each lead">
  {#each chips as { label, state, isBad }, index (index)}
    <li class="row" class:bad={isBad}>
      {#if isBad}<TriangleAlert />{:else if state}<Check />{:else}<Ellipsis />{/if}
      {label}
      <span class:visually-hidden={!isBad}>{state ?? 'not known yet'}</span>
    </li>
  {/each}
  {#if off.length}<li class="row bad">{off.length > 1 ? 'Electrodes' : 'Electrode'} off: {off.join(', ')}</li>{/if}
</ul>

<style>
  ul {
    flex-wrap: wrap;
    gap: var(--space-1);
    margin: 0;
    padding: 0;
  }
  li {
    position: relative;
    gap: var(--space-1);
    padding: 2px var(--space-2);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    font-size: var(--text-small);
    font-weight: 550;
  }
  .bad {
    background: var(--text);
    color: var(--surface);
  }
</style>
