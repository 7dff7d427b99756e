import { type Biquad, filterZeroPhase } from '../../signal/biquad.ts';
import { scratch32 } from '../../signal/scratch.ts';
import { samplesIn, rangesOf } from './timebase.ts';

const SETTLING = samplesIn(0.25);

export interface Lead {
  /** Microvolts; 0 where not usable. */
  signal: Float32Array;
  usable: Uint8Array;
}

/** Filters each usable stretch by itself, so that a step between two of them rings in neither. */
export function filterLead(sections: readonly Biquad[], { signal, usable }: Lead): Lead {
  const filtered = scratch32(signal.length);
  for (const { start, end } of rangesOf(usable)) {
    filtered.set(filterZeroPhase(sections, signal.subarray(start, end), SETTLING, 'mirror'), start);
  }
  return { signal: filtered, usable };
}
