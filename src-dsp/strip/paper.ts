export const PAPER_SPEEDS = [1, 2, 3] as const;
export const PAPER_SCALES = ['50-210', '30-240'] as const;
export const PAGE_SIZES = ['a4', 'letter'] as const;

export type PageSize = (typeof PAGE_SIZES)[number];

/** A kind of CTG paper. The screen and the printed report take their geometry from here. */
export type Paper = {
  cmPerMinute: (typeof PAPER_SPEEDS)[number];
  scale: (typeof PAPER_SCALES)[number];
  /** Draws the second twin `TWIN_OFFSET_BPM` too high, to part two traces that overlap. No number shifts. */
  hasTwinOffset?: boolean;
};

/** As CTG monitors offer it. */
export const TWIN_OFFSET_BPM = 20;

export const DEFAULT_PAPER: Paper = { cmPerMinute: 1, scale: '50-210' };

/** European and North American paper. Each centimetre has a heavy line and a label. */
const RATE_SCALES = {
  '50-210': { lowBpm: 50, highBpm: 210, bpmPerCm: 20 },
  '30-240': { lowBpm: 30, highBpm: 240, bpmPerCm: 30 },
};
const UC_PANEL_MM = 40;
export const UC_FULL_SCALE = 100;

/** In text sizes: the rows of labels above and between the panels, and the column of numbers at the left. */
const CLASS_BAND = 1.35;
const EVENT_BAND = 1.7;
const TIME_BAND = 2;
const FOOT = 0.7;
const GUTTER = 2.8;

export interface PaperSize {
  paper: Paper;
  /** Without a uterine trace, its panel shrinks to a line of text. */
  hasUc: boolean;
  /** Adds a row at the top for the FIGO class. */
  hasBand?: boolean;
  /** In the drawing's units: pixels on a screen, points in a PDF. */
  textSize: number;
  unitsPerMm: number;
}

export interface PaperLayout extends PaperSize {
  lowBpm: number;
  highBpm: number;
  bpmPerCm: number;
  unitsPerSecond: number;
  left: number;
  bandBottom: number;
  rateTop: number;
  rateBottom: number;
  ucTop: number;
  ucBottom: number;
  height: number;
}

export function layPaper(size: PaperSize): PaperLayout {
  const { paper, hasUc, textSize, unitsPerMm } = size;
  const scale = RATE_SCALES[paper.scale];
  const bandBottom = size.hasBand ? CLASS_BAND * textSize : 0;
  const rateTop = bandBottom + EVENT_BAND * textSize;
  const rateBottom = rateTop + ((scale.highBpm - scale.lowBpm) / scale.bpmPerCm) * 10 * unitsPerMm;
  const ucTop = rateBottom + TIME_BAND * textSize;
  const ucBottom = ucTop + (hasUc ? UC_PANEL_MM * unitsPerMm : textSize);
  return {
    ...size,
    ...scale,
    unitsPerSecond: (paper.cmPerMinute * 10 * unitsPerMm) / 60,
    left: GUTTER * textSize,
    bandBottom,
    rateTop,
    rateBottom,
    ucTop,
    ucBottom,
    height: ucBottom + FOOT * textSize,
  };
}

/** The paper enlarged or reduced to a height, alike in both directions, so that slopes look as they do in print. */
export function fitPaper(size: Omit<PaperSize, 'unitsPerMm'>, height: number): PaperLayout {
  const [fixed, unit] = [0, 1].map((unitsPerMm) => layPaper({ ...size, unitsPerMm }).height);
  return layPaper({ ...size, unitsPerMm: Math.max(0.5, (height - fixed) / (unit - fixed)) });
}

export function describePaper({ cmPerMinute, scale }: Paper): string {
  return `${cmPerMinute} cm/min, ${RATE_SCALES[scale].bpmPerCm} bpm/cm`;
}
