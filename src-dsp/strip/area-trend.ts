import type { CtgSummary } from '../model/ctg.ts';
import type { Pen } from './sheet.ts';

/** The scale's top is a multiple of this, so that a few small decelerations do not fill the box. */
const STEP_BPM_MIN = 250;

/** The deceleration area of the hour up to each moment, as bars over the whole recording. */
export function drawAreaTrend(
  pen: Pen,
  trend: CtgSummary['decelerationAreaTrend'],
  durationSeconds: number,
  { width, height }: { width: number; height: number },
): void {
  const top = areaScaleTop(trend);
  trend.forEach(({ seconds, bpmMin }, step) => {
    if (!bpmMin) return;
    const [left, right] = [trend[step - 1]?.seconds ?? 0, seconds].map((time) => (width * time) / durationSeconds);
    const y = height * (1 - bpmMin / top);
    pen.fill([left, y, right, y, right, height, left, height], 'fhr', 0.55);
  });
  pen.stroke([[0, 0, 0, height - 0.5, width, height - 0.5]], 'gridMajor', 1);
}

export function areaScaleTop(trend: CtgSummary['decelerationAreaTrend']): number {
  return STEP_BPM_MIN * Math.max(1, Math.ceil(Math.max(0, ...trend.map(({ bpmMin }) => bpmMin ?? 0)) / STEP_BPM_MIN));
}
