<!-- @component The verdict, with the latest class, the signal's quality and the cautions beside it. -->
<script lang="ts">
  import type { CtgSummary } from '../../src-dsp/model/ctg.ts';
  import { verdictOf } from '../../src-dsp/model/verdict.ts';
  import { nstDefinition, nstProgress, signalQuality, verdictTitle } from '../../src-dsp/wording/verdict-words.ts';
  import Finding from '../ui/Finding.svelte';
  import Cautions from './Cautions.svelte';

  let { summary }: { summary: CtgSummary } = $props();

  const { figo, nst } = $derived(summary);
  const overall = $derived(verdictOf(summary));
</script>

<div class="row">
  <h2 class="grow">
    {verdictTitle(summary)}
    {#if !nst}<small class="muted">worst</small>{/if}
  </h2>
  <span class="verdict"><Finding {...overall} /></span>
</div>
<div class="row beside">
  {#if nst}
    <span title={nstDefinition(nst)}>{nstProgress(nst)}</span>
    <span class="muted">
      {nst.definition.bpm} bpm × {nst.definition.seconds} s{nst.gestationDays === null ? ', age unknown' : ''}
    </span>
  {:else}
    <span>{signalQuality(figo)}</span>
    <span class="row compact">Latest <Finding verdict={figo.latest} isReassuring={overall.isReassuring} /></span>
  {/if}
</div>
<Cautions {summary} />

<style>
  h2 {
    font-size: var(--text-body);
  }
  h2 small {
    font-weight: 400;
  }
  .verdict {
    font-size: var(--text-large);
  }
  .beside {
    justify-content: space-between;
    font-size: var(--text-small);
  }
</style>
