import type { Trace } from '../definition/method.ts';
import { bestOf } from './rhythm.ts';

/** The chest lead that is most like the abdominal one, either way up. */
export function closestReference(lead: Float32Array, thoracic: readonly Trace[]): Float32Array {
  return bestOf(thoracic, ({ samples }) => {
    let shared = 0;
    let own = 0;
    for (let i = 0; i < lead.length; i++) {
      shared += lead[i] * samples[i];
      own += samples[i] * samples[i];
    }
    return shared ** 2 / own;
  }).samples;
}
