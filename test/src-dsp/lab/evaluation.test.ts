import { expect, test } from 'vitest';
import { packBeats, periodRange, seriesOfTimes } from '../../../src-dsp/analysis/beat-series.ts';
import { evaluate, rateAgreement, smoothedRates } from '../../../src-dsp/lab/evaluation.ts';
import { rateView } from '../../../src-dsp/lab/rate-view.ts';

const steady = (period: number, count: number) => Array.from({ length: count }, (_, b) => 0.1 + b * period);
const upTo = (endSeconds: number) => ({ startSeconds: 0, endSeconds });

test('the rate is 60 over the RMS of the last four periods, and unknown in a gap', () => {
  const rates = smoothedRates(seriesOfTimes([0.2, 0.6, 1.1, 1.5, 2.1, 5.5, 6.3]), upTo(8));
  expect(rates[2]).toBeCloseTo(60 / Math.sqrt((0.16 + 0.25 + 0.16 + 0.36) / 4), 3);
  expect([...rates].map(Number.isNaN)).toEqual([true, false, false, true, true, true, false, true]);
  expect(rates[6]).toBeCloseTo(75, 3);
});

test('FD counts extra and missed beats against those matched, within the stretch alone', () => {
  const reference = steady(0.5, 200);
  const found = [...reference.slice(0, 22).filter((_, b) => b !== 3 && b !== 9), 0.3].sort((a, b) => a - b);
  expect(evaluate(seriesOfTimes(reference), seriesOfTimes(found), upTo(11))).toMatchObject({
    truePositives: 20,
    failedDetections: 15,
  });
  expect(evaluate(seriesOfTimes(reference), seriesOfTimes([]), upTo(11))).toMatchObject({
    f1: 0,
    failedDetections: null,
    rateErrorBpm: null,
  });
  expect(evaluate(seriesOfTimes([]), seriesOfTimes(found), upTo(11))).toBeNull();
});

test("agreement has Bland and Altman's limits, and a second with no rate counts against the method", () => {
  const agreement = rateAgreement(Float32Array.of(140, 140, 140, 140, NaN), Float32Array.of(138, 142, 152, NaN, 90));
  expect(agreement).toMatchObject({ biasBpm: 4, withinTenPercent: 50 });
  expect(agreement?.errorBpm).toBeCloseTo(16 / 3);
  expect(agreement?.limitBpm).toBeCloseTo(1.96 * Math.sqrt(52));
});

test("a day's plot is thinned, but its histogram counts every second", () => {
  const view = rateView(seriesOfTimes(steady(0.5, 172_800)), seriesOfTimes(steady(0.48, 180_000)), upTo(86_400));
  expect(view.found.length).toBeLessThanOrEqual(2400);
  expect(view.agreement?.biasBpm).toBeCloseTo(5);
  expect(view.histogram.reduce((sum, { count }) => sum + count, 0)).toBe(86_399);
});

test('the least and greatest RR leave out gaps', () => {
  const beats = packBeats([0, 0.5, 2, 3].map((seconds, b) => ({ seconds, confidence: 1, follows: b % 2 === 1 })));
  expect(periodRange(beats)).toEqual({ leastRrMs: 500, greatestRrMs: 1000, leastBpm: 60, greatestBpm: 120 });
  expect(periodRange(seriesOfTimes([1]))).toBeNull();
});
