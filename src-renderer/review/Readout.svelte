<!-- @component The traces' values at the cursor. -->
<script lang="ts">
  import { type Ctg, TRACE_RATE_HZ } from '../../src-dsp/model/ctg.ts';
  import { formatClock, formatElapsed, formatNumber } from '../ui/format.ts';
  import Numeral from '../ui/Numeral.svelte';

  let { ctg, seconds, startedAt }: { ctg?: Ctg; seconds: number; startedAt: number | null } = $props();
  const index = $derived(Math.floor(seconds * TRACE_RATE_HZ));
</script>

<div class="frame">
  <div class="readout">
    <p class="numeric">
      <strong>At {formatElapsed(seconds)}</strong>
      {#if startedAt !== null}<span class="muted">{formatClock(startedAt + 1000 * seconds)}</span>{/if}
    </p>
    <Numeral parameter="fhr" value={ctg?.fhr[index]} size="min(20cqh, 42cqw)" />
    <Numeral parameter="mhr" value={ctg?.mhr[index]} size="min(13cqh, 30cqw)" />
    {#if ctg?.sources.uc}<Numeral parameter="uc" value={ctg.uc[index]} size="min(10cqh, 24cqw)" />{/if}
    {#if ctg?.sources.fhr}<small class="muted">Signal loss {formatNumber(ctg.summary.signalLossPercent)} %</small>{/if}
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
