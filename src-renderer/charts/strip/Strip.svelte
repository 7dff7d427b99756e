<!--
@component CTG paper that fills its parent, which must have a size. The height sets the scale and the width sets how
many minutes fit, so slopes are always those of the printed paper.
-->
<script lang="ts">
  import { untrack } from 'svelte';
  import { type Span, TRACE_RATE_HZ } from '../../../src-dsp/model/ctg.ts';
  import { DEFAULT_PAPER, fitPaper, type Paper } from '../../../src-dsp/strip/paper.ts';
  import { drawStrip } from '../../../src-dsp/strip/draw-strip.ts';
  import { hasUterineTrace, Sheet, type StripCtg, type StripMark } from '../../../src-dsp/strip/sheet.ts';
  import { formatClock, formatElapsed } from '../../ui/format.ts';
  import Canvas from '../Canvas.svelte';
  import type { Surface } from '../surface.ts';
  import { canvasPen } from './canvas-pen.ts';
  import Overview from './Overview.svelte';

  interface Props {
    ctg: StripCtg;
    paper?: Paper;
    marks?: readonly StripMark[];
    /** The clock time of second 0, in milliseconds since 1970. */
    startedAt?: number | null;
    cursorSeconds?: number;
    onseek?: (seconds: number) => void;
    /** Given, the paper runs on with the recording until the user scrolls back. */
    nowSeconds?: number;
    /** Adds the whole session beneath, once it is longer than the paper in view. */
    overview?: boolean;
    /** A stretch that another chart shows. */
    highlight?: Span;
    /** Given, dragging with Shift chooses a stretch. */
    onselect?: (span: Span) => void;
  }
  let { ctg, paper = DEFAULT_PAPER, marks = [], startedAt, ...props }: Props = $props();

  const OVERVIEW_HEIGHT = 44;
  /** Blank paper ahead of the pen, as a share of the view. */
  const LEAD_IN = 0.03;
  const DRAG_PIXELS = 4;
  const STEP_SECONDS = 5;
  const TALL_PIXELS = 520;
  const TEXT_PIXELS = { usual: 11, tall: 13 };

  let width = $state(0);
  let height = $state(0);
  /** Undefined until the user scrolls: the start of a finished session, the present of a live one. */
  let scrolledSeconds = $state<number>();
  let drag: { x: number; start: number; hasMoved: boolean; isSelecting: boolean } | undefined;
  let selection = $state<Span>();
  const highlight = $derived(selection ?? props.highlight);

  const clamp = (value: number, high: number): number => Math.max(0, Math.min(high, value));
  const isLive = $derived(props.nowSeconds !== undefined);
  const durationSeconds = $derived(props.nowSeconds ?? ctg.fhr.length / TRACE_RATE_HZ);
  const size = $derived({
    paper,
    hasUc: hasUterineTrace(ctg),
    hasBand: Boolean(ctg.band),
    textSize: height > TALL_PIXELS ? TEXT_PIXELS.tall : TEXT_PIXELS.usual,
  });
  const secondsIn = ({ left, unitsPerSecond }: { left: number; unitsPerSecond: number }): number =>
    Math.max(1, (width - left - size.textSize / 2) / unitsPerSecond);
  // The overview takes height, which brings more minutes into view: it must be needed even then.
  const hasOverview = $derived(props.overview && durationSeconds > secondsIn(fitPaper(size, height - OVERVIEW_HEIGHT)));
  const layout = $derived(fitPaper(size, height - (hasOverview ? OVERVIEW_HEIGHT : 0)));
  const viewSeconds = $derived(secondsIn(layout));
  const lastStart = $derived(Math.max(0, durationSeconds - viewSeconds * (1 - LEAD_IN)));
  const start = $derived(clamp(scrolledSeconds ?? (isLive ? Infinity : 0), lastStart));
  const view = $derived({ start, end: start + viewSeconds });
  const place = $derived(props.cursorSeconds ?? (isLive && start === lastStart ? durationSeconds : start));
  const secondsAt = (x: number): number => start + (x - layout.left) / layout.unitsPerSecond;
  const xOf = (seconds: number): number => layout.left + clamp(seconds - start, viewSeconds) * layout.unitsPerSecond;

  $effect(() => {
    const seconds = props.cursorSeconds;
    void viewSeconds;
    untrack(() => {
      if (seconds !== undefined && (seconds < view.start || seconds > view.end)) scrollTo(seconds - viewSeconds / 2);
    });
  });

  function scrollTo(seconds: number): void {
    scrolledSeconds = isLive && seconds >= lastStart ? undefined : clamp(seconds, lastStart);
  }

  function seek(seconds: number): void {
    props.onseek?.(clamp(seconds, durationSeconds));
  }

  function draw(surface: Surface): void {
    const sheet = new Sheet(canvasPen(surface, layout.textSize), layout, view, layout.textSize / 11);
    const epochMs = startedAt;
    const clockAt = epochMs ? (seconds: number) => formatClock(epochMs + 1000 * seconds) : undefined;
    drawStrip(sheet, ctg, { marks, clockAt, isRunning: isLive });
  }

  function describePlace(): string {
    const index = Math.floor(place * TRACE_RATE_HZ);
    const rate = (trace: Float32Array): string => (trace[index] > 0 ? `${Math.round(trace[index])} bpm` : 'unknown');
    const twin = ctg.fhr2 ? `, second twin's ${rate(ctg.fhr2)}` : '';
    return `${formatElapsed(place)}, fetal rate ${rate(ctg.fhr)}${twin}, maternal rate ${rate(ctg.mhr)}`;
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = event.shiftKey || !props.onseek ? 60 : STEP_SECONDS;
    const page = 0.9 * viewSeconds;
    const moves: Record<string, number | undefined> = {
      ArrowLeft: -step,
      ArrowRight: step,
      PageUp: -page,
      PageDown: page,
      Home: -Infinity,
      End: Infinity,
    };
    const move = moves[event.key];
    if (move === undefined || event.ctrlKey || event.altKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (props.onseek) seek(place + move);
    else scrollTo(start + move);
  }

  function onpointerdown(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { x: event.offsetX, start, hasMoved: false, isSelecting: event.shiftKey && Boolean(props.onselect) };
  }

  function onpointermove({ offsetX }: PointerEvent): void {
    if (!drag || !(drag.hasMoved ||= Math.abs(offsetX - drag.x) > DRAG_PIXELS)) return;
    if (!drag.isSelecting) return scrollTo(drag.start + (drag.x - offsetX) / layout.unitsPerSecond);
    const ends = [drag.x, offsetX].map((x) => clamp(secondsAt(x), durationSeconds));
    selection = { start: Math.min(...ends), end: Math.max(...ends) };
  }

  function onpointerup({ type, offsetX }: PointerEvent): void {
    if (type === 'pointerup' && drag && !drag.hasMoved) seek(secondsAt(offsetX));
    if (type === 'pointerup' && selection) props.onselect?.({ ...selection });
    drag = selection = undefined;
  }

  function onwheel(event: WheelEvent): void {
    if (event.ctrlKey || !lastStart) return;
    event.preventDefault();
    scrollTo(start + (event.deltaX || event.deltaY) / layout.unitsPerSecond);
  }
</script>

<div class="strip" bind:clientWidth={width} bind:clientHeight={height}>
  <div class="paper" class:seekable={props.onseek}>
    <Canvas
      label="CTG strip"
      role="slider"
      tabindex={0}
      aria-valuemin={0}
      aria-valuemax={Math.ceil(durationSeconds)}
      aria-valuenow={Math.floor(place)}
      aria-valuetext={describePlace()}
      {draw}
      {onkeydown}
      {onpointerdown}
      {onpointermove}
      {onpointerup}
      onpointercancel={onpointerup}
      {onwheel}
    />
    {#if highlight}
      {@const left = xOf(highlight.start)}
      <div
        class="highlight"
        style:top="{layout.rateTop}px"
        style:height="{(layout.hasUc ? layout.ucBottom : layout.rateBottom) - layout.rateTop}px"
        style:left="{left}px"
        style:width="{xOf(highlight.end) - left}px"
      ></div>
    {/if}
    {#if props.cursorSeconds !== undefined && place >= view.start && place <= view.end}
      <div class="cursor" style:left="{xOf(place)}px" style:height="{layout.rateBottom}px"></div>
      {#if layout.hasUc}
        <div class="cursor" style:left="{xOf(place)}px" style:top="{layout.ucTop}px" style:bottom="0"></div>
      {/if}
    {/if}
    {#if isLive && start < lastStart}
      <button class="primary" onclick={() => scrollTo(Infinity)}>Back to now</button>
    {/if}
  </div>
  {#if hasOverview}
    <Overview
      {ctg}
      {durationSeconds}
      {view}
      height={OVERVIEW_HEIGHT}
      onmove={(seconds) => {
        scrollTo(seconds - viewSeconds / 2);
        seek(seconds);
      }}
    />
  {/if}
</div>

<style>
  .strip {
    display: flex;
    flex-direction: column;
    width: 100%;
    height: 100%;
    overflow: hidden;
    background: var(--paper);
  }
  .paper {
    position: relative;
    flex: 1;
    min-height: 0;
    cursor: grab;
    touch-action: pan-y;
  }
  .seekable {
    cursor: crosshair;
  }
  .cursor,
  .highlight {
    position: absolute;
    pointer-events: none;
  }
  .cursor {
    top: 0;
    width: 1px;
    background: var(--accent);
  }
  .highlight {
    background: color-mix(in srgb, var(--accent) 16%, transparent);
  }
  button {
    position: absolute;
    top: var(--space-5);
    right: var(--space-3);
  }
</style>
