import { expect, test } from 'vitest';
import { examine } from '../../../src-dsp/annotation/findings.ts';
import { tachogram } from '../../../src-dsp/annotation/tachogram.ts';
import { at, edited, SECONDS, steadyContents, stretch } from '../../support/annotation.ts';

const heart = 'fetal';

const findingsOf = (contents, other?) =>
  examine({ contents, heart, reference: other?.fetal, durationSeconds: SECONDS });
const doubtsOf = (contents, other?) => findingsOf(contents, other).parts[0].doubts;

test('a steady rhythm raises no doubt', () => {
  expect(Object.values(doubtsOf(steadyContents(), steadyContents())).flat()).toEqual([]);
});

test('a missing beat is doubted where it should be, and an extra one where it is', () => {
  const contents = edited(steadyContents(), { type: 'delete', heart, ...at(5) }, { type: 'add', heart, seconds: 12.2 });
  expect(doubtsOf(contents).interval).toEqual([
    { seconds: 5, reason: 'long' },
    { seconds: 12.2, reason: 'short' },
    { seconds: 12.5, reason: 'short' },
  ]);
});

test('a recording that starts or ends without beats is doubted there', () => {
  const contents = edited(steadyContents(), { type: 'delete', heart, ...stretch(15, SECONDS) });
  expect(doubtsOf(contents).interval).toEqual([{ seconds: 15, reason: 'gap' }]);
  expect(doubtsOf({ ...contents, fetal: [] }).interval).toEqual([{ seconds: 0, reason: 'gap' }]);
});

test('an unsure beat and one on the mother’s are doubted until confirmed', () => {
  const contents = edited(steadyContents(), { type: 'add', heart: 'maternal', seconds: 9.51 });
  contents.fetal[3].confidence = 0.3;
  expect(doubtsOf(contents)).toMatchObject({ confidence: [{ seconds: 2 }], overlap: [{ seconds: 9.5 }] });
  const confirmed = edited(contents, { type: 'confirm', heart, ...stretch(0, 10) });
  expect(doubtsOf(confirmed)).toMatchObject({ confidence: [], overlap: [] });
});

test('reviewing a stretch, or calling it noise, settles its doubts', () => {
  const contents = edited(
    steadyContents(),
    ...[5, 10, 15].map((seconds) => ({ type: 'delete', heart, ...at(seconds) })),
  );
  const settled = edited(
    contents,
    { type: 'review', heart, isReviewed: true, ...stretch(4, 6) },
    { type: 'span', text: 'noise', ...stretch(14, 16) },
  );
  expect(doubtsOf(settled, steadyContents())).toMatchObject({
    interval: [{ seconds: 10 }],
    disagreement: [{ seconds: 10, reason: 'missed' }],
  });
});

test('one missed beat stands out of a tachogram with many beats to a column', () => {
  const contents = edited(steadyContents(), { type: 'delete', heart, ...at(12) });
  const { longestSeconds, oddAtSeconds } = tachogram(findingsOf(contents), 4);
  expect([...longestSeconds]).toEqual([0.5, 0.5, 1, 0.5]);
  expect([...oddAtSeconds]).toEqual([NaN, NaN, 12, NaN]);
});
