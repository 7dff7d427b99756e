<!-- @component A session's leads and its extracted fetal ECG, with the controls and keys for looking at them. -->
<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import type { ComponentProps, Snippet } from 'svelte';
  import { isEcgLead, LEAD_VIEWS, type LeadView } from '../../src-dsp/model/annotation.ts';
  import { RATE_OF, TWIN_NAMES } from '../../src-dsp/model/fetus.ts';
  import { call } from '../bridge/bridge.ts';
  import EcgChart from '../charts/ecg/EcgChart.svelte';
  import { type Lane, MICROVOLTS } from '../charts/ecg/lanes.ts';
  import { GAINS_MM_PER_MV, secondsAt } from '../charts/ecg/scale.ts';
  import { shownSession } from '../session/shown.svelte.ts';
  import type { Session } from '../shell/feature.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { query } from '../ui/query.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import { type LeadId, shownUnit, waveformChannels } from './channels.ts';
  import type { Viewport } from './viewport.svelte.ts';

  interface Props extends Omit<ComponentProps<typeof EcgChart>, 'lanes' | 'scale' | 'label'> {
    session: Session;
    viewport: Viewport;
    /** The set whose maternal beats are cancelled. */
    setId?: string;
    /** Changes when the leads must be read again. */
    revision: unknown;
    activeLead?: LeadId;
    /** What was extracted is then only noise, and must not be called a fetal ECG. */
    isFetusMissing?: boolean;
    tools?: Snippet;
    footer?: Snippet;
  }
  let { session, viewport, setId, revision, activeLead, isFetusMissing, tools, footer, ...chartProps }: Props =
    $props();

  const VIEW_NAMES: Record<LeadView, string> = { raw: 'Raw', filtered: 'Filtered', cancelled: 'Without mother' };
  const MIN_LANE_PX = 36;
  /** The rows of marks, the time axis and the fetal ECG. */
  const RESERVED_PX = 105;
  const FIRST_FIXED_GAIN = 50;
  /** A wheel's notch, which a touchpad gives in many small parts. */
  const WHEEL_STEP = 50;

  let chart: EcgChart;
  let heightPx = $state(0);
  let wheelDelta = 0;

  const all = $derived(waveformChannels(session.channels));
  const fitting = $derived(Math.max(1, Math.floor((heightPx - RESERVED_PX) / MIN_LANE_PX)));
  const first = $derived(Math.max(0, Math.min(viewport.firstLead, all.length - fitting)));
  const hasEcg = $derived(session.channels.some(isEcgLead));

  const loaded = query(async () => {
    void revision;
    if (!viewport.widthPx) return undefined;
    const shown = all.slice(first, first + fitting);
    const pixels = Math.round(viewport.widthPx * devicePixelRatio);
    const [asked, { scale }] = [viewport.view.value, viewport];
    const request = { id: session.id, setId, ...viewport.stretch, pixels, channels: shown, view: asked };
    // The marks are asked for first, so that they are here when the traces come and are drawn only once.
    await Promise.resolve();
    const leads = await call('annotation.leads', request);
    return { ...leads, shown, scale, isRawInstead: leads.view !== asked };
  });

  const isAwaiting = $derived.by(() => {
    const [shown, asked] = [loaded.value?.scale, viewport.scale];
    return (
      shown && !loaded.error && (shown.startSeconds !== asked.startSeconds || shown.pxPerSecond !== asked.pxPerSecond)
    );
  });

  const lanes = $derived.by((): (Lane & { id: LeadId })[] => {
    const { shown = [], channels = [], fetalEcg } = loaded.value ?? {};
    const leads = shown.map((id, index) => ({
      id,
      label: session.channels[id].label,
      unit: shownUnit(session.channels[id]),
      trace: channels[index],
    }));
    const fetal =
      fetalEcg &&
      ({
        id: 'fetalEcg',
        label: isFetusMissing
          ? 'Residue: no fetus found'
          : `Extracted ${session.fetuses === 2 ? TWIN_NAMES[session.ecgFetus] : 'fetal'} ECG`,
        unit: MICROVOLTS,
        trace: fetalEcg,
        colour: isFetusMissing ? 'ecg' : RATE_OF[session.ecgFetus],
        weight: 1.25,
      } as const);
    return [...(fetal ? [fetal] : []), ...leads].map((lane) => ({ ...lane, isActive: lane.id === activeLead }));
  });

  /** In the order drawn, whether in view or not. */
  export const leadIds = (): LeadId[] => [...(loaded.value?.fetalEcg ? (['fetalEcg'] as const) : []), ...all];
  export const leadAt = (y: number): LeadId | undefined => lanes[chart.laneIndexAt(y)]?.id;

  export function showLead(id: LeadId): void {
    if (id !== 'fetalEcg')
      viewport.firstLead = Math.min(all.indexOf(id), Math.max(first, all.indexOf(id) - fitting + 1));
  }

  const pageLeads = (direction: number): number => (viewport.firstLead = first + direction * fitting);

  function stepGain(step: number): void {
    const index = GAINS_MM_PER_MV.indexOf(viewport.gainMmPerMv);
    viewport.gainMmPerMv = index < 0 ? FIRST_FIXED_GAIN : (GAINS_MM_PER_MV[index + step] ?? viewport.gainMmPerMv);
  }

  function turnWheel(event: WheelEvent): void {
    event.preventDefault();
    if (!event.ctrlKey) return viewport.pan((event.deltaX || event.deltaY) / viewport.scale.pxPerSecond);
    wheelDelta += event.deltaY;
    if (Math.abs(wheelDelta) < WHEEL_STEP) return;
    viewport.zoom(wheelDelta < 0 ? 1 : -1, secondsAt(viewport.scale, event.offsetX));
    wheelDelta = 0;
  }

  useShortcuts('The leads', [
    {
      keys: ['+', '=', '-'],
      label: 'Zoom in, out (or Ctrl+wheel)',
      run: (key) => viewport.zoom(key === '-' ? -1 : 1, shownSession.cursorSeconds),
    },
    { keys: [']', '['], label: 'More, less gain', run: (key) => stepGain(key === ']' ? 1 : -1) },
    { keys: ['0'], label: 'Fit each lead to its lane', run: () => (viewport.gainMmPerMv = 0) },
    {
      keys: ['V'],
      label: 'Raw, filtered, without mother',
      run: () => (viewport.view.value = LEAD_VIEWS[(LEAD_VIEWS.indexOf(viewport.view.value) + 1) % LEAD_VIEWS.length]),
    },
    {
      keys: ['Shift+ArrowUp', 'Shift+ArrowDown'],
      label: 'Other leads',
      run: (key) => pageLeads(key.endsWith('Up') ? -1 : 1),
    },
  ]);
