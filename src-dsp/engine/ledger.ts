import type { Beat } from '../model/detection.ts';
import type { FoundBeat } from './common/found-beat.ts';
import { samplesIn, WORK_RATE_HZ } from './common/timebase.ts';

/** Two windows place the same beat within this distance of each other. */
export const SAME_BEAT = samplesIn(0.03);
const REFRACTORY = samplesIn(0.18);

export interface Entry {
  settled: Beat[];
  provisional: Beat[];
}

/** Joins one heart's beats from overlapping windows into a single list in which nothing is ever taken back. */
export class Ledger {
  private last = -Infinity;

  /**
   * Settles the window's beats from `from` up to `until`, in samples of the recording, and gives the later ones
   * as provisional. The window starts at `windowStart`.
   */
  enter(found: readonly FoundBeat[], windowStart: number, from: number, until: number): Entry {
    const settled: Beat[] = [];
    const provisional: Beat[] = [];
    let previous = this.last;
    found.forEach(({ position, confidence, follows }, i) => {
      const at = windowStart + position;
      if (at < from || at < previous + REFRACTORY) return;
      const isLinked = follows && i > 0 && Math.abs(windowStart + found[i - 1].position - previous) <= SAME_BEAT;
      (at < until ? settled : provisional).push({ seconds: at / WORK_RATE_HZ, confidence, follows: isLinked });
      previous = at;
      if (at < until) this.last = at;
    });
    return { settled, provisional };
  }
}
