import { describe, expect, it } from 'vitest';
import { eventF, readFhrma } from '../../support/ctg-scores.ts';
import { hasSharedData } from '../../support/shared-data.ts';
import { bumps, contractions, dip, during, eventsOf, healthy, lively, readCourses } from '../../support/traces.ts';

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

  it.each([
    ['late', 'a quick fall with a slow return', dip(100, 15, 10, 55, 35), 1],
    ['late', 'a quick fall and return with a flat floor', dip(100, 12, 45, 12, 30), 0.1],
    ['variable', 'the same with its variability kept', dip(100, 12, 45, 12, 30), 1],
    ['variable', 'a slow return from a nadir before the peak', dip(65, 12, 5, 50, 35), 1],
  ])('types as %s %s', (type, _, fall, variability) => {
    const fhr = (t) => 140 - fall(t % 180) + lively(t) * (fall(t % 180) > 3 ? variability : 1);
    expect(readCourses(30.5, { fhr, uc: contractions(180) }).summary.decelerationTypes[type]).toBe(10);
  });

  it('counts a fall of 11 bpm only in a flat trace', () => {
    const fhr = (variability) => (t) => 140 + variability * lively(t) - 11.5 * bumps(135, 100, 180)(t);
    const late = (variability) =>
      readCourses(30.5, { fhr: fhr(variability), uc: contractions(180) }).summary.decelerationTypes.late;
    expect(late(0.15)).toBe(10);
    expect(late(1)).toBeLessThan(5);
  });

  it('measures the deceleration area over the last hour of signal, scaled to 60 minutes', () => {
    // Each fall is 40 bpm × 1 min, and there are 12 to the hour.
    const falls = (t) => 140 + lively(t) / 3 - dip(100, 10, 50, 10, 40)(t % 300);
    const areaOf = (minutes, fhr) => readCourses(minutes, { fhr }).summary.decelerationAreaBpmMin;
    expect(areaOf(30, falls) / 480).toBeCloseTo(1, 1);
    expect(
      areaOf(
        100,
        during(0, 3600, falls, () => NaN),
      ) / 480,
    ).toBeCloseTo(1, 1);
    expect(areaOf(4, falls)).toBeNull();
    const { summary } = readCourses(120, { fhr: during(0, 3600, falls) });
    expect(summary.decelerationAreaBpmMin).toBe(0);
    expect(summary.decelerationAreaTrend.find(({ seconds }) => seconds === 5400).bpmMin / 240).toBeCloseTo(1, 1);
  });

  it('gives no figure of variability for four minutes', () => {
    expect(readCourses(4, { fhr: healthy }).summary).toMatchObject({ variabilityBpm: null, stvMs: null, ltvMs: null });
  });

  it.each([
    ['halving', 67],
    ['a tachyarrhythmia', 230],
  ])('keeps and reports %s that an ECG proved', (_, bpm) => {
    const ctg = readCourses(30, { fhr: during(900, 920, () => bpm) }, { source: 'ecg' });
    expect(eventsOf(ctg, 'abrupt-rate-change')).toEqual([{ kind: 'abrupt-rate-change', start: 900, end: 920 }]);
    expect(ctg.summary.figo).toMatchObject({ classification: 'suspicious', usablePercent: 100 });
  });

  it("reports a monitor's halving where it lasts or keeps coming, but no steep deceleration", () => {
    const jumps = (fhr) => eventsOf(readCourses(30, { fhr }), 'abrupt-rate-change').length;
    expect(jumps(during(900, 1000, () => 67))).toBe(1);
    expect(jumps((t) => (t % 60 >= 20 && t % 60 < 45 ? 67 : healthy(t)))).toBe(30);
    expect(jumps((t) => healthy(t) - dip(900, 4, 40, 4, 70)(t))).toBe(0);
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

describe.skipIf(!hasSharedData)("against the experts' consensus", () => {
  it('holds its floors on fhrma', async () => {
    const records = await readFhrma();
    expect(eventF(records, 'acceleration')).toBeGreaterThan(0.75);
    expect(eventF(records, 'deceleration')).toBeGreaterThan(0.8);
  });
});
