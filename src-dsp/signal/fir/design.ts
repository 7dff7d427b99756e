import {
  allowedTapCount,
  type BandEdges,
  type FilterSpec,
  MAX_FILTER_TAPS,
  MIN_FILTER_TAPS,
} from '../../model/filter.ts';
import { InputError } from '../../model/input-error.ts';
import { convolve } from '../convolution.ts';
import { lpstComposite, lpstSlopeMatched, lpstTandem, type RipplePeriods } from './lpst.ts';
import { remez } from './remez.ts';
import { gainAt } from './response.ts';
import { frequencySampled, kaiserWindow, windowedBand, WINDOWS } from './windowed.ts';

/** The exchange's work grows with the square of the length. */
const MAX_REMEZ_TAPS = 8191;
/** Taps whose error at an edge is this many times the levelled ripple were spoilt by rounding. */
const SPOILT_RIPPLE_RATIO = 1.1;

export interface DesignedFilter {
  taps: Float64Array;
  /** Only for `lpst1`, whose `taps` are these two convolved. */
  sections?: { highPass: Float64Array; lowPass: Float64Array };
}

function checkSpec({ design, tapCount, edgesHz, rateHz }: FilterSpec): void {
  const bounds = [0, ...edgesHz, rateHz / 2];
  if (!bounds.slice(1).every((edge, i) => edge > bounds[i])) {
    throw new InputError(
      `The edges must rise from above 0 to below half the rate (${rateHz / 2} Hz), and ${edgesHz.join(', ')} do not.`,
    );
  }
  const most = design === 'remez' ? MAX_REMEZ_TAPS : MAX_FILTER_TAPS;
  if (!Number.isInteger(tapCount) || tapCount < MIN_FILTER_TAPS || tapCount > most) {
    throw new InputError(`${design} takes from ${MIN_FILTER_TAPS} to ${most} taps, not ${tapCount}.`);
  }
  if (allowedTapCount(design, tapCount) !== tapCount) {
    throw new InputError(`${design} needs an ${tapCount % 2 ? 'even' : 'odd'} number of taps, not ${tapCount}.`);
  }
}

function equiripple({ tapCount, edgesHz, rateHz }: FilterSpec, edges: BandEdges): Float64Array {
  const result = remez(tapCount, edges);
  const errorAt = (taps: Float64Array, edge: number): number =>
    Math.abs(gainAt(taps, edgesHz[edge], rateHz) - Number(edge === 1 || edge === 2));
  if (result && edges.every((_, edge) => errorAt(result.taps, edge) < SPOILT_RIPPLE_RATIO * result.ripple))
    return result.taps;
  throw new InputError(
    `Parks-McClellan did not converge with ${tapCount} taps and these edges. Use fewer taps, or narrower transitions of like width.`,
  );
}

/** A linear-phase band-pass. What cannot be designed is refused with an InputError. */
export function designFilter(spec: FilterSpec, ripplePeriods?: RipplePeriods): DesignedFilter {
  checkSpec(spec);
  const { design, tapCount } = spec;
  const edges = spec.edgesHz.map((edge) => (2 * Math.PI * edge) / spec.rateHz) as BandEdges;
  switch (design) {
    case 'lpst1': {
      const [highPass, lowPass] = lpstTandem(tapCount, edges);
      return { taps: convolve(highPass, lowPass), sections: { highPass, lowPass } };
    }
    case 'lpst2':
      return { taps: lpstComposite(tapCount, edges, ripplePeriods) };
    case 'lpst3':
      return { taps: lpstSlopeMatched(tapCount, edges) };
    case 'remez':
      return { taps: equiripple(spec, edges) };
    case 'sampled':
      return { taps: frequencySampled(tapCount, edges) };
    default: {
      const [s1, p1, p2, s2] = edges;
      const window = design === 'kaiser' ? kaiserWindow(tapCount, Math.min(p1 - s1, s2 - p2)) : WINDOWS[design];
      return { taps: windowedBand(tapCount, (s1 + p1) / 2, (p2 + s2) / 2, window) };
    }
  }
}
