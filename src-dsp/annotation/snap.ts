import type { Heart } from '../model/detection.ts';
import type { SignalSource } from '../model/signal-source.ts';
import { inBlocks, timesIn } from './blocks.ts';
import { cancelContext, filtered, readWaveforms, type Waveform, withoutMother } from './waveforms.ts';

/** How far a mark may jump: about one QRS of that heart. */
const SNAP_REACH_SECONDS: Record<Heart, number> = { fetal: 0.04, maternal: 0.07 };
/** The sign of the QRS is read this close to the beats already marked. */
const GUIDE_REACH_SECONDS = 0.008;

export interface SnapRequest {
  heart: Heart;
  channel: number;
  /** In ascending order. */
  times: number[];
  /** The heart's other beats around those times. */
  guideSeconds: number[];
  /** Given, the mother is cancelled at these beats first. */
  maternalSeconds?: number[];
}

/** The index of the tallest sample, upward (1), downward (-1) or either (0); -1 in a gap. */
function tallest(
  { startSeconds, rateHz, samples }: Waveform,
  seconds: number,
  reachSeconds: number,
  sign: number,
): number {
  const first = Math.max(0, Math.round((seconds - reachSeconds - startSeconds) * rateHz));
  const last = Math.min(samples.length - 1, Math.round((seconds + reachSeconds - startSeconds) * rateHz));
  let [best, bestHeight] = [-1, 0];
  for (let i = first; i <= last; i++) {
    const height = sign ? sign * samples[i] : Math.abs(samples[i]);
    if (height > bestHeight) [best, bestHeight] = [i, height];
  }
  return best;
}

/** Finds the top between samples, from the parabola through three of them. */
function refine(samples: Float32Array, i: number): number {
  const offset = (samples[i - 1] - samples[i + 1]) / (2 * (samples[i - 1] - 2 * samples[i] + samples[i + 1]));
  return Math.abs(offset) <= 0.5 ? i + offset : i;
}

/**
 * The peak near each time. It points the way that the QRS does at `guideSeconds`, so that marks do not hop between
 * the R and the S of a complex that has both. A time with no peak in reach stays.
 */
function snapToPeaks(
  waveform: Waveform,
  times: readonly number[],
  guideSeconds: readonly number[],
  reachSeconds: number,
): number[] {
  const { startSeconds, rateHz, samples } = waveform;
  const signOver = (places: readonly number[], reach: number): number =>
    Math.sign(places.reduce((sum, seconds) => sum + Math.sign(samples[tallest(waveform, seconds, reach, 0)] ?? 0), 0));
  const sign = signOver(guideSeconds, GUIDE_REACH_SECONDS) || signOver(times, reachSeconds);
  return times.map((seconds) => {
    const peak = tallest(waveform, seconds, reachSeconds, sign);
    return peak < 0 ? seconds : startSeconds + refine(samples, peak) / rateHz;
  });
}

export function snapBeats(
  source: SignalSource,
  request: SnapRequest,
  onProgress: (fraction: number) => void,
): Promise<number[]> {
  const { heart, channel, times, guideSeconds, maternalSeconds } = request;
  const whole = { startSeconds: times[0], endSeconds: times[times.length - 1] };
  return inBlocks(whole, onProgress, async (block, isLast) => {
    const context = cancelContext(block);
    const raw = await readWaveforms(source, [channel], context);
    const [waveform] = maternalSeconds ? withoutMother(raw, timesIn(maternalSeconds, context)) : raw.map(filtered);
    const own = timesIn(times, block).filter((seconds) => isLast || seconds < block.endSeconds);
    return snapToPeaks(waveform, own, timesIn(guideSeconds, context), SNAP_REACH_SECONDS[heart]);
  });
}
