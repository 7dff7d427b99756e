<script lang="ts">
  import type { RouteOutput } from '../../src-main/app/routes.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { openSimulation } from './open.ts';
  import ScenarioField from './ScenarioField.svelte';

  let { onclose }: { onclose: () => void } = $props();

  let scenario = $state<RouteOutput<'sessions.scenarios'>[number]['id']>('normal');
  let minutes = $state(20);

  function open(): void {
    void openSimulation({ scenario, seconds: minutes * 60 });
    onclose();
  }
</script>

<Dialog title="Simulate a patient" {onclose} onsubmit={open}>
  <ScenarioField bind:scenario />
  <Field label="Length (minutes)"><input type="number" required min="1" max="1440" bind:value={minutes} /></Field>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Simulate</button>
  {/snippet}
</Dialog>
