<!-- @component The last 20 minutes at a glance, squeezed to any size, so slopes are not the paper's. It fills a flex column. -->
<script lang="ts">
  import { TRACE_RATE_HZ } from '../../../src-dsp/model/ctg.ts';
  import type { StripCtg } from '../../../src-dsp/strip/sheet.ts';
  import Canvas from '../Canvas.svelte';
  import type { Surface } from '../surface.ts';

  let { traces, nowSeconds }: { traces: StripCtg; nowSeconds: number } = $props();

  const SHOWN_SECONDS = 1200;
  const GRID_SECONDS = 300;
  const RATE_BPM = { low: 30, high: 245 };
  const NORMAL_BPM = { low: 110, high: 160 };
  const GRID_BPM = [60, 110, 160, 200];
  const UC_TOP = 100;
  /** The share of the height that the rates take. */
  const RATE_SHARE = 0.76;
  const LABEL_WIDTH_PX = 24;

  const within = (share: number): number => Math.max(0, Math.min(1, share));

  function draw({ context, width, height, palette }: Surface): void {
    const xOf = (seconds: number): number =>
      width - ((nowSeconds - seconds) / SHOWN_SECONDS) * (width - LABEL_WIDTH_PX);
    const rateY = (bpm: number): number =>
      1 + RATE_SHARE * height * within((RATE_BPM.high - bpm) / (RATE_BPM.high - RATE_BPM.low));
    const ucY = (value: number): number => height - 1 - (1 - RATE_SHARE) * (height - 12) * within(value / UC_TOP);

    context.fillStyle = palette.normalBand;
    context.fillRect(LABEL_WIDTH_PX, rateY(NORMAL_BPM.high), width, rateY(NORMAL_BPM.low) - rateY(NORMAL_BPM.high));
    context.fillStyle = palette.gridMajor;
    for (const bpm of GRID_BPM) context.fillRect(LABEL_WIDTH_PX, Math.round(rateY(bpm)), width, 1);
    for (let ago = SHOWN_SECONDS; ago > 0; ago -= GRID_SECONDS)
      context.fillRect(Math.round(xOf(nowSeconds - ago)), 0, 1, height);
    context.fillStyle = palette.textMuted;
    context.font = `11px ${palette.font}`;
    context.textBaseline = 'middle';
    for (const bpm of GRID_BPM) context.fillText(String(bpm), 0, rateY(bpm));
    context.fillText(`${SHOWN_SECONDS / 60} min ago`, LABEL_WIDTH_PX + 4, RATE_SHARE * height + 2);

    const first = Math.max(0, Math.ceil((nowSeconds - SHOWN_SECONDS) * TRACE_RATE_HZ));
    context.lineJoin = 'bevel';
    for (const name of ['uc', 'mhr', 'fhr2', 'fhr'] as const) {
      const [trace, yOf] = [traces[name] ?? [], name === 'uc' ? ucY : rateY];
      context.beginPath();
      for (let i = first; i < trace.length; i++) {
        if (Number.isNaN(trace[i])) continue;
        const isJoined = i > first && !Number.isNaN(trace[i - 1]);
        context[isJoined ? 'lineTo' : 'moveTo'](xOf(i / TRACE_RATE_HZ), yOf(trace[i]));
      }
      context.strokeStyle = palette[name];
      context.lineWidth = name === 'fhr' ? 1.6 : 1;
      context.stroke();
    }
  }
</script>

<div><Canvas label="The last 20 minutes" {draw} /></div>

<style>
  div {
    flex: 1;
    min-height: 0;
  }
</style>
