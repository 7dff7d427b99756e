// When a lead cannot show uterine activity. The figures separate the marked contractions of TPEHGT, and the labours of ADFECGDB
// and the Icelandic EHG database, from the adults of MIT-BIH and its noise records.
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import type { Powers } from './band-power.ts';
import { octavesOf, restOf } from './envelope.ts';

/** A lead that rests above this hides a contraction, which adds some 5 to 50 µV. */
const MAX_RESTING_MICROVOLTS = { slow: 55, burst: 32, heart: 35 };
/** Above this amplitude, a burst must have the uterus's spectrum. */
const LARGE_MICROVOLTS = 25;
/** What is added to rest, over the burst's amplitude: wander lies below its band, and a moving electrode or an ectopic beat reaches above it. */
const MAX_ADDED_SLOW_RATIO = 1.8;
const MAX_ADDED_HEART_RATIO = { large: 0.45, any: 0.9 };
/** A burst is at least this much over rest. */
const MIN_BURST_RATIO = 1.5;
/** The flanks of an artefact go with it. */
const MARGIN_SECONDS = 10;

const amplitudes = (octaves: Float32Array): Float32Array => octaves.map((octave) => 2 ** octave);
const added = (size: number, resting: number): number => Math.sqrt(Math.max(0, size ** 2 - resting ** 2));

/** Above 0 for each second in which an artefact dominates the uterine band. Without a unit, only ratios can tell. */
export function swampedSeconds(powers: Powers, reachSeconds: number, isInMicrovolts: boolean): Float32Array {
  const [slow, burst, heart] = [powers.slow, powers.burst, powers.heart].map((power) =>
    amplitudes(octavesOf(power, reachSeconds)),
  );
  const [restingSlow, restingBurst, restingHeart] = [slow, burst, heart].map(restOf);
  const flags = burst.map((size, s) => {
    const addedHeart = added(heart[s], restingHeart[s]);
    if (addedHeart > MAX_ADDED_HEART_RATIO.any * size && size > MIN_BURST_RATIO * restingBurst[s]) return 1;
    if (!isInMicrovolts) return 0;
    const isRestless =
      restingSlow[s] > MAX_RESTING_MICROVOLTS.slow ||
      restingBurst[s] > MAX_RESTING_MICROVOLTS.burst ||
      restingHeart[s] > MAX_RESTING_MICROVOLTS.heart;
    const isForeign =
      added(slow[s], restingSlow[s]) > MAX_ADDED_SLOW_RATIO * size || addedHeart > MAX_ADDED_HEART_RATIO.large * size;
    return Number(isRestless || (size > LARGE_MICROVOLTS && isForeign));
  });
  return movingMean(flags, windowOf(MARGIN_SECONDS));
}
