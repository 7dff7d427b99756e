<!-- @component What each step of a method made: its signals or components, and their spectra. -->
<script lang="ts">
  import type { EChartsOption } from 'echarts';
  import type { Stretch } from '../../../src-dsp/model/stretch.ts';
  import type { StageView } from '../../../src-main/lab/inspector.ts';
  import { call } from '../../bridge/bridge.ts';
  import Chart from '../../charts/Chart.svelte';
  import { MICROVOLTS } from '../../charts/ecg/lanes.ts';
  import { shownSession } from '../../session/shown.svelte.ts';
  import Notice from '../../ui/Notice.svelte';
  import { query } from '../../ui/query.svelte.ts';
  import type { Palette } from '../../ui/theme.svelte.ts';
  import { GRID, LEGEND, lineLook, points, xAxis, yAxis } from '../common/axes.ts';
  import Plot from '../common/Plot.svelte';
  import Traces from '../common/Traces.svelte';
  import { VIEW_SECONDS, viewStart } from '../common/view.ts';

  let { runId, stretch, subject }: { runId: number; stretch: Stretch; subject: string } = $props();

  /** More lanes than this are too thin to read, so a grid's leads come a page at a time. */
  const LANES_A_PAGE = 8;

  let stage = $state<number>();
  let page = $state(0);
  const position = $derived(viewStart(shownSession.cursorSeconds, stretch));
  const view = query(() => call('lab.stage', { runId, stage, startSeconds: position, seconds: VIEW_SECONDS }));
  const pageCount = $derived(Math.ceil((view.value?.traces.length ?? 0) / LANES_A_PAGE));
  const first = $derived(LANES_A_PAGE * Math.min(page, pageCount - 1));
  const traces = $derived(view.value?.traces.slice(first, first + LANES_A_PAGE) ?? []);

  function spectra({ spectrumStepHz }: StageView, palette: Palette): EChartsOption {
    return {
      grid: { ...GRID, top: 8 + 20 * Math.ceil(traces.length / 2) },
      legend: LEGEND,
      xAxis: xAxis('Hz', { min: 0, max: (traces[0].spectrumDb.length - 1) * spectrumStepHz }),
      yAxis: yAxis('Power, dB'),
      series: traces.map(({ label, spectrumDb }, index) => ({
        type: 'line',
        name: label,
        data: points(spectrumDb, (k) => k * spectrumStepHz),
        ...lineLook(index, palette.series),
      })),
    };
  }
</script>

{#if view.error}
  <Notice>{view.error}</Notice>
{:else if view.value}
  {@const shown = view.value}
  {@const title = shown.titles[shown.stage]}
  <div class="row compact steps" role="group" aria-label="Stage">
    {#each shown.titles as name, index (index)}
      <button class="quiet" aria-pressed={index === shown.stage} onclick={() => (stage = index)}>
        {index + 1}. {name}
      </button>
    {/each}
    {#if pageCount > 1}
      <select aria-label="Leads shown" bind:value={page}>
        {#each { length: pageCount }, index}
          <option value={index}>From {shown.traces[index * LANES_A_PAGE].label}</option>
        {/each}
      </select>
    {/if}
  </div>
  <div class="plots">
    <Traces
      {title}
      {subject}
      traces={traces.map(({ label, samples }) => ({
        samples,
        unit: title.endsWith('energy') ? `${MICROVOLTS}²` : MICROVOLTS,
        ...(label === shown.chosen
          ? { label: `${label} (chosen)`, colour: title.startsWith('Maternal') ? 'mhr' : 'fhr' }
          : { label }),
      }))}
      rateHz={shown.rateHz}
      startSeconds={shown.startSeconds}
      beats={shown}
      within={stretch}
      {position}
      onmove={(seconds) => (shownSession.cursorSeconds = seconds)}
    />
    <Plot title="Spectrum" subject="{title}, {subject}">
      <Chart label="The spectrum of each trace of this stage" option={(palette) => spectra(shown, palette)} />
    </Plot>
  </div>
{/if}

<style>
  .steps {
    flex-wrap: wrap;
    gap: 0;
  }

  .plots {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 2fr 1fr;
    gap: var(--space-3);
    min-height: 0;
  }
</style>
