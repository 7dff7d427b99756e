<!-- @component The leads with the set's marks on them, and editing by mouse. -->
<script lang="ts">
  import { type Entry, LOW_CONFIDENCE } from '../../src-dsp/model/annotation.ts';
  import { markSymbol, NORMAL_BEAT } from '../../src-dsp/model/mark.ts';
  import { call } from '../bridge/bridge.ts';
  import type { BeatMark, EcgSurface } from '../charts/ecg/draw.ts';
  import { secondsAt, xAt } from '../charts/ecg/scale.ts';
  import LeadsPanel from '../leads/LeadsPanel.svelte';
  import { query } from '../ui/query.svelte.ts';
  import { addBeat, moveBeat } from './actions.ts';
  import type { Editor } from './editor.svelte.ts';
  import { useEditorKeys } from './keys.ts';
  import { drawCalipers, drawCursor, drawDispute, drawMarks } from './overlay.ts';
  import StatusBar from './StatusBar.svelte';

  let { editor }: { editor: Editor } = $props();

  const PICK_REACH_PX = 7;
  /** A press that moves less than this is a click. */
  const DRAG_PX = 4;
  /** Marks are read a little past each edge, for the intervals that cross it. */
  const MARGIN_SECONDS = 2;

  let panel: LeadsPanel;
  let press: { x: number; beatSeconds?: number; isDrag: boolean } | undefined;

  const { viewport } = $derived(editor);
  const around = $derived({
    startSeconds: viewport.stretch.startSeconds - MARGIN_SECONDS,
    endSeconds: viewport.stretch.endSeconds + MARGIN_SECONDS,
  });
  const marks = query(async () => {
    const { revision, scope, doubtKinds } = editor;
    return { revision, ...(await call('annotation.marks', { ...scope, ...around, kinds: doubtKinds.value })) };
  });
  const areMarksStale = $derived(marks.value && !marks.error && marks.value.revision !== editor.revision);

  const toMark = ({ seconds, code, confidence = 1, isConfirmed }: Entry): BeatMark => ({
    seconds,
    symbol: code === NORMAL_BEAT ? undefined : markSymbol(code),
    isDoubtful: confidence < LOW_CONFIDENCE && !isConfirmed,
  });
  const beats = $derived({
    fetal: marks.value?.fetal.map(toMark) ?? [],
    ...(editor.hearts.includes('fetal2') && { fetal2: marks.value?.fetal2.map(toMark) ?? [] }),
    maternal: marks.value?.maternal.map(toMark) ?? [],
  });
  const ownBeats = $derived(marks.value?.[editor.heart] ?? []);
  // Only the mother's beats change what the leads look like.
  const cancelledAt = $derived(
    viewport.view.value === 'cancelled' && editor.heart === 'maternal' ? editor.revision : 0,
  );

  function overlay(surface: EcgSurface): void {
    const { heart, cursorSeconds, caliperSeconds, selection } = editor;
    if (marks.value) drawMarks(surface, heart, marks.value);
    if (editor.dispute) drawDispute(surface, editor.dispute);
    drawCursor(
      surface,
      heart,
      cursorSeconds,
      ownBeats.some(({ seconds }) => seconds === cursorSeconds),
      selection,
    );
    if (caliperSeconds !== undefined) drawCalipers(surface, caliperSeconds, cursorSeconds);
  }

  function beatNear(x: number): number | undefined {
    const distance = (seconds: number): number => Math.abs(xAt(viewport.scale, seconds) - x);
    const near = ownBeats.map(({ seconds }) => seconds).filter((seconds) => distance(seconds) <= PICK_REACH_PX);
    return near.sort((a, b) => distance(a) - distance(b)).at(0);
  }

  function pressDown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0) return;
    const { offsetX: x, offsetY, shiftKey, altKey } = event;
    const beatSeconds = altKey ? undefined : beatNear(x);
    event.currentTarget.setPointerCapture(event.pointerId);
    editor.anchorSeconds = shiftKey ? (editor.anchorSeconds ?? editor.cursorSeconds) : undefined;
    editor.cursorSeconds = beatSeconds ?? secondsAt(viewport.scale, x);
    editor.lead = panel.leadAt(offsetY) ?? editor.lead;
    editor.say('');
    press = { x, beatSeconds: shiftKey ? undefined : beatSeconds, isDrag: false };
  }

  function drag({ offsetX }: PointerEvent): void {
    if (!press || (!press.isDrag && Math.abs(offsetX - press.x) < DRAG_PX)) return;
    press.isDrag = true;
    if (press.beatSeconds === undefined) editor.anchorSeconds ??= editor.cursorSeconds;
    editor.cursorSeconds = secondsAt(viewport.scale, offsetX);
  }

  function release({ altKey }: PointerEvent): void {
    const { beatSeconds, isDrag } = press ?? {};
    const to = editor.cursorSeconds;
    if (isDrag && beatSeconds !== undefined) editor.run(() => moveBeat(editor, beatSeconds, to, altKey));
    press = undefined;
  }

  function stepLead(direction: 1 | -1): void {
    const ids = panel.leadIds();
    editor.lead = ids[ids.indexOf(editor.lead) + direction] ?? editor.lead;
    panel.showLead(editor.lead);
  }

  // svelte-ignore state_referenced_locally
  useEditorKeys(editor, stepLead);
</script>

<LeadsPanel
  bind:this={panel}
  session={editor.session}
  {viewport}
  setId={editor.setId}
  revision={cancelledAt}
  activeLead={editor.lead}
  {beats}
  {overlay}
  {areMarksStale}
  onpointerdown={pressDown}
  onpointermove={drag}
  onpointerup={release}
  onpointercancel={() => (press = undefined)}
  ondblclick={({ altKey }) => editor.run(() => addBeat(editor, altKey))}
>
  {#snippet tools()}
    <label class="row" title="New and moved beats jump to the peak on the highlighted lead">
      <input type="checkbox" bind:checked={editor.isSnapping.value} />Snap to peak
    </label>
  {/snippet}
  {#snippet footer()}<StatusBar {editor} beats={ownBeats} />{/snippet}
</LeadsPanel>

<style>
  label {
    gap: 6px;
    padding-right: 6px;
  }
</style>
