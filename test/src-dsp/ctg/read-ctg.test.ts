import { describe, expect, it } from 'vitest';
import { eventF, readFhrma } from '../../support/ctg-scores.ts';
import { hasSharedData } from '../../support/shared-data.ts';
import { bumps, eventsOf, lively, readCourses } from '../../support/traces.ts';

const healthy = (t) => 135 + lively(t);
const contractions = (every) => (t) => 10 + 60 * bumps(100, 80, every)(t);
const during = (from, to, inside, outside = healthy) => {
  return (t) => (t >= from && t < to ? inside(t) : outside(t));
};
const findings = ({ summary }) => Object.fromEntries(summary.figo.criteria.map(({ id, finding }) => [id, finding]));

describe('baseline and events', () => {
  it('holds the baseline through an acceleration and a deceleration, and times both', () => {
    const ctg = readCourses(30, { fhr: (t) => healthy(t) + 25 * bumps(400, 60)(t) - 50 * bumps(1000, 120)(t) });
    for (const bpm of ctg.baseline) expect(Math.abs(bpm - 135)).toBeLessThan(3);
    expect(ctg.events.map(({ kind }) => kind)).toEqual(['acceleration', 'deceleration']);
    const [rise, fall] = ctg.events;
    expect(Math.abs(rise.peak - 400)).toBeLessThan(6);
    expect(Math.abs(fall.peak - 1000)).toBeLessThan(6);
    expect(Math.abs(fall.bpm - 50)).toBeLessThan(6);
  });

  it('follows a lasting change of baseline', () => {
    const { baseline } = readCourses(60, { fhr: during(1800, 3600, (t) => healthy(t) + 20) });
    expect([baseline[4 * 1200], baseline[4 * 2400]].map(Math.round)).toEqual([135, 155]);
  });

  it.each([
    ['early', 100, 100],
    ['late', 130, 100],
    ['variable', 100, 40],
  ])('types %s decelerations against the contractions', (type, nadir, width) => {
    const fhr = (t) => 140 + lively(t) / 2 - 30 * bumps(nadir, width, 180)(t);
    const { decelerationTypes } = readCourses(30.5, { fhr, uc: contractions(180) }).summary;
    expect(decelerationTypes).toEqual({ early: 0, late: 0, variable: 0, prolonged: 0, unclassified: 0, [type]: 10 });
  });

  it('does not guess at early or late without contractions', () => {
    const { summary } = readCourses(30, { fhr: (t) => 140 - 30 * bumps(600, 100)(t) });
    expect(summary.decelerationTypes.unclassified).toBe(1);
    expect(summary.contractions).toBeNull();
  });

  it("takes neither a gap nor a monitor's halving for a deceleration", () => {
    const ctg = readCourses(30, {
      fhr: during(
        300,
        420,
        () => NaN,
        during(900, 920, () => 67),
      ),
    });
    expect(ctg.events).toEqual([{ kind: 'signal-loss', start: 300, end: 420 }]);
    expect(ctg.summary.signalLossPercent).toBeCloseTo(6.67, 1);
  });

  it('finds coincidence, but not where a deceleration only crosses the mother', () => {
    const mhr = () => 100;
    const joined = readCourses(20, { fhr: during(300, 420, () => 102), mhr });
    expect(eventsOf(joined, 'coincidence')).toMatchObject([
      { start: expect.closeTo(300, -1), end: expect.closeTo(420, -1) },
    ]);
    expect(eventsOf(readCourses(20, { fhr: (t) => 135 - 70 * bumps(600, 90)(t), mhr }), 'coincidence')).toEqual([]);
  });

  it('calls six contractions in ten minutes tachysystole, and five not', () => {
    const [six, five] = [100, 120].map((every) => readCourses(41, { fhr: healthy, uc: contractions(every) }));
    expect(six.summary.contractionsPer10Min).toBeCloseTo(6, 0);
    expect(eventsOf(six, 'tachysystole')).toHaveLength(1);
    expect(eventsOf(five, 'tachysystole')).toEqual([]);
  });

  it('measures STV and LTV between epochs of 3.75 s', () => {
    const { summary } = readCourses(10, { fhr: (t) => 60_000 / (Math.floor(t / 3.75) % 2 ? 436 : 430) });
    expect(summary.stvMs).toBeCloseTo(6, 2);
    expect(summary.ltvMs).toBeCloseTo(6, 2);
    expect(summary.rmssdMs).toBeNull();
  });
});

