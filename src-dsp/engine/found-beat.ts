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
