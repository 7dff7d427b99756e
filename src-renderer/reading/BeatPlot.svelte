<!-- @component An averaged beat that fills its parent. With `onmove` its calipers can be dragged, or moved by the arrow keys. -->
<script lang="ts">
  import {
    BEAT_STEP_MS,
    type BeatShape,
    CALIPER_NAMES,
    type CaliperName,
    type Calipers,
  } from '../../src-dsp/model/waveform.ts';
  import Canvas from '../charts/Canvas.svelte';
  import { canvasPen } from '../charts/strip/canvas-pen.ts';
  import type { Surface } from '../charts/surface.ts';

  interface Props {
    label: string;
    beat: BeatShape;
    calipers?: Calipers;
    onmove?: (name: CaliperName, ms: number) => void;
    /** The user has let go. */
    oncommit?: () => void;
  }
  let { label, beat, calipers, onmove, oncommit }: Props = $props();

  const GRID_MS = 50;
  const GRID_MICROVOLTS = [1, 2, 5, 10, 20, 50, 100, 200, 500];

  let width = $state(0);
  let frame = $state<HTMLElement>();
  const margin = $derived(calipers ? { left: 48, top: 64, bottom: 26 } : { left: 4, top: 4, bottom: 4 });
  const spanMs = $derived((beat.microvolts.length - 1) * BEAT_STEP_MS);
  const pixelsPerMs = $derived((width - margin.left - margin.bottom) / spanMs);
  const xOf = (ms: number): number => margin.left + (ms - beat.firstMs) * pixelsPerMs;
  const placed = $derived(
    (Object.keys(CALIPER_NAMES) as CaliperName[]).flatMap((name) => {
      const ms = calipers?.[name] ?? null;
      return ms === null ? [] : [{ name, ms }];
    }),
  );

  function draw(surface: Surface): void {
    const pen = canvasPen(surface, 11);
    const [low, high] = [Math.min(...beat.microvolts), Math.max(...beat.microvolts)];
    const [top, bottom, right] = [margin.top, surface.height - margin.bottom, xOf(beat.firstMs + spanMs)];
    const yOf = (microvolts: number): number =>
      bottom - ((bottom - top) * (0.05 + (microvolts - low) / (high - low))) / 1.1;
    if (calipers) {
      for (let ms = GRID_MS * Math.ceil(beat.firstMs / GRID_MS); xOf(ms) <= right; ms += GRID_MS) {
        pen.stroke([[xOf(ms), top, xOf(ms), bottom]], 'gridMinor', 1);
        const text = ms ? String(ms) : '0 ms';
        pen.write(text, xOf(ms) - pen.measure(text) / 2, bottom + 12, 'textMuted');
      }
      const step = GRID_MICROVOLTS.find((size) => size >= (high - low) / 8) ?? 1000;
      for (let microvolts = step * Math.ceil(low / step); microvolts <= high; microvolts += step) {
        const [y, text] = [yOf(microvolts), microvolts ? String(microvolts) : '0 µV'];
        pen.stroke([[margin.left, y, right, y]], microvolts ? 'gridMinor' : 'gridMajor', 1);
        pen.write(text, margin.left - 6 - pen.measure(text), y, 'textMuted');
      }
    }
    const points = [...beat.microvolts].flatMap((value, k) => [xOf(beat.firstMs + k * BEAT_STEP_MS), yOf(value)]);
    pen.stroke([points], 'fhr', calipers ? 2 : 1.3);
  }

  /** A caliper never passes its neighbours. */
  function move(index: number, ms: number): void {
    const least = (placed[index - 1]?.ms ?? beat.firstMs - 1) + 1;
    const most = (placed[index + 1]?.ms ?? beat.firstMs + spanMs + 1) - 1;
    onmove?.(placed[index].name, Math.max(least, Math.min(most, Math.round(ms))));
  }

  function drag(index: number, event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (!frame || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    move(index, beat.firstMs + (event.clientX - frame.getBoundingClientRect().left - margin.left) / pixelsPerMs);
  }

  function nudge(index: number, event: KeyboardEvent): void {
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    move(index, placed[index].ms + direction * (event.shiftKey ? 10 : 1));
  }
</script>

<div class="frame" bind:this={frame}>
  <Canvas {label} {draw} bind:width />
  {#each placed as { name, ms }, index (name)}
    <div
      class="caliper"
      role="slider"
      tabindex="0"
      aria-label={CALIPER_NAMES[name]}
      aria-valuemin={beat.firstMs}
      aria-valuemax={beat.firstMs + spanMs}
      aria-valuenow={ms}
      aria-valuetext="{ms} ms"
      style:left="{xOf(ms)}px"
      style:top="{index % 2 ? 34 : 8}px"
      style:bottom="{margin.bottom}px"
      onpointerdown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onpointermove={(event) => drag(index, event)}
      onlostpointercapture={oncommit}
      onkeydown={(event) => nudge(index, event)}
      onkeyup={oncommit}
      onblur={oncommit}
    >
      <span>{CALIPER_NAMES[name]}</span>
    </div>
  {/each}
</div>

<style>
  .frame {
    position: relative;
    width: 100%;
    height: 100%;
  }
  .caliper {
    position: absolute;
    width: 15px;
    margin-left: -7px;
    outline: 0;
    background: linear-gradient(var(--accent) 0 0) center / 1px 100% no-repeat;
    cursor: ew-resize;
    touch-action: none;
    user-select: none;
  }
  span {
    position: absolute;
    left: 50%;
    padding: 1px 7px;
    border: 1px solid var(--accent);
    border-radius: 99px;
    background: var(--surface);
    color: var(--accent);
    font-size: var(--text-small);
    font-weight: 550;
    white-space: nowrap;
    translate: -50%;
  }
  .caliper:is(:hover, :focus-visible) {
    background-size: 3px 100%;
  }
  .caliper:is(:hover, :focus-visible) span {
    background: var(--accent);
    color: var(--on-accent);
  }
</style>
