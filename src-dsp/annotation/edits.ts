// Turns what a person asks for into a patch. Nothing here reads a signal.
import { type Contents, type Entry, type Layer, reviewedLayer } from '../model/annotation.ts';
import type { Beat } from '../model/detection.ts';
import { HEART_WORDS, type HeartId } from '../model/fetus.ts';
import { InputError } from '../model/input-error.ts';
import { markSymbol, NORMAL_BEAT, NOTE, SPAN_START } from '../model/mark.ts';
import type { Stretch } from '../model/stretch.ts';
import { endOf, indexAfter, indexFrom, nearest, overlapping, type Patch, widened, within } from './contents.ts';
import { entryOf } from './marks.ts';

/** No heart beats twice within this, so a second mark there is a slip. */
export const MIN_INTERVAL_SECONDS = 0.05;
/** A found beat this close to a confirmed one is the same beat. */
const SAME_BEAT_SECONDS = 0.15;

type BeatEdit =
  | { type: 'add'; seconds: number }
  | { type: 'move'; moves: { from: number; to: number }[] }
  | ({ type: 'shift'; bySeconds: number } & Stretch)
  | ({ type: 'retype'; code: number } & Stretch)
  | ({ type: 'confirm' | 'delete' } & Stretch)
  | ({ type: 'replace'; beats: Beat[]; kept: Entry[] } & Stretch);

export type Edit =
  | (BeatEdit & { heart: HeartId })
  | ({ type: 'review'; heart: HeartId; isReviewed: boolean } & Stretch)
  | ({ type: 'span'; text: string } & Stretch)
  | { type: 'note'; seconds: number; text: string }
  | ({ type: 'erase' } & Stretch);

export interface PlannedEdit {
  patch: Patch;
  summary: string;
  /** Where the edit is, afterwards. */
  seconds: number;
}

interface Change {
  verb: string;
  removed: Entry[];
  added: Entry[];
  /** The entries that the user named, where the change also touches their neighbours. */
  subjects: Entry[];
}

const confirmed = (beat: Entry): Entry => ({ ...beat, isConfirmed: true });
/** Times are kept to the microsecond, so that a nudge and its opposite give back the same number. */
export const tidy = (seconds: number): number => Math.round(seconds * 1e6) / 1e6;

function rewrite(verb: string, removed: Entry[], change: (beat: Entry, index: number) => Entry): Change {
  const added = removed.map((beat, index) => confirmed(change(beat, index)));
  return { verb, removed, added, subjects: added };
}

/** Says of the beat after an edit whether its interval is now a heart period. */
export function relink<Changed extends Pick<Change, 'removed' | 'added'>>(
  change: Changed,
  next: Entry | undefined,
  isAfterGap: boolean,
): Changed {
  if (!next || Boolean(next.isAfterGap) === isAfterGap) return change;
  const relinked: Entry = { ...next, isAfterGap: true };
  if (!isAfterGap) delete relinked.isAfterGap;
  return { ...change, removed: change.removed.concat(next), added: change.added.concat(relinked) };
}

function replaceBeats(beats: Entry[], edit: Extract<BeatEdit, { type: 'replace' }>): Change {
  const kept = new Set(edit.kept);
  const after = indexAfter(beats, edit.endSeconds);
  const staying = [beats[indexFrom(beats, edit.startSeconds) - 1], ...within(edit.kept, edit), beats[after]].filter(
    Boolean,
  );
  const isNew = ({ seconds }: Entry): boolean =>
    Math.abs((nearest(staying, seconds)?.seconds ?? Infinity) - seconds) > SAME_BEAT_SECONDS;
  const found = edit.beats.map(entryOf);
  const added = within(found, edit).filter(isNew);
  let change: Change = {
    verb: 'Re-detected',
    removed: within(beats, edit).filter((beat) => !kept.has(beat)),
    added,
    subjects: added,
  };
  const next = beats.at(after);
  const refound = next && nearest(found, next.seconds);
  if (next)
    change = relink(
      change,
      next,
      !refound || Math.abs(refound.seconds - next.seconds) > SAME_BEAT_SECONDS || refound.isAfterGap === true,
    );
  return change;
}

function changeBeats(beats: Entry[], edit: BeatEdit): Change {
  switch (edit.type) {
    case 'add': {
      const added = [confirmed({ seconds: tidy(edit.seconds), code: NORMAL_BEAT })];
      return relink(
        { verb: 'Added', removed: [], added, subjects: added },
        beats[indexAfter(beats, edit.seconds)],
        false,
      );
    }
    case 'move': {
      const targets = new Map(edit.moves.map(({ from, to }) => [from, tidy(to)]));
      const moved = [...targets.keys()]
        .sort((a, b) => a - b)
        .flatMap((from) => within(beats, { startSeconds: from, endSeconds: from }));
      return rewrite('Moved', moved, (beat) => ({ ...beat, seconds: targets.get(beat.seconds) ?? beat.seconds }));
    }
    case 'shift':
      return rewrite('Nudged', within(beats, edit), (beat) => ({
        ...beat,
        seconds: tidy(beat.seconds + edit.bySeconds),
      }));
    case 'retype':
      return rewrite(`Set type ${markSymbol(edit.code)} on`, within(beats, edit), (beat) => ({
        ...beat,
        code: edit.code,
      }));
    case 'confirm':
      return rewrite('Confirmed', within(beats, edit), (beat) => beat);
    case 'delete': {
      const removed = within(beats, edit);
      const change = { verb: 'Deleted', removed, added: [], subjects: removed };
      // One false beat leaves a true interval behind. A run of them leaves a hole, across which no rate is known.
      const leavesHole = removed.length > 1 || removed.some((beat) => beat.isAfterGap);
      return leavesHole ? relink(change, beats[indexAfter(beats, edit.endSeconds)], true) : change;
    }
    case 'replace':
      return replaceBeats(beats, edit);
  }
}

