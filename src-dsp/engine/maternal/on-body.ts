// Her heart reaches every electrode on her body. A channel with no trace of it is a counter, a sensor or an idle input.
import type { Lead } from '../common/lead.ts';
import { segmentsAround } from '../common/template.ts';
import { samplesIn } from '../common/timebase.ts';
import { addScaled, dot } from '../common/waves.ts';

const REACH = samplesIn(0.06);
const MOST_BEATS = 48;
/** The share of a lead's power at her beats that must recur. A spike train in a chance ratio to her reaches 0.2. */
const LEAST_SHARE = 0.25;

/** Whether something recurs on a lead at each of her beats. */
export function showsMother(lead: Lead, beats: readonly number[]): boolean {
  const every = Math.ceil(beats.length / MOST_BEATS);
  const probed = beats.filter((_, b) => b % every === 0);
  const sum = new Float32Array(2 * REACH + 1);
  let count = 0;
  for (const segment of segmentsAround(lead, probed, REACH, REACH)) {
    const energy = segment ? dot(segment, segment) : 0;
    if (!segment || !energy) continue;
    // Each counts alike, so that no spike or burst decides.
    addScaled(sum, segment, 1 / Math.sqrt(energy));
    count++;
  }
  // Unrelated stretches give 1, and identical ones their number.
  return dot(sum, sum) / count > 1 + LEAST_SHARE * count;
}

/** The lead as one that is not connected. */
export function unplugged({ signal }: Lead): Lead {
  return { signal: new Float32Array(signal.length), usable: new Uint8Array(signal.length) };
}
