import { totalScore } from '../../../src-dsp/annotation/comparison.ts';
import { indexAfter, indexFrom, overlapping, within } from '../../../src-dsp/annotation/contents.ts';
import { disagreements } from '../../../src-dsp/annotation/doubts.ts';
import { doubtCounts, examine, type Findings, reviewedSeconds } from '../../../src-dsp/annotation/findings.ts';
import { type Tachogram, tachogram } from '../../../src-dsp/annotation/tachogram.ts';
import { type Doubt, type DoubtKind, type Entry, reviewedLayer } from '../../../src-dsp/model/annotation.ts';
import type { HeartId } from '../../../src-dsp/model/fetus.ts';
import type { Stretch } from '../../../src-dsp/model/stretch.ts';
import { type BeatScore, unscoredCount } from '../../../src-dsp/scoring/match.ts';
import type { ReviewScope, Search } from './schemas.ts';
import type { AnnotationServices } from './sets.ts';

/** More beats than this cannot be told apart on any screen. */
const MAX_BEATS_IN_VIEW = 1500;

export interface MarksInView extends Record<HeartId | 'other' | 'notes' | 'spans' | 'reviewed', Entry[]> {
  /** There are too many beats to draw, and none are given. */
  isCrowded: boolean;
  doubts: Doubt[];
}

export interface Overview {
  beatCount: number;
  reviewed: Entry[];
  reviewedSeconds: number;
  doubtCounts: Record<DoubtKind, number>;
  score?: BeatScore & { unscored: number };
  tachogram: Tachogram;
}

/** What the editor shows of a set.  */
export class Review {
  readonly #services: AnnotationServices;
  #last?: Findings;

  constructor(services: AnnotationServices) {
    this.#services = services;
    services.events.on('sessions.changed', () => (this.#last = undefined));
  }

  marks(scope: ReviewScope, stretch: Stretch, kinds: readonly DoubtKind[]): MarksInView {
    const { contents, reference = [] } = this.#sets(scope);
    const layers = [contents.fetal, contents.fetal2, contents.maternal, reference];
    const isCrowded = layers.some(
      (beats) => indexAfter(beats, stretch.endSeconds) - indexFrom(beats, stretch.startSeconds) > MAX_BEATS_IN_VIEW,
    );
    const [fetal, fetal2, maternal, other] = layers.map((beats) => (isCrowded ? [] : within(beats, stretch)));
    return {
      fetal,
      fetal2,
      maternal,
      other,
      isCrowded,
      doubts: isCrowded ? [] : this.#doubts(scope, stretch, kinds),
      notes: within(contents.notes, stretch).slice(0, MAX_BEATS_IN_VIEW),
      spans: overlapping(contents.spans, stretch),
      reviewed: overlapping(contents[reviewedLayer(scope.heart)], stretch),
    };
  }

  overview(scope: ReviewScope, columns: number): Overview {
    const findings = this.#findings(scope);
    const { contents, heart, reference, parts } = findings;
    const score = reference && totalScore(parts.flatMap(({ comparison }) => comparison ?? []));
    return {
      beatCount: contents[heart].length,
      reviewed: contents[reviewedLayer(heart)],
      reviewedSeconds: reviewedSeconds(contents, heart),
      doubtCounts: doubtCounts(findings),
      score: score && { ...score, unscored: unscoredCount(contents[heart].length, score) },
      tachogram: tachogram(findings, columns),
    };
  }

  /** The nearest place of a kind, strictly before or after a time. */
  find(search: Search): (Pick<Doubt, 'seconds'> & Partial<Doubt>) | undefined {
    const { fromSeconds, direction } = search;
    const candidates = this.#places(search).flatMap(
      (places) => places[direction > 0 ? indexAfter(places, fromSeconds) : indexFrom(places, fromSeconds) - 1] ?? [],
    );
    return candidates.sort((a, b) => direction * (a.seconds - b.seconds)).at(0);
  }

  #doubts(scope: ReviewScope, stretch: Stretch, kinds: readonly DoubtKind[]): Doubt[] {
    const parts = this.#findings(scope).parts.filter(
      (part) => part.startSeconds <= stretch.endSeconds && part.endSeconds > stretch.startSeconds,
    );
    return parts.flatMap(({ doubts }) => kinds.flatMap((kind) => within(doubts[kind], stretch)));
  }

  #places(search: Search): (Entry | Doubt)[][] {
    const { contents } = this.#sets(search);
    if (search.target === 'beat') return [contents[search.heart]];
    if (search.target === 'mark') return [contents.notes, contents.spans];
    return this.#findings(search).parts.flatMap(({ doubts, comparison }) => {
      if (search.target === 'doubt') return search.kinds.map((kind) => doubts[kind]);
      return comparison ? [disagreements(comparison)] : [];
    });
  }

  #sets({ id, setId, otherSetId, heart }: ReviewScope): Pick<Findings, 'contents' | 'reference'> {
    const { sets } = this.#services;
    const reference = otherSetId === undefined ? undefined : sets.contents({ id, setId: otherSetId })[heart];
    return { contents: sets.contents({ id, setId }), reference };
  }

  #findings(scope: ReviewScope): Findings {
    const { durationSeconds } = this.#services.sessions.get(scope.id);
    return (this.#last = examine({ ...this.#sets(scope), heart: scope.heart, durationSeconds }, this.#last));
  }
}