/** Refuses a beat placed outside the recording, or on top of another. */
function checkPlaces(beats: Entry[], { removed, subjects }: Change, durationSeconds: number): void {
  const going = new Set(removed);
  const placed = subjects.toSorted((a, b) => a.seconds - b.seconds);
  placed.forEach(({ seconds }, index) => {
    if (seconds < 0 || seconds > durationSeconds) throw new InputError('A beat cannot lie outside the recording.');
    const around = within(beats, widened({ startSeconds: seconds, endSeconds: seconds }, MIN_INTERVAL_SECONDS));
    if (around.some((beat) => !going.has(beat)) || placed[index - 1]?.seconds === seconds) {
      throw new InputError('There is already a beat there.');
    }
  });
}

function planBeats(beats: Entry[], edit: BeatEdit & { heart: HeartId }, durationSeconds: number): PlannedEdit {
  const change = changeBeats(beats, edit);
  const { verb, removed, added, subjects } = change;
  const whose = HEART_WORDS[edit.heart];
  if (edit.type !== 'replace' && subjects.length === 0) throw new InputError(`No ${whose} beat is selected.`);
  if (edit.type === 'add') checkPlaces(beats, { ...change, removed: [] }, durationSeconds);
  if (edit.type === 'move' || edit.type === 'shift') checkPlaces(beats, change, durationSeconds);
  return {
    patch: { removed: { [edit.heart]: removed }, added: { [edit.heart]: added } },
    summary: `${verb} ${subjects.length === 1 ? `a ${whose} beat` : `${subjects.length} ${whose} beats`}`,
    seconds: edit.type === 'replace' ? edit.startSeconds : subjects[0].seconds,
  };
}

export const spanEntry = (seconds: number, endSeconds: number): Entry => ({ seconds, endSeconds, code: SPAN_START });

/** Joins a stretch to those that it touches, or cuts it out of them. */
function planReview(contents: Contents, edit: Extract<Edit, { type: 'review' }>): PlannedEdit {
  const { heart, startSeconds, endSeconds, isReviewed } = edit;
  const layer = reviewedLayer(heart);
  const removed = overlapping(contents[layer], edit);
  const first = Math.min(startSeconds, removed.at(0)?.seconds ?? Infinity);
  const last = Math.max(endSeconds, removed.at(-1)?.endSeconds ?? 0);
  const pieces = isReviewed ? [spanEntry(first, last)] : [spanEntry(first, startSeconds), spanEntry(endSeconds, last)];
  return {
    patch: {
      removed: { [layer]: removed },
      added: { [layer]: pieces.filter((piece) => endOf(piece) > piece.seconds) },
    },
    summary: `Marked ${HEART_WORDS[heart]} beats as ${isReviewed ? 'reviewed' : 'not reviewed'}`,
    seconds: startSeconds,
  };
}

function swap(layer: Layer, removed: Entry[], added: Entry): Patch {
  return { removed: { [layer]: removed }, added: { [layer]: [added] } };
}

/** Throws an InputError for an edit that cannot be made. */
export function planEdit(contents: Contents, asked: Edit, durationSeconds: number): PlannedEdit {
  const inRecording = ({ startSeconds, endSeconds }: Stretch): Stretch => {
    const stretch = { startSeconds: Math.max(0, startSeconds), endSeconds: Math.min(durationSeconds, endSeconds) };
    if (stretch.endSeconds <= stretch.startSeconds) throw new InputError('Select a stretch of the recording first.');
    return stretch;
  };
  switch (asked.type) {
    case 'review':
      return planReview(contents, { ...asked, ...inRecording(asked) });
    case 'span': {
      const { startSeconds, endSeconds } = inRecording(asked);
      // Spans of one kind are joined, since a file could not say which of their ends belong together.
      const joined = overlapping(contents.spans, asked).filter(({ text }) => text === asked.text);
      const first = Math.min(startSeconds, joined.at(0)?.seconds ?? Infinity);
      const last = joined.reduce((latest, span) => Math.max(latest, endOf(span)), endSeconds);
      const patch = swap('spans', joined, { ...spanEntry(first, last), text: asked.text });
      return { patch, summary: `Marked ${asked.text}`, seconds: startSeconds };
    }
    case 'note': {
      const { seconds, text } = asked;
      if (seconds < 0 || seconds > durationSeconds) throw new InputError('A note cannot lie outside the recording.');
      const old = within(contents.notes, { startSeconds: seconds, endSeconds: seconds }).filter(
        ({ code }) => code === NOTE,
      );
      return {
        patch: swap('notes', old, { seconds, code: NOTE, text }),
        summary: old.length ? 'Changed a note' : 'Added a note',
        seconds,
      };
    }
    case 'erase': {
      const removed = { notes: within(contents.notes, asked), spans: overlapping(contents.spans, asked) };
      const all = [...removed.notes, ...removed.spans];
      if (all.length === 0) throw new InputError('There is no span or note here.');
      const what = all.length > 1 ? `${all.length} spans and notes` : removed.notes.length ? 'a note' : 'a span';
      return { patch: { removed, added: {} }, summary: `Erased ${what}`, seconds: all[0].seconds };
    }
    default:
      return planBeats(contents[asked.heart], asked, durationSeconds);
  }
}
