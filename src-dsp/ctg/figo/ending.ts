import { NORMAL_FHR_BPM, TRACE_RATE_HZ } from '../../model/ctg.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { isKnown, knownMedian, knownShare, knownValues, sliceOf } from '../../trace/series.ts';
import { formatLength } from '../../wording/elapsed.ts';
import { type Evidence, findingOf, type Judgement } from './evidence.ts';

const RECENT_MINUTES = 10;
const MIN_RECENT_SHARE = 0.5;
/** The last rate is the median of so much signal, and a fall is this far under the baseline. */
const LAST_SAMPLES = 5 * TRACE_RATE_HZ;
const FALL_BPM = 15;
/** A fast rate at the end counts after this long: few accelerations last longer. */
const FAST_SECONDS = 300;
/** A shorter silence at the end is the detector settling, or the belt coming off. */
const NOTED_LOSS_SECONDS = 30;

/** Whether the ten minutes up to a time mostly show the fetus. */
export function isRecentlySeen(usable: Float32Array, end: number): boolean {
  return knownShare(sliceOf(usable, { start: end - 60 * RECENT_MINUTES, end })) >= MIN_RECENT_SHARE;
}

/** How the trace ends. `isSeen` is false where its last minutes are too poor to tell. */
export function judgeEnding({ fhr, usable, baseline }: Evidence): Judgement & { isSeen: boolean } {
  const end = fhr.length / TRACE_RATE_HZ;
  const isSeen = isRecentlySeen(usable, end);
  const last = fhr.findLastIndex(isKnown);
  const lastSeconds = (last + 1) / TRACE_RATE_HZ;
  const recent = { start: lastSeconds - 60 * RECENT_MINUTES, end: lastSeconds };
  // A baseline follows a rate that slides down and stays, so the higher of its last ten minutes' ends is taken.
  const levels = knownValues(sliceOf(baseline, recent));
  if (!levels.length) return { findings: [], isSeen };
  const levelBpm = Math.max(levels[0], levels[levels.length - 1]);
  const lastBpm = Math.round(knownMedian(knownValues(sliceOf(fhr, recent)).subarray(-LAST_SAMPLES)));
  const loss = end - lastSeconds >= NOTED_LOSS_SECONDS && formatLength(end - lastSeconds);

  if (levelBpm - lastBpm > FALL_BPM) {
    const smooth = movingMean(fhr, windowOf(LAST_SAMPLES >> 1));
    const start = Math.min(last, smooth.findLastIndex((bpm) => levelBpm - bpm < FALL_BPM / 2) + 1) / TRACE_RATE_HZ;
    const measured = loss ? `Fell to ${lastBpm} bpm, then lost for ${loss}` : `In a fall, at ${lastBpm} bpm`;
    return { measured, findings: [findingOf('suspicious', { start, end }, 0)], isSeen };
  }
  const closing = { start: lastSeconds - FAST_SECONDS, end };
  const closingBpm = Math.round(knownMedian(sliceOf(fhr, closing)));
  if (closing.start > 0 && Math.min(closingBpm, lastBpm) > NORMAL_FHR_BPM.high) {
    const measured = `Fast, at ${closingBpm} bpm${loss ? `, then lost for ${loss}` : ''}`;
    return { measured, findings: [findingOf('suspicious', closing, FAST_SECONDS / 60)], isSeen };
  }
  if (loss) return { measured: `At ${lastBpm} bpm, then lost for ${loss}`, findings: [], isSeen };
  const measured = isSeen ? `At ${lastBpm} bpm` : `Mostly unusable in the last ${RECENT_MINUTES} min`;
  return { measured, findings: [], isSeen };
}
