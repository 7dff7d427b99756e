<!-- @component Lanes of ECG on millimetre paper, under a row of marks for each heart. It fills its parent. -->
<script lang="ts">
  import type { HTMLAttributes } from 'svelte/elements';
  import type { ByHeart } from '../../../src-dsp/model/fetus.ts';
  import Canvas from '../Canvas.svelte';
  import type { Surface } from '../surface.ts';
  import {
    AXIS_PX,
    type BeatMark,
    drawBeats,
    drawGrid,
    drawTraces,
    drawTimeAxis,
    type EcgSurface,
    markRows,
    markRowsHeight,
  } from './draw.ts';
  import LaneLabels from './LaneLabels.svelte';
  import { type Lane, placeLanes } from './lanes.ts';
  import type { TimeScale } from './scale.ts';

  interface Props extends HTMLAttributes<HTMLDivElement> {
    label: string;
    lanes: readonly Lane[];
    scale: TimeScale;
    /** Left out, each lane is scaled to fit. */
    gainMmPerMv?: number;
    beats?: ByHeart<readonly BeatMark[]>;
    /** Draws on a layer of its own, so that a moving cursor does not redraw the traces. */
    overlay?: (surface: EcgSurface) => void;
    /** The traces of another stretch are on their way, and the marks wait for them. */
    isAwaiting?: boolean;
    /** New marks are on their way, so the old ones are not drawn again. */
    areMarksStale?: boolean;
    width?: number;
    height?: number;
  }
  let {
    label,
    lanes,
    scale,
    gainMmPerMv,
    beats,
    overlay,
    isAwaiting = false,
    areMarksStale = false,
    width = $bindable(0),
    height = $bindable(0),
    ...rest
  }: Props = $props();

  // svelte-ignore non_reactive_update (drawing sets it, and must not draw again for that)
  let markedScale: TimeScale | undefined;

  const rows = $derived(beats ? markRows(beats.fetal2 !== undefined) : []);
  const top = $derived(markRowsHeight(rows));
  const bottom = $derived(height - AXIS_PX);
  const placed = $derived(placeLanes(lanes, top, bottom, gainMmPerMv));

  const extend = (surface: Surface): EcgSurface => ({ ...surface, scale, lanes: placed, top, bottom });

  function drawPaper(surface: EcgSurface): void {
    drawGrid(surface);
    drawTimeAxis(surface, scale, bottom);
    drawTraces(surface);
  }

  function drawMarks(surface: EcgSurface): void {
    markedScale = scale;
    surface.context.textBaseline = 'middle';
    for (const heart of rows) drawBeats(surface, heart, beats?.[heart] ?? []);
    overlay?.(surface);
  }

  /** -1 above or below the lanes. */
  export const laneIndexAt = (y: number): number =>
    placed.findIndex((lane) => y >= lane.top && y < lane.top + lane.height);
</script>

<div class="chart">
  <LaneLabels lanes={placed} {rows} />
  <div class="layers">
    <div aria-hidden="true"><Canvas {label} draw={(surface) => drawPaper(extend(surface))} /></div>
    <div>
      <Canvas
        {label}
        draw={(surface) => drawMarks(extend(surface))}
        isPaused={(isAwaiting || areMarksStale) && scale === markedScale}
        bind:width
        bind:height
        {...rest}
      />
    </div>
  </div>
</div>

<style>
  .chart {
    display: flex;
    height: 100%;
  }
  .layers {
    position: relative;
    flex: 1;
    background: var(--paper);
  }
  .layers > div {
    position: absolute;
    inset: 0;
  }
</style>
