import type { SampleRange } from './timebase.ts';

/** A beat that the engine stands behind, placed in samples from its window's start. */
export interface FoundBeat {
  position: number;
  confidence: number;
  /** Whether the signal shows that no beat lies between the previous one in the list and this. */
  follows: boolean;
}

export function positionsIn(beats: readonly FoundBeat[]): number[] {
  return beats.map((beat) => beat.position);
}

/** No interval is measured across a gap: it may hide a beat, and its length may be a guess. */
export function unlinkAcross(gaps: readonly SampleRange[], beats: readonly FoundBeat[]): FoundBeat[] {
  return beats.map((beat, i) => {
    const isAcrossGap = i > 0 && gaps.some(({ start, end }) => start < beat.position && end > beats[i - 1].position);
    return isAcrossGap ? { ...beat, follows: false } : beat;
  });
}
