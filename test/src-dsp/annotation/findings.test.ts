import fc from 'fast-check';
import { expect, test } from 'vitest';
import { totalScore } from '../../../src-dsp/annotation/comparison.ts';
import { applyPatches, timesOf } from '../../../src-dsp/annotation/contents.ts';
import { oddIntervals } from '../../../src-dsp/annotation/doubts.ts';
import { planEdit } from '../../../src-dsp/annotation/edits.ts';
import { examine } from '../../../src-dsp/annotation/findings.ts';
import { tachogram } from '../../../src-dsp/annotation/tachogram.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { anyEdit, steadyContents, stretch } from '../../support/annotation.ts';

const durationSeconds = 370;
const heart = 'fetal';
const COLUMNS = 50;

const later = (edit, bySeconds) =>
  'seconds' in edit
    ? { ...edit, seconds: edit.seconds + bySeconds }
    : { ...edit, ...stretch(edit.startSeconds + bySeconds, edit.endSeconds + bySeconds) };

/** Around the recording's ends and the edges between its parts, with holes that span whole parts. */
const edit = fc.oneof(
  { arbitrary: fc.tuple(anyEdit, fc.constantFrom(0, 110, 230, 350)).map(([made, by]) => later(made, by)), weight: 8 },
  fc
    .constantFrom(stretch(100, 250), stretch(0, 125), stretch(119, 400))
    .map((where) => ({ type: 'delete', heart, ...where })),
);

test('findings kept up edit by edit are those of the whole set, looked at afresh', () => {
  const property = fc.property(fc.array(edit, { maxLength: 12, size: 'max' }), (edits) => {
    let contents = steadyContents(durationSeconds);
    const subject = {
      heart,
      reference: contents.fetal.filter(({ seconds }) => seconds < 236 || seconds > 243),
      durationSeconds,
    };
    let findings = examine({ ...subject, contents });
    for (const asked of edits) {
      try {
        contents = applyPatches(contents, [planEdit(contents, asked, durationSeconds).patch]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
      findings = examine({ ...subject, contents }, findings);
      tachogram(findings, COLUMNS);
    }
    const longest = new Float32Array(COLUMNS).fill(NaN);
    timesOf(contents.fetal).forEach((seconds, index, times) => {
      const column = Math.min(COLUMNS - 1, Math.floor(seconds * (COLUMNS / durationSeconds)));
      if (index > 0) longest[column] = Math.max(longest[column] || 0, seconds - times[index - 1]);
    });
    expect(tachogram(findings, COLUMNS).longestSeconds).toEqual(longest);
    expect(findings.parts).toEqual(examine({ ...subject, contents }).parts);
    expect(findings.parts.flatMap((part) => part.oddIntervals)).toEqual(
      oddIntervals(contents.fetal, heart, durationSeconds),
    );
    const score = Object.entries(scoreBeats(timesOf(subject.reference), timesOf(contents.fetal)));
    expect(totalScore(findings.parts.map((part) => part.comparison))).toEqual(
      Object.fromEntries(score.map(([name, value]) => [name, value && expect.closeTo(value, 6)])),
    );
  });
  fc.assert(property, { seed: 5, numRuns: 80 });
});
