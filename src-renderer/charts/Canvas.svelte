<!--
@component Fills its parent, which must have a size. `draw` works in CSS pixels on a cleared canvas, and runs again
when the size, the pixel ratio, the theme or any state that it read changes.
-->
<script lang="ts">
  import type { HTMLAttributes } from 'svelte/elements';
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { palette } from '../ui/theme.svelte.ts';
  import type { Surface } from './surface.ts';

  interface Props extends HTMLAttributes<HTMLDivElement> {
    label: string;
    draw: (surface: Surface) => void;
    /** Leaves the last picture up. */
    isPaused?: boolean;
    width?: number;
    height?: number;
  }
  let { label, draw, isPaused = false, width = $bindable(0), height = $bindable(0), ...rest }: Props = $props();

  function paint(canvas: HTMLCanvasElement): void {
    const context = canvas.getContext('2d');
    if (isPaused || !context || !width || !height) return;
    const ratio = devicePixelRatio.current ?? 1;
    const [deviceWidth, deviceHeight] = [Math.round(width * ratio), Math.round(height * ratio)];
    if (canvas.width !== deviceWidth) canvas.width = deviceWidth;
    if (canvas.height !== deviceHeight) canvas.height = deviceHeight;
    context.reset();
    context.scale(ratio, ratio);
    draw({ context, width, height, palette: palette() });
  }
</script>

<div role="img" aria-label={label} bind:clientWidth={width} bind:clientHeight={height} {...rest}>
  <canvas {@attach paint}></canvas>
</div>

<style>
  div {
    position: relative;
    width: 100%;
    height: 100%;
    outline-offset: -2px;
  }
  canvas {
    position: absolute;
    z-index: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
    /* A layer of its own, so that drawing on it does not repaint the page. */
    will-change: transform;
  }
  div:focus-visible::after {
    position: absolute;
    inset: 0;
    outline: inherit;
    outline-offset: inherit;
    content: '';
  }
</style>
