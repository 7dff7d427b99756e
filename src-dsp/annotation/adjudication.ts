// Makes one reference of several annotators' sets: what they share goes in, and the rest is settled by a person.
import { type Contents, type Entry, reviewedLayer } from '../model/annotation.ts';
import { HEART_IDS, HEART_WORDS, type HeartId, kindOfHeart } from '../model/fetus.ts';
import type { Stretch } from '../model/stretch.ts';
import { DEFAULT_MATCH_WINDOW_SECONDS } from '../scoring/match.ts';
import { median } from '../signal/statistics.ts';
import { compareEntries, emptyContents, endOf, indexAfter, nearest, within } from './contents.ts';
import { MIN_INTERVAL_SECONDS, type PlannedEdit, relink, spanEntry, tidy } from './edits.ts';

/** A longer run of disagreement is cut up, so that each piece can be judged on one page. */
const MAX_DISPUTE_SECONDS = 5;
/** It is not cut between marks this close, which may be one beat in two places. */
const SAME_BEAT_SECONDS = 0.15;

export const stretchOf = (entry: Entry): Stretch => ({ startSeconds: entry.seconds, endSeconds: endOf(entry) });

/** In time order, each with at most one beat of each list, and all within the match window of its first. */
function* groupsOf(beatLists: readonly Entry[][]): Generator<Entry[]> {
  const next = beatLists.map(() => 0);
  const headSeconds = (list: number): number => beatLists[list][next[list]]?.seconds ?? Infinity;
  for (;;) {
    const reach = Math.min(...next.map((_, list) => headSeconds(list))) + DEFAULT_MATCH_WINDOW_SECONDS + 1e-9;
    if (reach === Infinity) return;
    yield beatLists.flatMap((beats, list) => (headSeconds(list) <= reach ? [beats[next[list]++]] : []));
  }
}

/** The beats that all have, with the same type, and the stretches of those between them. */
export function commonBeats(beatLists: readonly Entry[][], heart: HeartId): { beats: Entry[]; disputes: Entry[] } {
  const beats: Entry[] = [];
  const disputes: Entry[] = [];
  let open: Entry | undefined;
  for (const group of groupsOf(beatLists)) {
    const times = group.map(({ seconds }) => seconds);
    const { code } = group[0];
    if (group.length === beatLists.length && group.every((beat) => beat.code === code)) {
      const beat: Entry = { seconds: tidy(median(times)), code, isConfirmed: true };
      // No rate is known across a dispute until it is settled.
      if (open || group.some(({ isAfterGap }) => isAfterGap)) beat.isAfterGap = true;
      beats.push(beat);
      open = undefined;
      continue;
    }
    const [first, last] = [Math.min(...times), Math.max(...times)];
    if (open && (last - open.seconds <= MAX_DISPUTE_SECONDS || first - endOf(open) < SAME_BEAT_SECONDS)) {
      open.endSeconds = Math.max(last, endOf(open));
    } else disputes.push((open = { ...spanEntry(first, last), text: heart }));
  }
  return { beats, disputes };
}

function sharedStretches(one: readonly Entry[], other: readonly Entry[]): Entry[] {
  const shared: Entry[] = [];
  for (let [a, b] = [0, 0]; a < one.length && b < other.length; endOf(one[a]) < endOf(other[b]) ? a++ : b++) {
    const [start, end] = [Math.max(one[a].seconds, other[b].seconds), Math.min(endOf(one[a]), endOf(other[b]))];
    if (end > start) shared.push(spanEntry(start, end));
  }
  return shared;
}

function joinedSpans(spans: readonly Entry[]): Entry[] {
  const joined: Entry[] = [];
  for (const span of spans.toSorted(compareEntries)) {
    const last = joined.findLast(({ text }) => text === span.text);
    if (last && endOf(last) >= span.seconds) last.endSeconds = Math.max(endOf(last), endOf(span));
    else joined.push({ ...span });
  }
  return joined;
}

/** The reference before anything is settled. A heart that the study leaves out is taken from the fullest set. */
export function draftReference(sets: readonly Contents[], hearts: readonly HeartId[]): Contents {
  const draft = emptyContents();
  for (const heart of HEART_IDS) {
    const beatLists = sets.map((set) => set[heart]);
    if (!hearts.includes(kindOfHeart(heart))) {
      draft[heart] = [...beatLists.reduce((most, beats) => (beats.length > most.length ? beats : most))];
      continue;
    }
    const { beats, disputes } = commonBeats(beatLists, heart);
    draft[heart] = beats;
    draft.disputes = draft.disputes.concat(disputes);
    draft[reviewedLayer(heart)] = sets.map((set) => set[reviewedLayer(heart)]).reduce(sharedStretches);
  }
  draft.spans = joinedSpans(sets.flatMap(({ spans }) => spans));
  const notes = sets.flatMap((set) => set.notes).sort(compareEntries);
  draft.notes = notes.filter((note, index) => index === 0 || compareEntries(note, notes[index - 1]) !== 0);
  for (const entries of Object.values(draft)) entries.sort(compareEntries);
  return draft;
}

/** Closes a dispute with one annotator's beats or, without `chosen`, with those that the reference has there now. */
export function planSettlement(
  reference: Contents,
  dispute: Entry,
  chosen?: { name: string; contents: Contents },
): PlannedEdit {
  const heart = dispute.text as HeartId;
  const stretch = stretchOf(dispute);
  let change: { removed: Entry[]; added: Entry[] } = { removed: [], added: [] };
  if (chosen) {
    const [beats, theirs] = [reference[heart], chosen.contents[heart]];
    const removed = within(beats, stretch);
    const after = indexAfter(beats, stretch.endSeconds);
    const [previous, next] = [beats[after - removed.length - 1], beats[after]];
    const isClear = ({ seconds }: Entry): boolean =>
      [previous, next].every((beat) => !beat || Math.abs(beat.seconds - seconds) > MIN_INTERVAL_SECONDS);
    const open = reference.disputes.filter((other) => other !== dispute && other.text === heart);
    const hasGap = (from: Entry | undefined, to: Entry, theirTo = to): boolean =>
      theirTo.isAfterGap === true ||
      within(open, { startSeconds: from?.seconds ?? 0, endSeconds: to.seconds }).length > 0;
    const added = within(theirs, stretch)
      .filter(isClear)
      .map((beat, index): Entry => {
        const isAfterGap = index === 0 ? hasGap(previous, beat) : beat.isAfterGap;
        return { seconds: beat.seconds, code: beat.code, isConfirmed: true, ...(isAfterGap && { isAfterGap }) };
      });
    change = { removed, added };
    if (next) change = relink(change, next, hasGap(added.at(-1) ?? previous, next, nearest(theirs, next.seconds)));
  }
  return {
    patch: { removed: { [heart]: change.removed, disputes: [dispute] }, added: { [heart]: change.added } },
    summary: chosen
      ? `Took the ${HEART_WORDS[heart]} beats of ${chosen.name}`
      : `Kept the reference’s ${HEART_WORDS[heart]} beats`,
    seconds: dispute.seconds,
  };
}
