import fc from 'fast-check';
import { applyPatches } from '../../src-dsp/annotation/contents.ts';
import { planEdit } from '../../src-dsp/annotation/edits.ts';
import { contentsOfBeats } from '../../src-dsp/annotation/marks.ts';
import { SPAN_KINDS } from '../../src-dsp/model/annotation.ts';

export const SECONDS = 20;

export const stretch = (startSeconds: number, endSeconds: number) => ({ startSeconds, endSeconds });
export const at = (seconds: number) => stretch(seconds, seconds);

const every = (period: number, first: number, seconds: number) =>
  Array.from({ length: Math.floor((seconds - first) / period) }, (_, i) => ({
    seconds: first + i * period,
    confidence: 1,
    follows: true,
  }));

/** A fetus at 120 bpm, with a beat on each half second, and a mother at 80 whose beats miss those. */
export const steadyContents = (seconds = SECONDS) =>
  contentsOfBeats({ fetal: every(0.5, 0.5, seconds), maternal: every(0.75, 0.125, seconds) });

export const edited = (contents, ...edits) =>
  edits.reduce((before, edit) => applyPatches(before, [planEdit(before, edit, SECONDS).patch]), contents);

/** On a coarse grid that runs past both ends, so that edits often meet one another and the edges. */
const time = fc.integer({ min: -4, max: 8 * SECONDS + 4 }).map((eighths) => eighths / 8);
const range = fc.tuple(time, fc.constantFrom(0, 0.5, 1, 3, 8)).map(([start, length]) => stretch(start, start + length));
const heart = fc.constantFrom('fetal', 'fetal', 'maternal');
const over = (type: string, fields = {}) =>
  fc.tuple(range, fc.record({ heart, ...fields })).map(([where, rest]) => ({ type, ...where, ...rest }));

/** The edits that need no signal. Many are refused. */
export const anyEdit = fc.oneof(
  fc.record({ type: fc.constant('add'), heart, seconds: time }),
  over('delete'),
  over('confirm'),
  over('shift', { bySeconds: fc.constantFrom(-0.5, -0.002, 0.01, 0.25, 2) }),
  over('retype', { code: fc.constantFrom(1, 5, 8) }),
  over('review', { isReviewed: fc.boolean() }),
  over('span', { text: fc.constantFrom(...SPAN_KINDS) }),
  over('erase'),
  fc.record({ type: fc.constant('note'), seconds: time, text: fc.constantFrom('Turned', 'µ <b>&', "'; DROP TABLE x") }),
);
