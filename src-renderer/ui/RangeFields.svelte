<!-- @component Asks for a stretch of a recording. Left empty, it is the whole. -->
<script lang="ts">
  import Field from './Field.svelte';
  import { formatElapsed } from './format.ts';
  import type { TypedRange } from './typed-range.ts';

  let { range = $bindable(), durationSeconds }: { range: TypedRange; durationSeconds: number } = $props();
</script>

<div>
  <Field label="From"><input bind:value={range.from} placeholder="0:00" /></Field>
  <Field label="To"><input bind:value={range.to} placeholder={formatElapsed(durationSeconds)} /></Field>
</div>

<style>
  div {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }
</style>
