<!-- @component The traces' values at the cursor. -->
<script lang="ts">
  import { type Ctg, eachFetus, type FetalReading, TRACE_RATE_HZ } from '../../src-dsp/model/ctg.ts';
  import { formatClock, formatElapsed, formatNumber } from '../ui/format.ts';
  import Numeral from '../ui/Numeral.svelte';

  let { ctg, seconds, startedAt }: { ctg?: Ctg; seconds: number; startedAt: number | null } = $props();
  const index = $derived(Math.floor(seconds * TRACE_RATE_HZ));
  const fetalSize = $derived(ctg?.fhr2 ? 'min(11cqh, 34cqw)' : 'min(20cqh, 42cqw)');
  const losses = $derived(
    ctg ? eachFetus<FetalReading>(ctg).map(({ summary }) => formatNumber(summary.signalLossPercent)) : [],
  );
</script>

<div class="frame">
  <div class="readout" class:twins={ctg?.fhr2}>
    <p class="numeric">
      <strong>At {formatElapsed(seconds)}</strong>
      {#if startedAt !== null}<span class="muted">{formatClock(startedAt + 1000 * seconds)}</span>{/if}
    </p>
    <Numeral parameter="fhr" value={ctg?.fhr[index]} size={fetalSize} hasTwin={Boolean(ctg?.fhr2)} />
    {#if ctg?.fhr2}<Numeral parameter="fhr2" value={ctg.fhr2[index]} size={fetalSize} />{/if}
    <Numeral parameter="mhr" value={ctg?.mhr[index]} size="min({ctg?.fhr2 ? 8 : 13}cqh, 30cqw)" />
    {#if ctg?.sources.uc}<Numeral parameter="uc" value={ctg.uc[index]} size="min({ctg.fhr2 ? 7 : 10}cqh, 24cqw)" />{/if}
    {#if ctg?.sources.fhr}<small class="muted">{ctg.fhr2 ? 'Loss' : 'Signal loss'} {losses.join(' and ')} %</small>{/if}
  </div>
</div>

<style>
  .frame {
    container-type: size;
    border-left: 1px solid var(--border);
  }
  .readout {
    display: flex;
    flex-direction: column;
    gap: min(2.6cqh, 24px);
    height: 100%;
    padding: 10px 14px;
  }
  .twins {
    gap: min(0.6cqh, 16px);
    padding-block: 6px;
  }
  p {
    display: flex;
    flex-wrap: wrap;
    justify-content: space-between;
    font-size: 13px;
  }
  strong {
    font-weight: 600;
  }
  small {
    margin-top: auto;
  }
</style>
