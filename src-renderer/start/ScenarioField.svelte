<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import Field from '../ui/Field.svelte';
  import { query } from '../ui/query.svelte.ts';

  let { scenario = $bindable() }: { scenario: string } = $props();

  const scenarios = query(() => call('sessions.scenarios'));
  const nameOf = (id: string): string =>
    id[0].toUpperCase() + id.slice(1).replace('t-qrs', 'T/QRS').replaceAll('-', ' ');
</script>

<Field label="Scenario" hint={scenarios.value?.find(({ id }) => id === scenario)?.description}>
  <select bind:value={scenario}>
    {#each scenarios.value ?? [] as { id } (id)}<option value={id}>{nameOf(id)}</option>{/each}
  </select>
</Field>
