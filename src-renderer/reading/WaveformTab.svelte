<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import Activity from '@lucide/svelte/icons/activity';
  import type { EChartsOption } from 'echarts';
  import { bestChannel, type Calipers, corrected, measureBeat } from '../../src-dsp/model/waveform.ts';
  import { call } from '../bridge/bridge.ts';
  import Chart from '../charts/Chart.svelte';
  import { shownSession } from '../session/shown.svelte.ts';
  import type { Session } from '../shell/feature.ts';
  import EmptyState from '../ui/EmptyState.svelte';
  import { formatElapsed } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import type { Palette } from '../ui/theme.svelte.ts';
  import BeatChooser from './BeatChooser.svelte';
  import BeatMeasurer from './BeatMeasurer.svelte';
  import BeatPlot from './BeatPlot.svelte';
  import { useChosenBeats } from './chosen-beats.svelte.ts';

  let { session }: { session: Session } = $props();

  const averages = useChosenBeats(
    () => session.id,
    (address) => call('reading.waveforms', address),
  );
  const corrections = query(() => call('reading.corrections', { id: session.id }));
  const stretches = $derived(corrected(averages.value?.stretches ?? [], corrections.value ?? []));
  const index = $derived(
    Math.max(
      0,
      stretches.findLastIndex(({ start }) => start <= shownSession.cursorSeconds),
    ),
  );
  const stretch = $derived(stretches[index]);
  let pickedChannel = $state<number>();
  const channel = $derived(pickedChannel ?? bestChannel(stretches));
  const beat = $derived(stretch?.beats.find((each) => each.channel === channel));
  const leads = $derived(
    session.channels.flatMap(({ label, role }, c) => (role === 'abdominal' ? [{ label, c }] : [])),
  );

  function show(wanted: number): void {
    if (stretches[wanted]) shownSession.cursorSeconds = stretches[wanted].start;
  }

  async function correct(calipers: Calipers | null): Promise<void> {
    if (!beat) return;
    try {
      await call('reading.correct', { id: session.id, startSeconds: stretch.start, channel: beat.channel, calipers });
    } finally {
      corrections.refresh();
    }
  }

  function trend({ fhr, surface }: Palette): EChartsOption {
    const data = stretches.map(({ start, end, beats }, s) => {
      const own = beats.find((each) => each.channel === channel);
      const value = [(start + end) / 120, own ? (measureBeat(own, own.calipers).tOverQrs ?? NaN) : NaN];
      return s === index ? { value, symbolSize: 12, itemStyle: { borderColor: surface, borderWidth: 2 } } : { value };
    });
    const tenths = (value: number, round: (x: number) => number): number => round(10 * (value || 0)) / 10;
    return {
      grid: { left: 48, right: 48, top: 10, bottom: 24 },
      xAxis: { type: 'value', name: 'min', min: 0, max: Math.ceil(session.durationSeconds / 60) },
      yAxis: {
        type: 'value',
        splitNumber: 3,
        min: ({ min }) => Math.min(0, tenths(min, Math.floor)),
        max: ({ max }) => Math.max(0.3, tenths(max, Math.ceil)),
      },
      series: [{ type: 'line', data, color: fhr, symbol: 'circle', symbolSize: 6, showSymbol: true }],
    };
  }

  useShortcuts('Waveform', [
    {
      keys: ['PageUp', 'PageDown'],
      label: 'The stretch before, after',
      run: (key) => show(index + (key === 'PageUp' ? -1 : 1)),
    },
  ]);
</script>

{#if averages.error}
  <EmptyState icon={Activity} title="No waveform" message={averages.error}>
    <button onclick={averages.refresh}>Try again</button>
  </EmptyState>
{:else if !averages.value}
  <EmptyState icon={Activity} title="Averaging the fetal beats…" message="A long recording takes a few seconds." />
{:else if channel === undefined}
  <EmptyState
    icon={Activity}
    title="No average is clean enough"
    message="A waveform needs about a minute of steady fetal beats that stand well clear of the noise, sampled at 250 Hz or more. Better skin contact or another placement may give one."
  >
    <BeatChooser sessionId={session.id} chosen={averages.value.chosen} choices={averages.value.choices} />
  </EmptyState>
{:else}
  {@const { label } = session.channels[channel]}
  <div class="waveform">
    <div class="leads" role="group" aria-label="Leads">
      {#each leads as { label, c } (c)}
        {@const own = stretch.beats.find((each) => each.channel === c)}
        <button aria-pressed={c === channel} onclick={() => (pickedChannel = c)}>
          <span class="truncate">{label}</span>
          <span class="thumbnail" aria-hidden={own !== undefined}>
            {#if own}<BeatPlot {label} beat={own} />{:else}<small class="muted">Too noisy</small>{/if}
          </span>
        </button>
      {/each}
    </div>
    <section class="beat card flush" aria-label="Averaged beat">
      <div class="toolbar row compact">
        <IconButton
          icon={ChevronLeft}
          label="The stretch before"
          disabled={index === 0}
          onclick={() => show(index - 1)}
        />
        <strong class="numeric">{formatElapsed(stretch.start)} to {formatElapsed(stretch.end)}</strong>
        <IconButton
          icon={ChevronRight}
          label="The stretch after"
          disabled={index === stretches.length - 1}
          onclick={() => show(index + 1)}
        />
        {#if session.fetuses === 2}<span class="muted">Of FHR1 only</span>{/if}
        <span class="grow"></span>
        <BeatChooser sessionId={session.id} chosen={averages.value.chosen} choices={averages.value.choices} />
      </div>
      <div class="body">
        {#if beat}
          <BeatMeasurer {label} {beat} oncorrect={correct} />
        {:else}
          <EmptyState icon={Activity} title="Not clean enough here" message="Try another lead or another stretch." />
        {/if}
      </div>
    </section>
    <section class="trend card stack" aria-label="T/QRS trend">
      <h2>T/QRS of {label} <small class="muted">Not the same measure as ST analysis from a scalp electrode.</small></h2>
      <div class="body">
        <Chart label="T/QRS over the recording" option={trend} onselect={({ dataIndex }) => show(dataIndex)} />
      </div>
    </section>
  </div>
{/if}

<style>
  .waveform {
    display: grid;
    flex: 1;
    grid-template: minmax(380px, 3fr) minmax(150px, 1fr) / 190px minmax(0, 1fr);
    gap: var(--space-2);
    min-height: 0;
    padding: var(--space-2) var(--space-3) var(--space-3);
  }
  .leads {
    display: grid;
    grid-auto-rows: minmax(110px, 170px);
    grid-row: span 2;
    gap: var(--space-2);
    overflow-y: auto;
  }
  .leads button {
    flex-direction: column;
    align-items: stretch;
    gap: 0;
    height: auto;
    min-width: 0;
    padding: 6px var(--space-2);
    border-radius: var(--radius-large);
    outline-offset: -2px;
    text-align: left;
  }
  .thumbnail {
    display: grid;
    flex: 1;
    place-items: center;
  }
  .beat {
    display: flex;
    flex-direction: column;
  }
  .toolbar {
    padding: 5px 6px;
    border-bottom: 1px solid var(--border);
  }
  .body {
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .trend {
    gap: 0;
    padding: var(--space-2) var(--space-4);
  }
  h2 {
    font-size: var(--text-body);
  }
  h2 small {
    margin-left: var(--space-2);
    font-weight: 400;
  }
</style>
