<!-- @component Ripple, attenuation and transition width against length. It is slow, so it is measured on request. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Ruler from '@lucide/svelte/icons/ruler';
  import type { EChartsOption } from 'echarts';
  import type { FilterView } from '../../../src-dsp/lab/filter-view.ts';
  import type { RouteOutput } from '../../../src-main/app/routes.ts';
  import { call } from '../../bridge/bridge.ts';
  import Chart from '../../charts/Chart.svelte';
  import EmptyState from '../../ui/EmptyState.svelte';
  import type { Palette } from '../../ui/theme.svelte.ts';
  import { GRID, LEGEND, xAxis, yAxis } from '../common/axes.ts';
  import Plot from '../common/Plot.svelte';
  import { saveTable } from '../common/save.ts';
  import { designLine, type Figure, FIGURES, type Measurement } from './filter-options.ts';
  import { figuresTable } from './tables.ts';

  let { views, subject, measurement }: { views: FilterView[]; subject: string; measurement: Measurement } = $props();

  let answer = $state.raw<{ key: string; designs: RouteOutput<'lab.filterLengths'> }>();
  let isMeasuring = $state(false);

  const { edgesHz, rateHz } = $derived(views[0].spec);
  const request = $derived({ designs: views.map(({ spec }) => spec.design), edgesHz, rateHz });
  const measured = $derived(answer?.key === JSON.stringify(request) ? answer.designs : []);

  async function measure(): Promise<void> {
    isMeasuring = true;
    try {
      answer = { key: JSON.stringify(request), designs: await call('lab.filterLengths', request) };
    } finally {
      isMeasuring = false;
    }
  }

  function option({ title, unit, of }: Figure, palette: Palette): EChartsOption {
    return {
      grid: { ...GRID, top: 10 + 22 * measured.length },
      legend: { ...LEGEND, orient: 'vertical', right: GRID.right },
      xAxis: xAxis('Taps', { min: 0, max: 'dataMax' }),
      // Ripple spans several powers of ten.
      yAxis:
        title === 'Ripple'
          ? { type: 'log', axisLabel: { formatter: (db: number) => String(Number(db.toPrecision(3))) } }
          : yAxis(unit),
      series: measured.map(({ design, lengths }, index) => ({
        ...designLine(design, index, palette),
        showSymbol: true,
        data: lengths.map(({ tapCount, response }) => [tapCount, of(response, measurement) ?? NaN]),
      })),
    };
  }

  function save(): Promise<void> {
    const filters = measured.flatMap(({ design, lengths }) => lengths.map((length) => ({ design, rateHz, ...length })));
    return saveTable('response against length', figuresTable(filters));
  }
</script>

{#if measured.length > 0}
  <div class="figures">
    {#each FIGURES as figure (figure)}
      <Plot title="{figure.title}, {figure.unit}" {subject}>
        <Chart label="{figure.title} against length" option={(palette) => option(figure, palette)} />
      </Plot>
    {/each}
    <div><button onclick={save}><Download />Save these lengths as CSV</button></div>
  </div>
{:else}
  <EmptyState
    icon={Ruler}
    title="How each design gains from length"
    message="Designs each at eight lengths from 101 to 5001 taps. Parks-McClellan takes some seconds."
  >
    <button class="primary" disabled={isMeasuring} onclick={measure}>Measure</button>
  </EmptyState>
{/if}

<style>
  .figures {
    display: grid;
    grid-template: minmax(0, 1fr) auto / repeat(3, minmax(0, 1fr));
    gap: var(--space-1) var(--space-3);
  }
</style>
