<!-- @component Every beat-to-beat interval of the recording. A missed beat stands at twice the rest, an extra one below. -->
<script lang="ts">
  import { kindOfHeart } from '../../src-dsp/model/fetus.ts';
  import type { RouteOutput } from '../../src-main/app/routes.ts';
  import Canvas from '../charts/Canvas.svelte';
  import { AXIS_PX, drawLabel, drawTimeAxis, drawVertical, HEART_COLOURS } from '../charts/ecg/draw.ts';
  import { secondsAt, xAt } from '../charts/ecg/scale.ts';
  import type { Surface } from '../charts/surface.ts';
  import type { Editor } from './editor.svelte.ts';

  interface Props {
    editor: Editor;
    overview?: RouteOutput<'annotation.overview'>;
    width: number;
  }
  let { editor, overview, width = $bindable() }: Props = $props();

  /** On a logarithmic scale, where double and half lie equally far away. */
  const RANGES_MS = {
    fetal: { low: 170, high: 1400, lines: [250, 500, 1000] },
    maternal: { low: 300, high: 2400, lines: [500, 1000, 2000] },
  };
  const TOP_PX = 8;
  const MARGIN_PX = 38;
  /** A click this near an odd interval goes to it. */
  const PICK_REACH_PX = 6;

  const pxPerSecond = $derived((width - MARGIN_PX) / editor.session.durationSeconds);
  const scale = $derived({ startSeconds: -MARGIN_PX / pxPerSecond, pxPerSecond });

  const { startSeconds, endSeconds } = $derived(editor.viewport.stretch);

  function draw(surface: Surface): void {
    const { context, height, palette } = surface;
    const { low, high, lines } = RANGES_MS[kindOfHeart(editor.heart)];
    const bottom = height - AXIS_PX;
    const yOf = (ms: number): number =>
      bottom - 4 - (bottom - 4 - TOP_PX) * Math.min(1, Math.max(0, Math.log(ms / low) / Math.log(high / low)));
    const band = (from: number, to: number, top: number, size: number): void =>
      context.fillRect(xAt(scale, from), top, Math.max(2, (to - from) * scale.pxPerSecond), size);

    context.fillStyle = palette.gridMinor;
    for (const ms of lines) context.fillRect(MARGIN_PX, Math.round(yOf(ms)), width, 1);
    drawTimeAxis(surface, scale, bottom);
    for (const ms of lines) drawLabel(surface, String(ms), 6, yOf(ms), palette.textMuted);
    if (!overview) return;

    context.fillStyle = palette.accent;
    for (const { seconds, endSeconds = seconds } of overview.reviewed) band(seconds, endSeconds, bottom - 1, 4);
    const { shortestSeconds, longestSeconds, oddAtSeconds } = overview.tachogram;
    const columnPx = (width - MARGIN_PX) / shortestSeconds.length;
    context.fillStyle = palette[HEART_COLOURS[editor.heart]];
    let last: { upper: number; lower: number } | undefined;
    shortestSeconds.forEach((shortest, i) => {
      if (Number.isNaN(shortest)) return;
      const [x, upper, lower] = [
        Math.round(MARGIN_PX + i * columnPx),
        yOf(1000 * longestSeconds[i]),
        yOf(1000 * shortest),
      ];
      // A stem to the last column ties an outlier to the rest.
      const [from, to] = [Math.min(upper, last?.lower ?? upper), Math.max(lower, last?.upper ?? lower)];
      context.fillRect(x, from, 1, to - from);
      for (const y of [upper, lower]) context.fillRect(x - 0.5, y - 1, 2, 2);
      last = { upper, lower };
    });
    for (const seconds of oddAtSeconds)
      if (seconds >= 0) drawVertical(surface, xAt(scale, seconds), 0, 6, palette.text, 2);
  }

  function jump({ offsetX, buttons, type }: PointerEvent): void {
    if (buttons !== 1) return;
    const distance = (seconds: number): number => Math.abs(xAt(scale, seconds) - offsetX);
    const odd =
      type === 'pointerdown'
        ? overview?.tachogram.oddAtSeconds.filter((seconds) => distance(seconds) <= PICK_REACH_PX)
        : undefined;
    const seconds = odd?.sort((a, b) => distance(a) - distance(b)).at(0) ?? secondsAt(scale, offsetX);
    editor.viewport.place(seconds);
    editor.goTo(seconds);
  }
</script>

<section class="card flush">
  <h2 class="eyebrow">RR intervals <span>(ms)</span></h2>
  <div class="plot">
    <div
      class="view"
      style:translate="{xAt(scale, startSeconds)}px"
      style:width="{(endSeconds - startSeconds) * pxPerSecond}px"
      style:bottom="{AXIS_PX}px"
    ></div>
    <Canvas label="RR intervals of the whole recording" {draw} bind:width onpointerdown={jump} onpointermove={jump} />
    <div class="cursor" style:translate="{xAt(scale, editor.cursorSeconds)}px" style:bottom="{AXIS_PX}px"></div>
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    background: var(--paper);
  }
  h2 {
    padding: 5px var(--space-2) 3px;
  }
  span {
    text-transform: none;
  }
  .plot {
    position: relative;
    flex: 1;
    cursor: pointer;
  }
  .view,
  .cursor {
    position: absolute;
    top: 0;
    pointer-events: none;
  }
  .view {
    background: var(--accent-soft);
  }
  .cursor {
    width: 1px;
    background: var(--accent);
  }
</style>
