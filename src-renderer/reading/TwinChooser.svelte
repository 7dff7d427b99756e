<!-- @component Both twins' verdicts, always in view, and the choice of whose details to show. -->
<script lang="ts">
  import type { CtgSummary } from '../../src-dsp/model/ctg.ts';
  import { type Fetus, FETUSES, TWIN_NAMES } from '../../src-dsp/model/fetus.ts';
  import { verdictOf } from '../../src-dsp/model/verdict.ts';
  import Finding from '../ui/Finding.svelte';

  let { twins, fetus = $bindable() }: { twins: readonly { summary: CtgSummary }[]; fetus: Fetus } = $props();
</script>

<div role="group" aria-label="Twin">
  {#each twins as { summary }, f (f)}
    <button type="button" aria-pressed={fetus === FETUSES[f]} onclick={() => (fetus = FETUSES[f])}>
      <strong>{TWIN_NAMES[FETUSES[f]]}</strong>
      <Finding {...verdictOf(summary)} />
    </button>
  {/each}
</div>

<style>
  div {
    display: grid;
    flex: none;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-1);
  }
  button {
    padding: 0 var(--space-1);
    font-size: 13px;
  }
  [aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
</style>
