import {
  type Contents,
  type Doubt,
  DOUBT_KINDS,
  type DoubtKind,
  type Entry,
  reviewedLayer,
} from '../model/annotation.ts';
import type { HeartId } from '../model/fetus.ts';
import type { Stretch } from '../model/stretch.ts';
import { compareBeats, type Comparison } from './comparison.ts';
import { changedStretch, endOf, isInPart, timesOf, widened, withNeighbours } from './contents.ts';
import { CONTEXT_BEATS, oddIntervals, openDoubts } from './doubts.ts';

/** An edit is looked at again with the part that holds it, and a day has few enough parts to add up at once. */
const PART_SECONDS = 120;
/** No rule reaches further than this, but by counting beats. */
const REACH_SECONDS = 2;

export interface Subject {
  contents: Contents;
  heart: HeartId;
  /** The beats of the set compared with. */
  reference?: Entry[];
  durationSeconds: number;
}

/** What is found from a part's start up to, and without, its end. */
export interface Part extends Stretch {
  times: Float64Array;
  /** Settled or not. */
  oddIntervals: Doubt[];
  comparison?: Comparison;
  doubts: Record<DoubtKind, Doubt[]>;
}

export interface Findings extends Subject {
  parts: Part[];
}

function examinePart({ contents, heart, reference, durationSeconds }: Subject, part: Stretch): Part {
  const isOwn = (timed: { seconds: number }): boolean => isInPart(part, timed);
  const context = withNeighbours(contents[heart], part, CONTEXT_BEATS);
  const beats = context.filter(isOwn);
  const intervals = oddIntervals(context, heart, durationSeconds).filter(isOwn);
  const comparison = reference && compareBeats(reference, contents[heart], part);
  const doubts = openDoubts(contents, heart, { beats, intervals, comparison });
  return { ...part, times: Float64Array.from(timesOf(beats)), oddIntervals: intervals, comparison, doubts };
}

/** Where the findings may differ from earlier ones. */
function staleStretch(subject: Subject, earlier: Findings): Stretch | undefined {
  const changed = changedStretch(earlier.contents, subject.contents);
  if (!changed) return undefined;
  const beats = subject.contents[subject.heart];
  const context = withNeighbours(beats, changed, CONTEXT_BEATS);
  const startSeconds = context[0] === beats[0] ? 0 : context[0].seconds;
  const endSeconds = context.at(-1) === beats.at(-1) ? Infinity : context[context.length - 1].seconds;
  return widened({ startSeconds, endSeconds }, REACH_SECONDS);
}

/** Looks over a set. Given earlier findings, it looks again only where the set has changed since. */
export function examine(subject: Subject, earlier?: Findings): Findings {
  const isComparable =
    earlier && (['heart', 'reference', 'durationSeconds'] as const).every((field) => earlier[field] === subject[field]);
  const stale = isComparable && staleStretch(subject, earlier);
  const count = Math.floor(subject.durationSeconds / PART_SECONDS) + 1;
  const parts = Array.from({ length: count }, (_, index) => {
    const part = {
      startSeconds: index * PART_SECONDS,
      endSeconds: index + 1 < count ? (index + 1) * PART_SECONDS : Infinity,
    };
    const isStale = stale && stale.startSeconds < part.endSeconds && stale.endSeconds >= part.startSeconds;
    return isComparable && !isStale ? earlier.parts[index] : examinePart(subject, part);
  });
  return { ...subject, parts };
}

export function doubtCounts({ parts }: Findings): Record<DoubtKind, number> {
  const countOf = (kind: DoubtKind): number => parts.reduce((sum, { doubts }) => sum + doubts[kind].length, 0);
  return Object.fromEntries(DOUBT_KINDS.map((kind) => [kind, countOf(kind)])) as Record<DoubtKind, number>;
}

export const reviewedSeconds = (contents: Contents, heart: HeartId): number =>
  contents[reviewedLayer(heart)].reduce((sum, stretch) => sum + endOf(stretch) - stretch.seconds, 0);

/** How far a person has come with one heart of a set. */
export interface Progress {
  beatCount: number;
  /** 0 to 1. */
  reviewedShare: number;
  /** Of every kind, whether or not the editor's queue shows it. */
  openDoubts: number;
}

export function progressOf(contents: Contents, heart: HeartId, durationSeconds: number): Progress {
  const counts = doubtCounts(examine({ contents, heart, durationSeconds }));
  return {
    beatCount: contents[heart].length,
    reviewedShare: durationSeconds && reviewedSeconds(contents, heart) / durationSeconds,
    openDoubts: Object.values(counts).reduce((sum, count) => sum + count),
  };
}
