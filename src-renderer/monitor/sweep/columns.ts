import type { Envelope } from '../../../src-main/storage/pyramid.ts';
import type { LiveWave } from '../../../src-main/ward/bed/live.ts';
import { PX_PER_MM } from '../../charts/ecg/scale.ts';

/** 25 mm a second, a column a pixel. */
export const COLUMNS_PER_SECOND = 25 * PX_PER_MM;
/** More than any screen is wide. */
const KEPT_COLUMNS = 4096;

/** A wave's recent past as the least and greatest value in each column of pixels, counted from the feed's start. */
export class Columns {
  /** The columns before this one are complete. */
  end = 0;
  readonly #min = new Float32Array(KEPT_COLUMNS).fill(NaN);
  readonly #max = new Float32Array(KEPT_COLUMNS).fill(NaN);
  #nextSample = 0;
  #last = NaN;

  add({ rateHz, firstSample, values }: LiveWave): void {
    if (firstSample !== this.#nextSample) this.#last = NaN;
    this.#nextSample = firstSample + values.length;
    values.forEach((value, i) => {
      const column = Math.floor(((firstSample + i) / rateHz) * COLUMNS_PER_SECOND);
      // A column starts from the sample before it, which joins it to its neighbour. A slow wave fills several.
      for (this.end = Math.max(this.end, column - KEPT_COLUMNS); this.end < column;) {
        const slot = ++this.end % KEPT_COLUMNS;
        this.#min[slot] = this.#max[slot] = this.#last;
      }
      this.#last = value;
      if (Number.isNaN(value)) return;
      const slot = column % KEPT_COLUMNS;
      if (!(this.#min[slot] <= value)) this.#min[slot] = value;
      if (!(this.#max[slot] >= value)) this.#max[slot] = value;
    });
  }

  /** NaN in a gap. */
  minAt = (column: number): number => this.#min[column % KEPT_COLUMNS];
  maxAt = (column: number): number => this.#max[column % KEPT_COLUMNS];

  /** The newest columns, up to `seconds` of them. */
  envelope(seconds: number): Envelope {
    const length = Math.min(this.end, Math.floor(seconds * COLUMNS_PER_SECOND));
    const [min, max] = [this.minAt, this.maxAt].map((at) =>
      Float32Array.from({ length }, (_, i) => at(this.end - length + i)),
    );
    return { startSeconds: 0, stepSeconds: 1 / COLUMNS_PER_SECOND, isExact: false, min, max };
  }
}
