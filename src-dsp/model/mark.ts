import type { HeartId } from './fetus.ts';

/** One annotation, as WFDB defines it. Fields that are absent are 0 or empty in a file. */
export interface Mark {
  seconds: number;
  /** An MIT annotation code, 1 to 49. */
  code: number;
  text?: string;
  subtype?: number;
  channel?: number;
  num?: number;
}

/** The marks of one annotation file, in time order. */
export interface MarkSet {
  /** The file's extension: fqrs, mqrs, atr. */
  annotator: string;
  /** Whose beats these are; absent where the set holds none. */
  heart?: HeartId;
  marks: Mark[];
}

export const ANNOTATORS: Record<HeartId, string> = { fetal: 'fqrs', fetal2: 'fqrs2', maternal: 'mqrs' };

export const NORMAL_BEAT = 1;
export const NOTE = 22;
/** A span is two marks with the same text: WFDB's waveform onset and end. */
export const SPAN_START = 39;
const SPAN_END = 40;

export const BEAT_TYPES = [
  { code: NORMAL_BEAT, name: 'Normal' },
  { code: 8, name: 'Atrial premature' },
  { code: 5, name: 'Ventricular premature' },
  { code: 9, name: 'Supraventricular premature' },
  { code: 7, name: 'Junctional premature' },
  { code: 4, name: 'Aberrated atrial premature' },
  { code: 41, name: 'R on T' },
  { code: 6, name: 'Fusion' },
  { code: 34, name: 'Atrial escape' },
  { code: 11, name: 'Junctional escape' },
  { code: 35, name: 'Supraventricular escape' },
  { code: 10, name: 'Ventricular escape' },
  { code: 2, name: 'Left bundle branch block' },
  { code: 3, name: 'Right bundle branch block' },
  { code: 25, name: 'Bundle branch block' },
  { code: 12, name: 'Paced' },
  { code: 38, name: 'Paced fusion' },
  { code: 13, name: 'Unclassified' },
  { code: 30, name: 'Learning' },
  { code: 31, name: 'Ventricular flutter wave' },
] as const;

const BEAT_CODES = new Set<number>(BEAT_TYPES.map(({ code }) => code));
/** WFDB's symbols, indexed by code; a space where a code has none. */
const SYMBOLS = ' NLRaVFJASEj/Q~ | sT*D"=pB^t+u?![]en@xf()r';

export function isBeat(code: number): boolean {
  return BEAT_CODES.has(code);
}

export function markSymbol(code: number): string {
  return SYMBOLS[code]?.trim() || `[${code}]`;
}

export function markCode(symbol: string): number | undefined {
  const code = symbol.length === 1 ? SYMBOLS.indexOf(symbol) : Number(/^\[([1-4]\d)\]$/.exec(symbol)?.[1]);
  return code > 0 ? code : undefined;
}

export function beatSeconds(marks: readonly Mark[]): number[] {
  return marks.filter(({ code }) => isBeat(code)).map(({ seconds }) => seconds);
}

/** One heart's beats as the set that is written to `.fqrs`, `.fqrs2` or `.mqrs`. */
export function beatSet(heart: HeartId, seconds: readonly number[]): MarkSet {
  return { annotator: ANNOTATORS[heart], heart, marks: seconds.map((at) => ({ seconds: at, code: NORMAL_BEAT })) };
}

export function inTimeOrder(marks: readonly Mark[]): Mark[] {
  return marks.toSorted((a, b) => a.seconds - b.seconds);
}

interface MarkedSpan {
  startSeconds: number;
  endSeconds: number;
  text: string;
}

export function spanMarks({ startSeconds, endSeconds, text }: MarkedSpan): Mark[] {
  return [
    { seconds: startSeconds, code: SPAN_START, text },
    { seconds: endSeconds, code: SPAN_END, text },
  ];
}

/** Joins each start with the next end of the same text. Every other mark is a point. */
export function splitSpans(marks: readonly Mark[]): { spans: MarkedSpan[]; points: Mark[] } {
  const open = new Map<string, Mark[]>();
  const joined = new Set<Mark>();
  const spans: MarkedSpan[] = [];
  for (const mark of marks) {
    const { code, text } = mark;
    if (!text || (code !== SPAN_START && code !== SPAN_END)) continue;
    const starts = open.get(text) ?? [];
    open.set(text, starts);
    const start = code === SPAN_END ? starts.shift() : undefined;
    if (code === SPAN_START) starts.push(mark);
    if (!start) continue;
    spans.push({ startSeconds: start.seconds, endSeconds: mark.seconds, text });
    joined.add(start).add(mark);
  }
  return { spans, points: marks.filter((mark) => !joined.has(mark)) };
}
