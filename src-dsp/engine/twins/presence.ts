import type { Stretch } from '../../model/stretch.ts';
import { samplesIn, type SampleRange, WORK_RATE_HZ } from '../common/timebase.ts';

/** A heart that was seen is believed to be there for so long after: two offline windows, the time between looks. */
const BELIEF_LASTS = samplesIn(120);

/** When a heart that is not followed is believed to be in the signal. Times are in samples of the recording. */
export class Presence {
  private believed: SampleRange = { start: -Infinity, end: -Infinity };

  see({ start, end }: SampleRange): void {
    const { believed } = this;
    this.believed = {
      start: start <= believed.end ? believed.start : start,
      end: Math.max(believed.end, end + BELIEF_LASTS),
    };
  }

  within(settled: SampleRange): Stretch[] {
    const start = Math.max(settled.start, this.believed.start);
    const end = Math.min(settled.end, this.believed.end);
    return start < end ? [{ startSeconds: start / WORK_RATE_HZ, endSeconds: end / WORK_RATE_HZ }] : [];
  }
}
