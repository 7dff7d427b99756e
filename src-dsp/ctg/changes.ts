// A clinician's changes, laid over what the machine found.
import { type CtgEvent, type Episode, type Span, TRACE_RATE_HZ } from '../model/ctg.ts';
import { MARKED_KINDS, type ReadingChange } from '../model/reading-edit.ts';
import { joinSpans, knownValues, overlapSeconds, secondsOf, sliceOf } from '../trace/series.ts';

type Addition = Extract<ReadingChange, { action: 'add' }>;

/** Of the longer one, so that dismissing a brief fall never hides the long one that it grows into. */
const isSameStretch = (a: Span, b: Span): boolean => overlapSeconds(a, b) >= Math.max(secondsOf(a), secondsOf(b)) / 2;

/** The stretches that were marked as the mother's or as artefact. */
export function excludedStretches(changes: readonly ReadingChange[]): Episode[] {
  return MARKED_KINDS.flatMap((kind) => {
    const marked = changes.filter((change) => change.action === 'exclude' && change.kind === kind);
    return joinSpans(
      marked.sort((a, b) => a.start - b.start),
      0,
    ).map((span): Episode => ({ kind, ...span, isEdited: true }));
  });
}

/** Where the values within a span are highest, and how high. */
function peakOf(values: Float32Array, { start, end }: Span): { peak: number; size: number } {
  const size = knownValues(values).reduce((top, value) => Math.max(top, value), 0);
  return { peak: size ? start + values.indexOf(size) / TRACE_RATE_HZ : (start + end) / 2, size };
}

function measure({ kind, type, start, end }: Addition, trace: Float32Array, baseline?: Float32Array): CtgEvent {
  const span = { start, end, isEdited: true } as const;
  const inside = sliceOf(trace, span);
  const level = baseline && sliceOf(baseline, span);
  const lowest = knownValues(inside).reduce((low, value) => Math.min(low, value), Infinity);
  const sign = kind === 'deceleration' ? -1 : 1;
  const { peak, size } = peakOf(
    inside.map((value, i) => sign * (value - (level?.[i] ?? lowest))),
    span,
  );
  if (kind === 'contraction') return { kind, ...span, peak, height: size };
  if (kind === 'acceleration') return { kind, ...span, peak, bpm: size };
  return { kind, ...span, peak, bpm: size, type: type ?? 'unclassified' };
}

/** The events of one kind after the changes, in order. An added one is measured on `trace`, and replaces those under it. */
export function applyChanges<Event extends CtgEvent>(
  kind: Event['kind'],
  found: readonly Event[],
  changes: readonly ReadingChange[],
  trace: Float32Array,
  baseline?: Float32Array,
): Event[] {
  let events = [...found];
  for (const change of changes) {
    if (change.action === 'dismiss' && change.kind === kind) {
      events = events.filter((event) => !isSameStretch(event, change));
    } else if (change.action === 'add' && change.kind === kind) {
      const others = events.filter((event) => overlapSeconds(event, change) < secondsOf(event) / 2);
      events = [...others, measure(change, trace, baseline) as Event];
    } else if (change.action === 'retype' && kind === 'deceleration') {
      events = events.map((event) =>
        isSameStretch(event, change) ? { ...event, type: change.type, isEdited: true } : event,
      );
    }
  }
  return events.sort((a, b) => a.start - b.start);
}

export function withoutDismissed(episodes: readonly Episode[], changes: readonly ReadingChange[]): Episode[] {
  return episodes.filter(
    (episode) =>
      !changes.some(
        (change) => change.action === 'dismiss' && change.kind === episode.kind && isSameStretch(episode, change),
      ),
  );
}