describe('the FIGO summary', () => {
  const late = (t) => healthy(t) - 30 * bumps(130, 100, 180)(t);
  const fall = (seconds) =>
    during(600, 600 + seconds, (t) => healthy(t) - Math.min(45, 4 * (t - 600), 4 * (600 + seconds - t)));

  it.each([
    ['normal', 'a healthy trace', 30, healthy, {}],
    ['suspicious', 'a fast baseline', 30, (t) => 175 + lively(t), { baseline: 'suspicious' }],
    ['suspicious', 'a baseline of 105', 30, (t) => 105 + lively(t), { baseline: 'suspicious' }],
    ['pathological', 'a baseline of 95', 30, (t) => 95 + lively(t), { baseline: 'pathological' }],
    [
      'pathological',
      'a rate that falls for good',
      50,
      during(2100, 3000, (t) => 85 + lively(t)),
      { baseline: 'pathological' },
    ],
    ['suspicious', '40 minutes of reduced variability', 40, (t) => 135 + lively(t) / 4, { variability: 'suspicious' }],
    ['pathological', '55 minutes of it', 55, (t) => 135 + lively(t) / 4, { variability: 'pathological' }],
    ['suspicious', '25 minutes of late decelerations', 25, late, { decelerations: 'suspicious' }],
    ['pathological', '40 minutes of them', 40, late, { decelerations: 'pathological' }],
    ['suspicious', 'a deceleration of 4 minutes', 30, fall(240), { decelerations: 'suspicious' }],
    ['pathological', 'one of 6 minutes', 30, fall(360), { decelerations: 'pathological' }],
    [
      'pathological',
      'a sinusoidal pattern',
      35,
      (t) => 135 + 6 * Math.sin((2 * Math.PI * t) / 15),
      { sinusoidal: 'pathological' },
    ],
    ['not enough signal', 'ten healthy minutes', 10, healthy, { baseline: 'not enough signal' }],
    ['not enough signal', 'half a trace', 60, during(0, 1800, () => NaN), {}],
    ['not enough signal', 'no trace', 30, () => NaN, {}],
    ['not enough signal', "the mother's rate", 30, (t) => 70 + lively(t), {}],
  ])('is %s for %s', (classification, _, minutes, fhr, expected) => {
    const ctg = readCourses(minutes, { fhr, mhr: (t) => 70 + lively(t), uc: contractions(180) });
    expect(ctg.summary.figo.classification).toBe(classification);
    expect(findings(ctg)).toMatchObject(expected);
  });

  it('is not normal for recurring decelerations that have no uterine trace', () => {
    expect(findings(readCourses(30, { fhr: late })).decelerations).toBe('suspicious');
  });

  it('is not normal for a running trace that has been lost of late', () => {
    const fhr = during(3000, 3600, () => NaN);
    const classes = [false, true].map((isRunning) => readCourses(60, { fhr }, isRunning).summary.figo.classification);
    expect(classes).toEqual(['normal', 'not enough signal']);
  });
});

describe.skipIf(!hasSharedData)("against the experts' consensus", () => {
  it('holds its floors on fhrma', async () => {
    const records = await readFhrma();
    expect(eventF(records, 'acceleration')).toBeGreaterThan(0.75);
    expect(eventF(records, 'deceleration')).toBeGreaterThan(0.8);
  });
});
