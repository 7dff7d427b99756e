<script lang="ts">
  import { type Ctg, TRACE_RATE_HZ } from '../../src-dsp/model/ctg.ts';
  import { areaScaleTop, drawAreaTrend } from '../../src-dsp/strip/area-trend.ts';
  import Canvas from '../charts/Canvas.svelte';
  import { canvasPen } from '../charts/strip/canvas-pen.ts';
  import { formatElapsed } from '../ui/format.ts';

  let { ctg }: { ctg: Ctg } = $props();

  const trend = $derived(ctg.summary.decelerationAreaTrend);
  const durationSeconds = $derived(ctg.fhr.length / TRACE_RATE_HZ);
</script>

<figure
  title="The area within decelerations in the hour up to each moment. It describes the trace and predicts nothing."
>
  <figcaption class="muted truncate">Deceleration area, 0 to {areaScaleTop(trend)} bpm·min/h</figcaption>
  <div class="plot">
    <Canvas
      label="Trend of the deceleration area"
      draw={(surface) => drawAreaTrend(canvasPen(surface, 0), trend, durationSeconds, surface)}
    />
  </div>
  <div class="row muted"><span class="grow">0:00</span>{formatElapsed(durationSeconds)}</div>
</figure>

<style>
  figure {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
    margin: 0;
    font-size: var(--text-small);
  }
  .plot {
    position: relative;
    flex: 1 1 0;
    min-height: 0;
  }
</style>
