<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { LiveStatus } from '../../src-main/workstation/recording/feed.ts';

  let { status }: { status: LiveStatus } = $props();

  const off = $derived(status.electrodes.filter(({ isOff }) => isOff).map(({ name }) => name));
</script>

<ul class="row" aria-label="State of each lead">
  {#each status.leads as channel, lead (channel)}
    {@const state = status.leadStates[lead]}
    {@const isBad = state !== null && state !== 'good'}
    <li class="row" class:bad={isBad}>
      {#if isBad}<TriangleAlert />{:else if state}<Check />{:else}<Ellipsis />{/if}
      {status.channels[channel].label}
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