</script>

<section class="card flush" aria-label="Leads">
  <div class="toolbar row compact">
    {#if hasEcg}
      <Segmented
        label="View"
        options={LEAD_VIEWS.map((value) => ({ value, label: VIEW_NAMES[value] }))}
        bind:value={viewport.view.value}
      />
    {/if}
    <select
      aria-label="Speed"
      bind:value={() => viewport.speedMmPerSecond, (speed) => viewport.setSpeed(speed, shownSession.cursorSeconds)}
    >
      {#each viewport.speeds as speed (speed)}<option value={speed}>{speed} mm/s</option>{/each}
    </select>
    <select aria-label="Gain" bind:value={viewport.gainMmPerMv}>
      <option value={0}>Auto gain</option>
      {#each GAINS_MM_PER_MV as gain (gain)}<option value={gain}>{gain} mm/mV</option>{/each}
    </select>
    {#if fitting < all.length}
      <div class="row pager">
        <IconButton icon={ChevronUp} label="Earlier leads" disabled={first === 0} onclick={() => pageLeads(-1)} />
        <span class="muted numeric">{first + 1}–{first + fitting} of {all.length}</span>
        <IconButton
          icon={ChevronDown}
          label="Later leads"
          disabled={first + fitting >= all.length}
          onclick={() => pageLeads(1)}
        />
      </div>
    {/if}
    <span class="muted grow truncate" role="status" title={loaded.error}>
      {loaded.error || (hasEcg && loaded.value?.isRawInstead ? 'Raw at this speed: zoom in to filter.' : '')}
    </span>
    {@render tools?.()}
  </div>
  <div class="chart" onwheel={turnWheel}>
    <EcgChart
      bind:this={chart}
      label="ECG leads with the beats marked"
      {lanes}
      {isAwaiting}
      scale={loaded.value?.scale ?? viewport.scale}
      gainMmPerMv={viewport.gainMmPerMv}
      bind:width={viewport.widthPx}
      bind:height={heightPx}
      {...chartProps}
    />
  </div>
  {@render footer?.()}
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
  }
  .toolbar {
    padding: 5px 6px;
    border-bottom: 1px solid var(--border);
    white-space: nowrap;
  }
  select {
    flex: none;
    border-color: var(--grid-major);
  }
  .pager {
    gap: 0;
  }
  .chart {
    flex: 1;
    min-height: 0;
  }
</style>
