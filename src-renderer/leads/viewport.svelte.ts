import type { LeadView } from '../../src-dsp/model/annotation.ts';
import type { Stretch } from '../../src-dsp/model/stretch.ts';
import { PX_PER_MM, SPEEDS_MM_PER_SECOND, type TimeScale } from '../charts/ecg/scale.ts';
import { preference } from '../shell/preferences.svelte.ts';

/** A place closer to an edge than this share of the width counts as out of view. */
const EDGE_SHARE = 0.04;
/** A page keeps a little of the last, so that no beat is only ever seen cut in half. */
const PAGE_SHARE = 0.9;

interface Opening {
  /** Keys the remembered choice of view. */
  name: string;
  view: LeadView;
  speedMmPerSecond: number;
}

/** Which stretch of the leads is on screen, and how it is drawn. */
export class Viewport {
  widthPx = $state(0);
  speedMmPerSecond = $state(0);
  /** 0 fits each lead to its lane. */
  gainMmPerMv = $state(0);
  /** The first of the session's leads in view, where not all fit. */
  firstLead = $state(0);
  readonly view: { value: LeadView };
  readonly #durationSeconds: () => number;
  #centreSeconds = $state(0);

  constructor({ name, view, speedMmPerSecond }: Opening, durationSeconds: () => number, centreSeconds: number) {
    this.view = preference(`${name}.view`, view);
    this.speedMmPerSecond = speedMmPerSecond;
    this.#durationSeconds = durationSeconds;
    this.#centreSeconds = centreSeconds;
  }

  get spanSeconds(): number {
    return this.widthPx / (this.speedMmPerSecond * PX_PER_MM);
  }

  get stretch(): Stretch {
    const startSeconds = Math.max(
      0,
      Math.min(this.#durationSeconds() - this.spanSeconds, this.#centreSeconds - this.spanSeconds / 2),
    );
    return { startSeconds, endSeconds: startSeconds + this.spanSeconds };
  }

  get scale(): TimeScale {
    return { startSeconds: this.stretch.startSeconds, pxPerSecond: this.speedMmPerSecond * PX_PER_MM };
  }

  /** From the slowest that is needed to show the whole recording. */
  get speeds(): number[] {
    const wholeSpeed = this.widthPx / PX_PER_MM / this.#durationSeconds();
    const slowest = SPEEDS_MM_PER_SECOND.findLast((speed) => speed <= wholeSpeed) ?? 0;
    return SPEEDS_MM_PER_SECOND.filter((speed) => speed >= Math.min(slowest, this.speedMmPerSecond));
  }

  /** Puts a time at a share of the width. */
  place(seconds: number, share = 0.5): void {
    this.#centreSeconds = seconds + (0.5 - share) * this.spanSeconds;
  }

  /** Moves only if the time is out of view. */
  reveal(seconds: number, share = 0.5): void {
    const at = (seconds - this.stretch.startSeconds) / this.spanSeconds;
    if (!(at >= EDGE_SHARE && at <= 1 - EDGE_SHARE)) this.place(seconds, share);
  }

  pan(bySeconds: number): void {
    this.place(this.stretch.startSeconds + bySeconds, 0);
  }

  /** Returns how far a page is, signed. */
  page(direction: 1 | -1): number {
    const bySeconds = direction * PAGE_SHARE * this.spanSeconds;
    this.pan(bySeconds);
    return bySeconds;
  }

  /** Keeps a time where it is on screen, or the middle if that time is out of view. */
  setSpeed(speedMmPerSecond: number, aboutSeconds: number): void {
    const { startSeconds, endSeconds } = this.stretch;
    const fixed =
      aboutSeconds >= startSeconds && aboutSeconds <= endSeconds ? aboutSeconds : (startSeconds + endSeconds) / 2;
    const share = (fixed - startSeconds) / this.spanSeconds;
    this.speedMmPerSecond = speedMmPerSecond;
    this.place(fixed, share);
  }

  zoom(steps: 1 | -1, aboutSeconds: number): void {
    const speed = this.speeds[this.speeds.indexOf(this.speedMmPerSecond) + steps];
    if (speed) this.setSpeed(speed, aboutSeconds);
  }
}
