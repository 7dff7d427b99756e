<!-- @component What must be read with a verdict, whatever it is. -->
<script lang="ts">
  import type { CtgSummary } from '../../src-dsp/model/ctg.ts';
  import { cautionNames, isAdverse, verdictRows } from '../../src-dsp/wording/verdict-words.ts';
  import Finding from '../ui/Finding.svelte';

  /** `hasFindings` adds the names of the adverse findings, where their table is not in view. */
  let { summary, hasFindings = false }: { summary: CtgSummary; hasFindings?: boolean } = $props();

  const adverse = $derived(hasFindings ? verdictRows(summary).filter(isAdverse) : []);
  const names = $derived(
    [...adverse.map(({ name }) => name), ...cautionNames(summary)].filter(
      // "Sinusoidal pattern" says all that "Sinusoidal" does.
      (name, _, all) => !all.some((other) => other.startsWith(`${name} `)),
    ),
  );
</script>

{#if names.length}
  <ul aria-label="Cautions">
    {#each names as name (name)}<li><Finding verdict="suspicious" {name} /></li>{/each}
  </ul>
{/if}

<style>
  ul {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1);
    margin: 0;
    padding: 0;
    font-size: var(--text-small);
    list-style: none;
  }
</style>
