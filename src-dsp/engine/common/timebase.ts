/** Every stage after the intake works at this rate. A fetal QRS has little above 90 Hz. */
export const WORK_RATE_HZ = 250;

export function samplesIn(seconds: number): number {
  return Math.round(seconds * WORK_RATE_HZ);
}

/** A half-open range of samples. */
export interface SampleRange {
  start: number;
  end: number;
}

/** The stretches in which a mask is set. */
export function rangesOf(mask: Uint8Array): SampleRange[] {
  const ranges: SampleRange[] = [];
  for (let start = mask.indexOf(1); start >= 0;) {
    const clear = mask.indexOf(0, start);
    ranges.push({ start, end: clear < 0 ? mask.length : clear });
    start = clear < 0 ? -1 : mask.indexOf(1, clear);
  }
  return ranges;
}

/** Sets a stretch of a mask; the stretch may hang over either end. */
export function paint(mask: Uint8Array, value: number, start: number, end: number): void {
  mask.fill(value, Math.max(0, Math.round(start)), Math.max(0, Math.round(end)));
}
