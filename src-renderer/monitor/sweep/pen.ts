import { type PlacedLane, yAt } from '../../charts/ecg/lanes.ts';
import type { Surface } from '../../charts/surface.ts';
import type { Columns } from './columns.ts';

/** The blank that runs ahead of the pen and parts the new from the old. */
export const ERASER_PX = 20;

/** Draws lanes from left to right and round again, adding only the new columns at each frame. */
export class SweepPen {
  readonly #surface: Surface;
  readonly #lanes: readonly PlacedLane[];
  readonly #waves: readonly Columns[];
  readonly #drawn: number[];
  #erased = 0;

  /** The surface is blank. `waves` follow the order of `lanes`. */
  constructor(surface: Surface, lanes: readonly PlacedLane[], waves: readonly Columns[]) {
    this.#surface = surface;
    this.#lanes = lanes;
    this.#waves = waves;
    this.#drawn = lanes.map(() => 0);
  }

  drawTo(head: number): void {
    const { context, width, height, palette } = this.#surface;
    const oldest = head + ERASER_PX - width;
    for (let from = Math.max(this.#erased, oldest); from < head + ERASER_PX;) {
      const length = Math.min(head + ERASER_PX - from, width - (from % width));
      context.clearRect(from % width, 0, length, height);
      this.#erased = from += length;
    }
    this.#lanes.forEach((lane, l) => {
      const wave = this.#waves[l];
      const end = Math.min(head, wave.end);
      // A lead at the rail stays near its own lane.
      const [ceiling, floor] = [lane.top - lane.height / 4, lane.top + (5 * lane.height) / 4];
      const within = (value: number): number => Math.min(floor, Math.max(ceiling, yAt(lane, value)));
      context.fillStyle = palette[lane.colour ?? 'ecg'];
      for (let column = Math.max(this.#drawn[l], oldest); column < end; column++) {
        const [high, low] = [within(wave.maxAt(column)), within(wave.minAt(column))];
        if (!Number.isNaN(high)) context.fillRect(column % width, high - 0.5, 1, low - high + 1);
      }
      this.#drawn[l] = Math.max(this.#drawn[l], end);
    });
  }
}
