<!-- @component The whole session squeezed into one bar, with a frame around the part that the strip shows. -->
<script lang="ts">
  import type { Span } from '../../../src-dsp/model/ctg.ts';
  import { drawOverview } from '../../../src-dsp/strip/overview.ts';
  import type { StripCtg } from '../../../src-dsp/strip/sheet.ts';
  import Canvas from '../Canvas.svelte';
  import { canvasPen } from './canvas-pen.ts';

  interface Props {
    ctg: StripCtg;
    durationSeconds: number;
    view: Span;
    height: number;
    onmove: (seconds: number) => void;
  }
  let { ctg, durationSeconds, view, height, onmove }: Props = $props();
  let width = $state(0);
  const percent = (seconds: number): string => `${Math.min(100, (100 * seconds) / durationSeconds)}%`;

  function point(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.type === 'pointerdown') event.currentTarget.setPointerCapture(event.pointerId);
    if (event.currentTarget.hasPointerCapture(event.pointerId)) onmove((event.offsetX / width) * durationSeconds);
  }
</script>

<div class="overview" style:height="{height}px">
  <Canvas
    label="Overview of the whole session"
    bind:width
    draw={(surface) => drawOverview(canvasPen(surface, 0), ctg, durationSeconds, surface)}
    onpointerdown={point}
    onpointermove={point}
  />
  <div class="frame" style:left={percent(view.start)} style:width={percent(view.end - view.start)}></div>
</div>

<style>
  .overview {
    position: relative;
    flex: none;
    border-top: 1px solid var(--border);
    cursor: pointer;
    touch-action: pan-y;
  }
  .frame {
    position: absolute;
    inset-block: 0;
    min-width: 6px;
    border: 2px solid var(--accent);
    border-radius: 3px;
    background: color-mix(in srgb, var(--accent) 8%, transparent);
    pointer-events: none;
  }
</style>
