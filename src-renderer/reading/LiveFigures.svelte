<!-- @component One fetus's part of the live reading: what qualifies its verdict, and its main figures. -->
<script lang="ts">
  import { nstProgress, signalQuality } from '../../src-dsp/wording/verdict-words.ts';
  import type { LiveFetalReading } from '../../src-main/archive/reading/live-reading.ts';
  import { live } from '../bed/live.svelte.ts';
  import { formatNumber } from '../ui/format.ts';
  import Cautions from './Cautions.svelte';

  /** `title` names a twin. */
  let { reading, title }: { reading?: LiveFetalReading; title?: string } = $props();

  /** Contractions are counted per 10 minutes. */
  const COUNTED_SECONDS = 600;

  const summary = $derived(reading?.summary);
  const recentContractions = $derived(
    summary?.contractionsPer10Min === null
      ? null
      : reading?.events.filter(
          (event) => event.kind === 'contraction' && event.peak > live.tracesSeconds - COUNTED_SECONDS,
        ).length,
  );
</script>

{#if summary}
  <div class="stack beside" class:twin={title}>
    {#if title}<strong>{title}</strong>{/if}
    {#if summary.nst}
      <strong>{nstProgress(summary.nst)}</strong>
    {:else}
      {@const { classification, latest } = summary.figo}
      <small class="muted">
        {signalQuality(summary.figo)}{latest === classification ? '' : `. Latest: ${latest}`}
      </small>
    {/if}
    <Cautions {summary} hasFindings />
  </div>
{/if}
<dl class="numeric">
  <div>
    <dt>Baseline</dt>
    <dd>{formatNumber(reading?.summary.baselineBpm)}</dd>
  </div>
  <div>
    <dt>STV, ms</dt>
    <dd>{formatNumber(reading?.summary.stvMs, 1)}</dd>
  </div>
  <div>
    <dt>Decels</dt>
    <dd>{formatNumber(reading?.summary.decelerations)}</dd>
  </div>
  <div>
    <dt>UC/10 min</dt>
    <dd>{formatNumber(recentContractions)}</dd>
  </div>
</dl>

<style>
  .beside {
    gap: 2px;
    padding: 0 var(--space-2);
    text-align: left;
  }
  dl {
    display: flex;
    justify-content: space-between;
    padding: 0 var(--space-2);
  }
  dt {
    color: var(--text-muted);
    font-size: var(--text-small);
  }
  dd {
    font-size: var(--text-large);
    font-weight: 600;
    line-height: 1.2;
  }
  .twin {
    flex-flow: row wrap;
    align-items: baseline;
    column-gap: var(--space-2);
    border-top: 1px solid var(--border);
  }
</style>
