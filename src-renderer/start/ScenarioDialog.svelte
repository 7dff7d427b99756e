<script lang="ts">
  import type { RouteOutput } from '../../src-main/workstation/api/routes.ts';
  import { call } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { openSimulation } from './open.ts';

  let { onclose }: { onclose: () => void } = $props();

  const scenarios = query(() => call('sessions.scenarios'));
  let scenario = $state<RouteOutput<'sessions.scenarios'>[number]['id']>('normal');
  let minutes = $state(20);

  const nameOf = (id: string): string => id[0].toUpperCase() + id.slice(1).replaceAll('-', ' ');

  function open(): void {
    void openSimulation({ scenario, seconds: minutes * 60 });
    onclose();
  }
</script>

<Dialog title="Simulate a patient" {onclose} onsubmit={open}>
  <Field label="Scenario" hint={scenarios.value?.find(({ id }) => id === scenario)?.description}>
    <select bind:value={scenario}>
      {#each scenarios.value ?? [] as { id } (id)}<option value={id}>{nameOf(id)}</option>{/each}
    </select>
  </Field>
  <Field label="Length (minutes)"><input type="number" required min="1" max="1440" bind:value={minutes} /></Field>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Simulate</button>
  {/snippet}
</Dialog>
