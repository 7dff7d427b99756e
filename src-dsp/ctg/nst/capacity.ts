// Phase-rectified signal averaging (Bauer et al. 2006), on the rate at 4 Hz.
import { TRACE_RATE_HZ } from '../../model/ctg.ts';
import type { Nst } from '../../model/nst.ts';
import { movingMean } from '../../signal/moving-mean.ts';

/** T and s: an anchor is chosen, and the capacity measured, by the ten seconds on either side. */
const SIDE_SAMPLES = 10 * TRACE_RATE_HZ;
const MIN_KNOWN_SHARE = 0.9;
/** Of each kind; about five minutes of signal in all. */
const MIN_ANCHORS = 120 * TRACE_RATE_HZ;

/** Half the mean step across the anchors. Both capacities are given as positive numbers. */
export function capacities(fhr: Float32Array): Pick<Nst, 'accelerationCapacityBpm' | 'decelerationCapacityBpm'> {
  const means = movingMean(fhr, SIDE_SAMPLES, MIN_KNOWN_SHARE);
  const half = SIDE_SAMPLES / 2;
  const [rises, falls] = [1, -1].map((sign) => {
    let [sum, anchors] = [0, 0];
    for (let i = SIDE_SAMPLES; i + SIDE_SAMPLES <= fhr.length; i++) {
      const step = sign * (means[i + half] - means[i - half]);
      if (!(step > 0)) continue;
      sum += step;
      anchors++;
    }
    return anchors < MIN_ANCHORS ? null : sum / anchors / 2;
  });
  return { accelerationCapacityBpm: rises, decelerationCapacityBpm: falls };
}
