/** A CSS millimetre. The grid is true to its own squares on any screen, and to a ruler at 96 dots an inch. */
export const PX_PER_MM = 96 / 25.4;
export const MAJOR_BOX_MM = 5;

/** Paper speeds, from a whole 72 hours on a small screen to single samples. */
export const SPEEDS_MM_PER_SECOND = [
  0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 12.5, 25, 50, 100, 200, 400,
];
export const GAINS_MM_PER_MV = [1, 2.5, 5, 10, 20, 50, 100, 200, 500, 1000, 2000];

/** Maps time to the width of a chart. */
export interface TimeScale {
  startSeconds: number;
  pxPerSecond: number;
}

export const xAt = (scale: TimeScale, seconds: number): number => (seconds - scale.startSeconds) * scale.pxPerSecond;
export const secondsAt = (scale: TimeScale, x: number): number => scale.startSeconds + x / scale.pxPerSecond;

/** The least of 1, 2 or 5 times a power of ten that is no less than `value`. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return ([1, 2, 5].find((step) => step * power >= value) ?? 10) * power;
}

const CLOCK_STEPS_SECONDS = [10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 43_200];
const MIN_LABEL_SPACING_PX = 80;

/** Round times to label across a width. */
export function timeTicks(scale: TimeScale, widthPx: number): { seconds: number[]; decimals: number } {
  const least = MIN_LABEL_SPACING_PX / scale.pxPerSecond;
  const step = least <= 5 ? roundUp(least) : (CLOCK_STEPS_SECONDS.find((seconds) => seconds >= least) ?? least);
  const seconds: number[] = [];
  for (let i = Math.max(0, Math.ceil(scale.startSeconds / step)); xAt(scale, i * step) < widthPx; i++)
    seconds.push(i * step);
  return { seconds, decimals: Math.max(0, -Math.floor(Math.log10(step))) };
}
