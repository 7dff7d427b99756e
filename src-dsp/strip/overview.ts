import { NORMAL_FHR_BPM, TRACE_RATE_HZ } from '../model/ctg.ts';
import { fillClass } from './class-band.ts';
import { UC_FULL_SCALE } from './paper.ts';
import { hasUterineTrace, type Ink, type Pen, type StripCtg } from './sheet.ts';

const RATE_RANGE_BPM = [50, 210];
/** The rates' share of the height, where there is a uterine trace under them. */
const RATE_SHARE = 0.72;
/** The FIGO class runs along the top, in this share of the height. */
const BAND_SHARE = 0.13;

/** A whole session in one box, not to scale. Each column shows the range of its samples, so no dip is lost. */
export function drawOverview(
  pen: Pen,
  ctg: StripCtg,
  durationSeconds: number,
  { width, height, column = 1 }: { width: number; height: number; column?: number },
): void {
  const hasUc = hasUterineTrace(ctg);
  const bandBottom = ctg.band ? BAND_SHARE * height : 0;
  const rateBottom = hasUc ? RATE_SHARE * height : height;
  const scale = ([low, high]: number[], bottom: number, top: number) => {
    return (value: number): number => bottom + (top - bottom) * Math.min(1, Math.max(0, (value - low) / (high - low)));
  };
  const rateY = scale(RATE_RANGE_BPM, rateBottom, bandBottom);
  const samplesPerColumn = (durationSeconds * TRACE_RATE_HZ * column) / width;

  function drawRanges(trace: Float32Array, ink: Ink, toY: (value: number) => number): void {
    const lines: number[][] = [];
    for (let c = 0; c * column < width; c++) {
      let [low, high] = [Infinity, -Infinity];
      // Neighbours share a sample, so that they touch.
      const end = Math.min(trace.length, Math.floor((c + 1) * samplesPerColumn) + 1);
      for (let i = Math.floor(c * samplesPerColumn); i < end; i++) {
        if (trace[i] < low) low = trace[i];
        if (trace[i] > high) high = trace[i];
      }
      const x = (c + 0.5) * column;
      if (low <= high) lines.push([x, toY(low), x, toY(high) - column / 4]);
    }
    pen.stroke(lines, ink, column);
  }

  const [top, bottom] = [rateY(NORMAL_FHR_BPM.high), rateY(NORMAL_FHR_BPM.low)];
  pen.fill([0, top, width, top, width, bottom, 0, bottom], 'normalBand');
  for (const { start, end, classification } of ctg.band ?? []) {
    fillClass(pen, classification, [(width * start) / durationSeconds, 0, (width * end) / durationSeconds, bandBottom]);
  }
  drawRanges(ctg.mhr, 'mhr', rateY);
  if (ctg.fhr2) drawRanges(ctg.fhr2, 'fhr2', rateY);
  drawRanges(ctg.fhr, 'fhr', rateY);
  if (hasUc) drawRanges(ctg.uc, 'uc', scale([0, UC_FULL_SCALE], height - column, rateBottom));
}
