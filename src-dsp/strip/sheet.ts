import {
  type ClassSpan,
  type Ctg,
  type CtgEvent,
  eachFetus,
  type FetalReading,
  isShared,
  type Span,
  type Traces,
  type WithTwin,
} from '../model/ctg.ts';
import { TWIN_NAMES } from '../model/fetus.ts';
import { worstBand } from '../model/verdict.ts';
import { type Paper, type PaperLayout, TWIN_OFFSET_BPM, UC_FULL_SCALE } from './paper.ts';

export type Ink = keyof Traces | 'text' | 'textMuted' | 'paper' | 'gridMinor' | 'gridMajor' | 'normalBand';

/** Points as x, y, x, y... */
export type Points = readonly number[];

/** All that the strip needs of a canvas or a PDF page. */
export interface Pen {
  stroke(lines: readonly Points[], ink: Ink, width: number, dash?: number): void;
  fill(polygon: Points, ink: Ink, opacity?: number): void;
  /** `y` is the middle of the letters. */
  write(text: string, x: number, y: number, ink: Ink): void;
  measure(text: string): number;
}

export interface StripMark {
  seconds: number;
  label: string;
  /** Absent for what staff noted. */
  alarm?: 'clinical' | 'technical';
}

export type StripReading = Partial<Pick<Ctg, 'baseline' | 'events'>>;

export type StripCtg = Traces &
  WithTwin<StripReading> &
  Partial<Pick<Ctg, 'sources' | 'ucNote'>> & { band?: readonly ClassSpan[] };

/** A reading as the strip shows it. FIGO's classes are for labour alone. */
export const withBand = (ctg: Ctg): StripCtg =>
  ctg.summary.nst
    ? ctg
    : { ...ctg, band: worstBand(eachFetus<FetalReading>(ctg).map(({ summary }) => summary.figo.band)) };

/** One fetus on the strip. */
export interface StripFetus {
  trace: Float32Array;
  ink: 'fhr' | 'fhr2';
  /** Absent unless there are twins. */
  name?: string;
  /** How much too high it is drawn. */
  offsetBpm: number;
  baseline?: Float32Array;
  /** Those that twins share are the first's. */
  events: CtgEvent[];
}

export function stripFetuses({ fhr, fhr2, baseline, events = [], twin }: StripCtg, paper: Paper): StripFetus[] {
  const first: StripFetus = { trace: fhr, ink: 'fhr', offsetBpm: 0, baseline, events };
  if (!fhr2) return [first];
  return [
    { ...first, name: TWIN_NAMES.fetal },
    {
      trace: fhr2,
      ink: 'fhr2',
      name: TWIN_NAMES.fetal2,
      offsetBpm: paper.hasTwinOffset ? TWIN_OFFSET_BPM : 0,
      baseline: twin?.baseline,
      events: twin?.events?.filter(({ kind }) => !isShared(kind)) ?? [],
    },
  ];
}

export const hasUterineTrace = ({ uc, ucNote }: StripCtg): boolean =>
  !ucNote && (ucNote === null || uc.some((value) => !Number.isNaN(value)));

/** A stretch of paper under a pen. */
export class Sheet {
  readonly pen: Pen;
  readonly layout: PaperLayout;
  readonly view: Span;
  /** The width of a fine line. */
  readonly hairline: number;

  constructor(pen: Pen, layout: PaperLayout, view: Span, hairline: number) {
    this.pen = pen;
    this.layout = layout;
    this.view = view;
    this.hairline = hairline;
  }

  get right(): number {
    return this.x(this.view.end);
  }

  /** Times outside the view fall on its edge. */
  x(seconds: number): number {
    const { start, end } = this.view;
    return this.layout.left + (Math.min(end, Math.max(start, seconds)) - start) * this.layout.unitsPerSecond;
  }

  rateY(bpm: number): number {
    const { rateTop, rateBottom, lowBpm, highBpm } = this.layout;
    return between(rateBottom, rateTop, (bpm - lowBpm) / (highBpm - lowBpm));
  }

  ucY(units: number): number {
    return between(this.layout.ucBottom, this.layout.ucTop, units / UC_FULL_SCALE);
  }

  shows({ start, end }: Span): boolean {
    return end >= this.view.start && start < this.view.end;
  }

  box(left: number, top: number, right: number, bottom: number, ink: Ink, opacity?: number): void {
    this.pen.fill([left, top, right, top, right, bottom, left, bottom], ink, opacity);
  }

  /** Points up for a positive size. */
  triangle(x: number, y: number, size: number, ink: Ink): void {
    this.pen.fill([x, y - size, x + size, y + size, x - size, y + size], ink);
  }

  /** Text on a patch of clear paper, kept inside the view. Gives where it ends. */
  label(text: string, x: number, y: number, ink: Ink): number {
    const { left, textSize } = this.layout;
    const width = this.pen.measure(text);
    const start = Math.max(left + textSize / 4, Math.min(x, this.right - width - textSize / 4));
    const end = start + width + textSize / 5;
    this.box(start - textSize / 5, y - 0.55 * textSize, end, y + 0.55 * textSize, 'paper', 0.8);
    this.pen.write(text, start, y, ink);
    return end;
  }
}

function between(from: number, to: number, share: number): number {
  return from + (to - from) * Math.min(1, Math.max(0, share));
}
