import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  applyPatches,
  changedStretch,
  compareEntries,
  inverse,
  timesOf,
} from '../../../src-dsp/annotation/contents.ts';
import { planEdit } from '../../../src-dsp/annotation/edits.ts';
import { contentsOfMarks, markSetsOf } from '../../../src-dsp/annotation/marks.ts';
import { ratesAround } from '../../../src-dsp/annotation/rates.ts';
import { LAYERS } from '../../../src-dsp/model/annotation.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { anyEdit, at, edited, SECONDS, steadyContents, stretch } from '../../support/annotation.ts';

const heart = 'fetal';
const whole = stretch(0, SECONDS);
const fhrAt = (contents, seconds) => ratesAround(contents, whole, { durationSeconds: SECONDS }).fhr[seconds * 4];

describe('editing beats', () => {
  test('deleting a beat halves the rate there, and adding it back restores it', () => {
    const without = edited(steadyContents(), { type: 'delete', heart, ...at(5) });
    expect(fhrAt(without, 5)).toBe(60);
    expect(fhrAt(edited(without, { type: 'add', heart, seconds: 5 }), 5)).toBe(120);
  });

  test('deleting a run of beats leaves a gap, never a slow rate', () => {
    const without = edited(steadyContents(), { type: 'delete', heart, ...stretch(5, 5.5) });
    expect(fhrAt(without, 5)).toBeNaN();
    const refilled = edited(without, { type: 'add', heart, seconds: 5 }, { type: 'add', heart, seconds: 5.5 });
    expect([4.5, 5, 5.5].map((seconds) => fhrAt(refilled, seconds))).toEqual([120, 120, 120]);
  });

  test('a span of noise hides the fetal rate in it', () => {
    const noisy = edited(steadyContents(), { type: 'span', text: 'noise', ...stretch(4, 6) });
    expect([3, 5, 7].map((seconds) => fhrAt(noisy, seconds))).toEqual([120, NaN, 120]);
  });

  test('a range is nudged and retyped as one, and the other heart stays', () => {
    const before = steadyContents();
    const after = edited(
      before,
      { type: 'retype', heart, code: 5, ...stretch(1, 2) },
      { type: 'shift', heart, bySeconds: 0.01, ...stretch(1, 2) },
    );
    expect(timesOf(after.fetal.filter(({ code }) => code === 5))).toEqual([1.01, 1.51, 2.01]);
    expect(after.maternal).toBe(before.maternal);
  });

  test('re-detection keeps confirmed beats and replaces the rest', () => {
    const contents = edited(steadyContents(), { type: 'confirm', heart, ...at(5) });
    const beats = [4.03, 4.53, 5.03, 5.53, 6.03].map((seconds) => ({ seconds, confidence: 1, follows: true }));
    const kept = contents.fetal.filter((beat) => beat.isConfirmed);
    const { fetal } = edited(contents, { type: 'replace', heart, beats, kept, ...stretch(4.2, 5.8) });
    expect(timesOf(fetal).filter((seconds) => seconds >= 4 && seconds <= 6)).toEqual([4, 4.53, 5, 5.53, 6]);
  });

  test.each([
    [{ type: 'add', heart, seconds: 5.02 }, 'already a beat'],
    [{ type: 'move', heart, moves: [{ from: 5, to: 5.49 }] }, 'already a beat'],
    [{ type: 'add', heart, seconds: SECONDS + 1 }, 'outside the recording'],
    [{ type: 'shift', heart, bySeconds: -1, ...at(0.5) }, 'outside the recording'],
    [{ type: 'delete', heart, ...at(5.2) }, 'No fetal beat is selected'],
    [{ type: 'span', text: 'noise', ...at(5) }, 'Select a stretch'],
    [{ type: 'erase', ...at(5) }, 'no span or note'],
  ])('%j is refused', (edit, message) => {
    expect(() => edited(steadyContents(), edit)).toThrow(message);
  });
});

test('reviewed stretches join, and can be cut again', () => {
  const review = (from, to, isReviewed = true) => ({ type: 'review', heart, isReviewed, ...stretch(from, to) });
  const { fetalReviewed } = edited(steadyContents(), review(1, 3), review(5, 8), review(2, 6), review(4, 5, false));
  expect(fetalReviewed.map(({ seconds, endSeconds }) => [seconds, endSeconds])).toEqual([
    [1, 4],
    [5, 8],
  ]);
});

describe('any run of edits', () => {
  /** Calls `check` after each edit that is accepted. */
  function forAnyEdits(check) {
    const property = fc.property(fc.array(anyEdit, { maxLength: 25, size: 'max' }), (edits) => {
      const patches = [];
      let before = steadyContents();
      for (const edit of edits) {
        try {
          patches.push(planEdit(before, edit, SECONDS).patch);
        } catch (error) {
          if (error instanceof InputError) continue;
          throw error;
        }
        const after = applyPatches(before, patches.slice(-1));
        check(before, after, patches);
        before = after;
      }
    });
    fc.assert(property, { seed: 5, numRuns: 60 });
  }

  test('stays in order and inside the recording, with no beat twice', () => {
    forAnyEdits((_, after) => {
      for (const layer of LAYERS) {
        expect(after[layer].every((entry, i, all) => i === 0 || compareEntries(all[i - 1], entry) < 0)).toBe(true);
        expect(after[layer].every(({ seconds, endSeconds = seconds }) => seconds >= 0 && endSeconds <= SECONDS)).toBe(
          true,
        );
      }
      expect(new Set(timesOf(after.fetal)).size).toBe(after.fetal.length);
    });
  });

  test('is undone exactly, and replays in one pass to the same set', () => {
    forAnyEdits((before, after, patches) => {
      expect(applyPatches(after, [inverse(patches.at(-1))])).toEqual(before);
      expect(applyPatches(steadyContents(), patches)).toEqual(after);
    });
  });

  test('changes the rates only around the stretch that it names', () => {
    forAnyEdits((before, after) => {
      const rates = ratesAround(before, whole, { durationSeconds: SECONDS });
      const changed = changedStretch(before, after);
      const part = changed && ratesAround(after, changed, { durationSeconds: SECONDS });
      if (part) for (const trace of ['fhr', 'mhr']) rates[trace].set(part[trace], part.firstIndex);
      expect(rates).toEqual(ratesAround(after, whole, { durationSeconds: SECONDS }));
    });
  });

  test('comes back the same from annotation files', () => {
    forAnyEdits((_, after) => {
      const read = contentsOfMarks(markSetsOf(after));
      expect([read.spans, read.notes]).toEqual([after.spans, after.notes]);
      expect(read.fetal).toEqual(after.fetal.map(({ seconds, code }) => ({ seconds, code })));
    });
  });
});
