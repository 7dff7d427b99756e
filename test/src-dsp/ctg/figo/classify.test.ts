import { describe, expect, it } from 'vitest';
import { analyzeRecording } from '../../../../src-dsp/analysis/analyze-recording.ts';
import { verdictOf } from '../../../../src-dsp/model/verdict.ts';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { dataFiles, hasSharedData } from '../../../support/shared-data.ts';
import { bumps, contractions, dip, during, healthy, lively, readCourses } from '../../../support/traces.ts';

const lost = () => NaN;
const at = (bpm) => (t) => bpm + lively(t);
const flat = (t) => 135 + lively(t) / 5;
const late = (t) => healthy(t) - 30 * bumps(130, 100, 180)(t);
const fall =
  (start, seconds, bpm = 45) =>
  (t) =>
    healthy(t) - dip(start, 12, seconds - 24, 12, bpm)(t);
/** Lost for so many seconds of every so many. */
const patchy = (course, seconds, every) => (t) => (t % every >= every - seconds ? NaN : course(t));
const read = (minutes, fhr, uc = contractions(180)) => readCourses(minutes, { fhr, mhr: at(62), uc }).summary;
const findings = ({ figo }) => Object.fromEntries(figo.criteria.map(({ id, finding }) => [id, finding]));

describe('the FIGO class', () => {
  it.each([
    ['normal', 'a healthy trace', 30, healthy, 'ending'],
    ['normal', 'a sleep of 30 minutes that ends', 90, during(1800, 3600, flat), 'variability'],
    ['normal', 'one deceleration long ago', 60, fall(600, 60), 'decelerations'],
    ['suspicious', 'a fast baseline', 30, at(175), 'baseline'],
    ['suspicious', 'a baseline of 105', 30, at(106), 'baseline'],
    ['pathological', 'a baseline of 95', 30, at(95), 'baseline'],
    ['pathological', 'a rate that falls for good', 50, during(2100, 3000, at(85)), 'baseline'],
    ['suspicious', '40 minutes of reduced variability', 40, flat, 'variability'],
    ['pathological', '55 minutes of it', 55, flat, 'variability'],
    [
      'pathological',
      '4 flat minutes in a deceleration',
      40,
      during(615, 825, () => 104, fall(600, 240, 31)),
      'variability',
    ],
    ['suspicious', '25 minutes of late decelerations', 25, late, 'decelerations'],
    ['pathological', '40 minutes of them', 40, late, 'decelerations'],
    ['pathological', '25 minutes of them in a flat trace', 27, (t) => late(t) - 0.8 * lively(t), 'decelerations'],
    ['suspicious', 'a deceleration of 4 minutes', 30, fall(600, 240), 'decelerations'],
    ['pathological', 'one of 6 minutes', 30, fall(600, 360), 'decelerations'],
    ['pathological', 'a sinusoidal pattern', 35, (t) => 135 + 6 * Math.sin((2 * Math.PI * t) / 15), 'sinusoidal'],
    ['not enough signal', 'ten healthy minutes', 10, healthy, 'baseline'],
    ['not enough signal', 'half a trace', 60, during(0, 1800, lost), 'signal'],
    ['not enough signal', 'no trace', 30, lost, 'signal'],
    ['not enough signal', "the mother's rate", 30, at(62), 'signal'],

    ['pathological', '15 minutes at 80 and no more', 15, at(80), 'baseline'],
    ['suspicious', 'one minute at 80 and no more', 1, at(80), 'baseline'],
    [
      'pathological',
      '15 half-lost minutes at 80 after a good hour',
      75,
      during(3600, 4500, patchy(at(80), 90, 180)),
      'baseline',
    ],
    [
      'pathological',
      'a fall of 7 minutes with a gap inside',
      40,
      during(750, 870, lost, fall(600, 420, 28)),
      'decelerations',
    ],
    [
      'pathological',
      'a long fall in a trace that is mostly lost',
      90,
      during(1500, 5400, lost, fall(600, 400)),
      'decelerations',
    ],
    ['pathological', 'late decelerations, a third of them unseen', 60, patchy(late, 180, 540), 'decelerations'],
    ['suspicious', 'a fall that is lost for 6 minutes', 60, during(640, 1000, lost, fall(600, 300)), 'decelerations'],

    ['suspicious', 'a fall still under way', 40, fall(2370, 900), 'ending'],
    ['suspicious', 'a fall followed by lost signal', 34, during(1560, 9999, lost, fall(1440, 900)), 'ending'],
    ['suspicious', 'a slow slide at the end', 60, (t) => at(150)(t) - Math.max(0, t - 3000) / 18, 'ending'],
    ['suspicious', 'a fast last 6 minutes', 60, (t) => healthy(t) + dip(3200, 40, 900, 1, 45)(t), 'ending'],
    ['not enough signal', 'ten silent last minutes', 120, during(6600, 7200, lost), 'ending'],
    ['suspicious', 'a flat last 40 minutes', 100, during(3600, 6000, flat), 'variability'],
    ['suspicious', 'a flat last 25 minutes', 100, during(4500, 6000, flat), 'variability'],
  ])('is %s for %s', (classification, _, minutes, fhr, criterion) => {
    const summary = read(minutes, fhr);
    expect(summary.figo.classification).toBe(classification);
    expect(findings(summary)[criterion]).toBe(classification);
  });

  it.each([6, 8, 12])('flags a fall from 150 to 105 that fills the last %d minutes', (minutes) => {
    const fhr = (t) => at(150)(t) - dip(3600 - 60 * minutes, 15, 9999, 1, 45)(t);
    expect(read(60, fhr).figo.latest).toBe(minutes < 10 ? 'pathological' : 'suspicious');
  });

  it.each([6, 9])('takes %d minutes at 22 bpm down for a deceleration, not for a new baseline', (minutes) => {
    expect(findings(read(60, fall(1500, 60 * minutes, 22))).decelerations).toBe('pathological');
  });

  it('says how a trace ended', () => {
    const { figo } = read(34, during(1560, 9999, lost, fall(1440, 900, 40)));
    expect(figo.criteria.at(-1).measured).toMatch(/^Fell to 9\d bpm, then lost for 8 min$/);
  });

  it('is not normal for recurring decelerations that have no uterine trace', () => {
    expect(findings(read(30, late, lost)).decelerations).toBe('suspicious');
  });

  it("reads an ECG's slow rate through a coincidence", () => {
    const { summary } = readCourses(15, { fhr: at(80), mhr: at(80) }, { source: 'ecg' });
    expect(summary).toMatchObject({ figo: { classification: 'pathological' }, cautions: ['coincidence'] });
  });

  it('does not call a pattern absent from a trace that may all be the mother', () => {
    const { summary } = readCourses(30, { fhr: at(118), mhr: at(116) }, { source: 'ecg' });
    const measured = Object.fromEntries(summary.figo.criteria.map(({ id, measured }) => [id, measured]));
    expect(measured).toMatchObject({ decelerations: 'Could not be measured', sinusoidal: 'Could not be measured' });
  });

  it.each([
    [43, ['maternal-bradycardia']],
    [80, []],
    [124, ['maternal-tachycardia']],
  ])('cautions of a mother at %i bpm: %j', (bpm, cautions) => {
    const { summary } = readCourses(30, { fhr: at(145), mhr: at(bpm) }, { source: 'ecg' });
    expect(summary).toMatchObject({ figo: { classification: 'normal' }, cautions });
  });

  it.each([
    [65, false],
    [30, true],
  ])('with one two-minute fall of %i bpm, is normal with a tick: %s', (depth, isReassuring) => {
    const { summary } = readCourses(30, {
      fhr: (t) => healthy(t) - (t > 600 && t < 720 ? depth * Math.min(1, (t - 600) / 20, (720 - t) / 20) : 0),
    });
    expect(verdictOf(summary)).toEqual({ verdict: 'normal', isReassuring });
  });

  it('gives the worst, the latest and the class of each window', () => {
    const { figo } = read(120, fall(3000, 400));
    expect(figo).toMatchObject({ classification: 'pathological', latest: 'normal' });
    expect(figo.band.map(({ start, classification }) => [start / 60, classification])).toEqual([
      [0, 'not enough signal'],
      [19, 'normal'],
      [53, 'suspicious'],
      [55, 'pathological'],
      [86, 'normal'],
    ]);
  });

  it('keeps the tick away under tachysystole', () => {
    expect(verdictOf(read(41, healthy))).toEqual({ verdict: 'normal', isReassuring: true });
    expect(verdictOf(read(41, healthy, contractions(100)))).toEqual({ verdict: 'normal', isReassuring: false });
  });

  it.skipIf(!hasSharedData)('shows the 9-minute deceleration of ctu-uhb/2020', async () => {
    const { ctg } = await analyzeRecording(await openRecording(dataFiles('ctu-uhb', '2020.hea')[0]));
    expect(findings(ctg.summary)).toMatchObject({ signal: 'not enough signal', decelerations: 'pathological' });
    expect(ctg.summary.figo.classification).toBe('pathological');
  });
});
