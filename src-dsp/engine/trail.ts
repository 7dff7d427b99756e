import { samplesIn, type SampleRange } from './common/timebase.ts';
import type { Memory } from './fetal/memory.ts';
import type { Prior } from './separate.ts';

/** A fetus that has not been seen for so long must prove itself afresh. */
const MEMORY_LASTS = samplesIn(600);

/** What earlier windows have found of one fetus. */
export class Trail {
  private previous: (Prior & { start: number }) | undefined;
  private remembered: { memory: Memory; window: SampleRange } | undefined;

  get isShown(): boolean {
    return this.previous?.fetus !== undefined;
  }

  get isRemembered(): boolean {
    return this.remembered !== undefined;
  }

  keep(next: Prior, window: SampleRange): void {
    this.previous = { ...next, start: window.start };
    if (next.memory) this.remembered = { memory: next.memory, window };
    else if (this.remembered && window.end - this.remembered.window.end > MEMORY_LASTS) this.remembered = undefined;
  }

  /** Live, windows overlap so much that the last one's beats are the start. Offline, only the memory carries over. */
  priorAt(start: number, isLive: boolean): Prior {
    const { previous, remembered } = this;
    const memory = remembered && {
      ...remembered.memory,
      lastBeat: remembered.memory.lastBeat + remembered.window.start - start,
    };
    if (!isLive || !previous) return { maternal: [], memory };
    const moved = (positions: readonly number[]): number[] =>
      positions.map((position) => position + previous.start - start).filter((position) => position > 0);
    const { maternal, fetus, guess } = previous;
    return {
      maternal: moved(maternal),
      fetus: fetus && { ...fetus, beats: moved(fetus.beats) },
      guess: guess && moved(guess),
      memory,
    };
  }
}
