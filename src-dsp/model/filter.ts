export const FILTER_DESIGNS = {
  lpst1: 'LPST I (tandem)',
  lpst2: 'LPST II',
  lpst3: 'LPST III (slopes matched)',
  remez: 'Parks-McClellan',
  kaiser: 'Kaiser window',
  hamming: 'Hamming window',
  hann: 'Hann window',
  blackman: 'Blackman window',
  bartlett: 'Bartlett window',
  rectangular: 'Rectangular window',
  sampled: 'Frequency sampling',
} as const;

export type FilterDesign = keyof typeof FILTER_DESIGNS;

export const FILTER_DESIGN_IDS = Object.keys(FILTER_DESIGNS) as FilterDesign[];

export const MIN_FILTER_TAPS = 3;
export const MAX_FILTER_TAPS = 65_535;

/** Where the lower stopband ends, the passband starts and ends, and the upper stopband starts. */
export type BandEdges = [s1: number, p1: number, p2: number, s2: number];

export interface FilterSpec {
  design: FilterDesign;
  /** For `lpst1`, of each of its two filters. */
  tapCount: number;
  edgesHz: BandEdges;
  rateHz: number;
}

export interface BandFigures {
  /** The edges between which the rest was measured. */
  edgesHz: BandEdges;
  passbandMaxDb: number;
  passbandMinDb: number;
  stopbandAttenuationDb: number;
  /** The wider of the two. */
  transitionHz: number;
}

export interface FilterResponse {
  atDesignEdges: BandFigures;
  /** Two transition widths inside each band; null where that leaves nothing of one. */
  clearOfEdges: BandFigures | null;
  /** From where the skirts meet the filter's own ripple. */
  atAchievedEdges: BandFigures;
  /** At any frequency: a filter may overshoot where nothing was asked of it. */
  peakGainDb: number;
}

/** The asked length, or the next one up that the design allows. */
export function allowedTapCount(design: FilterDesign, tapCount: number): number {
  const parity = design === 'lpst1' ? 0 : design === 'lpst2' || design === 'lpst3' ? 1 : tapCount % 2;
  return tapCount % 2 === parity ? tapCount : tapCount + 1;
}
