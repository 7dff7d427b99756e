import { describe, expect, it } from 'vitest';
import { readCtg } from '../../../src-dsp/ctg/read-ctg.ts';
import { overallVerdict, verdictOf, worseFetus } from '../../../src-dsp/model/verdict.ts';
import { dip, eventsOf, healthy, lively, readCourses } from '../../support/traces.ts';

const other = (seconds: number) => 152 + lively(seconds + 40);
const falling = (seconds: number) => other(seconds) - dip(900, 20, 360, 20, 80)(seconds);

describe('the reading of twins', () => {
  it('reads each as if alone, and ticks when both are well', () => {
    const ctg = readCourses(30, { fhr: healthy, fhr2: other });
    expect(ctg.summary).toEqual(readCourses(30, { fhr: healthy }).summary);
    expect(ctg.twin.summary).toEqual(readCourses(30, { fhr: other }).summary);
    expect(overallVerdict(ctg)).toEqual({ verdict: 'normal', isReassuring: true });
  });

  it.each([
    ['fetal', { fhr: falling, fhr2: healthy }],
    ['fetal2', { fhr: healthy, fhr2: falling }],
  ])('takes the worse twin’s verdict, when that is %s', (fetus, courses) => {
    const ctg = readCourses(30, courses);
    expect([overallVerdict(ctg).verdict, worseFetus(ctg)]).toEqual(['pathological', fetus]);
  });

  it('is not normal while one twin is unseen', () => {
    const ctg = readCourses(30, { fhr: healthy, fhr2: () => NaN });
    expect(overallVerdict(ctg)).toEqual({ verdict: 'not enough signal', isReassuring: false });
  });

  it('gives no tick to one heart on both channels', () => {
    const ctg = readCourses(30, { fhr: healthy, fhr2: healthy });
    expect([ctg.summary.cautions, ctg.twin.summary.cautions]).toEqual([['twin-coincidence'], ['twin-coincidence']]);
    expect(overallVerdict(ctg).isReassuring).toBe(false);
  });

  it('keeps a clinician’s change to the twin that it names', () => {
    const changes = [{ action: 'exclude', kind: 'marked-artefact', start: 880, end: 1330, fetus: 'fetal2' }];
    const ctg = readCourses(30, { fhr: falling, fhr2: (seconds) => falling(seconds) - 15 }, { changes });
    expect([ctg, ctg.twin].map((own) => eventsOf(own, 'deceleration').length)).toEqual([1, 0]);
  });
});

it('a fetal heart that is not followed takes the tick from a normal trace', () => {
  const alone = readCourses(30, { fhr: healthy });
  const ctg = readCtg({ ...alone, secondHeart: [{ start: 100, end: 160 }] });
  expect(eventsOf(ctg, 'second-heart')).toEqual([{ kind: 'second-heart', start: 100, end: 160 }]);
  expect([alone, ctg].map(({ summary }) => verdictOf(summary).isReassuring)).toEqual([true, false]);
});
