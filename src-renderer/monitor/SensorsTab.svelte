<!-- @component A session's heart rates from each sensor that it has, side by side and never mixed. -->
<script lang="ts">
  import Radio from '@lucide/svelte/icons/radio';
  import type { EChartsOption } from 'echarts';
  import { TRACE_RATE_HZ } from '../../src-dsp/model/ctg.ts';
  import Chart from '../charts/Chart.svelte';
  import { useAnalysis } from '../session/analysis.svelte.ts';
  import type { Session } from '../shell/feature.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { formatElapsed, formatNumber } from '../ui/format.ts';
  import type { Palette } from '../ui/theme.svelte.ts';
  import { sourcedRates } from './sourced-rates.ts';

  let { session }: { session: Session } = $props();

  /** More than a screen can tell apart. */
  const MAX_POINTS = 4000;
  const LINE_TYPES = ['solid', 'dashed', 'dotted'] as const;

  const status = useAnalysis(() => session.id);
  const ctg = $derived(status.value?.analysis?.ctg);
  const rates = $derived(ctg ? sourcedRates(ctg) : []);

  function option(palette: Palette): EChartsOption {
    const step = Math.ceil(rates[0].trace.length / MAX_POINTS);
    return {
      grid: { left: 48, right: 24, top: 56, bottom: 32 },
      legend: { top: 4 },
      tooltip: {
        trigger: 'axis',
        valueFormatter: (bpm) => formatNumber(Number(bpm)),
        axisPointer: { label: { formatter: ({ value }) => formatElapsed(Number(value)) } },
      },
      xAxis: {
        max: session.durationSeconds,
        minInterval: 1,
        axisLabel: { showMaxLabel: false, formatter: (seconds: number) => formatElapsed(seconds) },
      },
      yAxis: { name: 'bpm', min: 30, max: 240, interval: 30 },
      series: rates.map(({ heart, name, trace }) => {
        const place = rates.filter((rate) => rate.heart === heart).findIndex((rate) => rate.name === name);
        return {
          type: 'line',
          name: `${heart.toUpperCase()}, ${name}`,
          color: place === 0 ? palette[heart] : palette.series[heart === 'mhr' ? 4 : place === 1 ? 0 : 5],
          lineStyle: { type: LINE_TYPES[place] },
          data: Array.from({ length: Math.ceil(trace.length / step) }, (_, i) => [
            (i * step) / TRACE_RATE_HZ,
            trace[i * step],
          ]),
        };
      }),
    };
  }
</script>

{#if rates.length}
  <div class="stack sensors">
    <section class="card chart"><Chart label="Heart rates by sensor" {option} /></section>
    <section class="card flush">
      <table>
        <thead>
          <tr>
            <th>Rate</th><th>Source</th><th>Median (bpm)</th><th>Time with a rate</th><th>Within 5 bpm of the ECG</th>
          </tr>
        </thead>
        <tbody>
          {#each rates as { heart, name, medianBpm, knownPercent, agreeingPercent } (heart + name)}
            <tr class="numeric">
              <th scope="row" style:color="var(--{heart})">{heart.toUpperCase()}</th>
              <td>{name}</td>
              <td>{formatNumber(medianBpm)}</td>
              <td>{formatNumber(knownPercent)} %</td>
              <td>{Number.isNaN(agreeingPercent) ? '' : `${formatNumber(agreeingPercent)} %`}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </section>
  </div>
{:else if status.value}
  <EmptyState
    icon={Radio}
    title="No sensor rates yet"
    message="They appear here once the recording has ended and has been analysed. The Review tab shows how that stands."
  />
{/if}

<style>
  .sensors {
    flex: 1;
    min-height: 0;
    padding: var(--space-3);
  }
  .chart {
    flex: 1;
    min-height: 240px;
  }
</style>
