import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Binner } from '../../../src-dsp/trace/binner.ts';
import { readPeriods } from '../../../src-dsp/ctg/periods.ts';
import { rateTrace } from '../../../src-dsp/trace/rates.ts';
import { beatsAt } from '../../support/traces.ts';

const beatsOf = (periodsMs: number[]) => {
  let seconds = 0;
  return beatsAt([0, ...periodsMs.map((ms) => (seconds += ms / 1000))]);
};

describe('rateTrace', () => {
  it('gives each sample the rate of its own period, and none before or after the beats', () => {
    expect([...rateTrace(beatsAt([0.1, 0.6, 1.6]), 9)]).toEqual([NaN, 120, 120, 60, 60, 60, 60, NaN, NaN]);
  });

  it('draws nothing into a beat that does not follow', () => {
    const beats = beatsAt([0, 0.5, 1.5, 2]);
    beats[2].follows = false;
    expect([...rateTrace(beats, 8)]).toEqual([120, 120, NaN, NaN, NaN, NaN, 120, 120]);
  });

  it('gives a stretch as the whole has it', () => {
    const beats = beatsAt([0.1, 0.55, 1.1, 1.5, 2.2]);
    expect(rateTrace(beats, 4, 3)).toEqual(rateTrace(beats, 10).slice(3, 7));
  });
});

describe('Binner', () => {
  it('averages what is known going down, and holds going up', () => {
    expect([...new Binner(8, 4).push(Float32Array.of(1, 3, NaN, 5, NaN, NaN))]).toEqual([2, 5, NaN]);
    expect([...new Binner(2, 4).push(Float32Array.of(1, NaN, 3))]).toEqual([1, 1, NaN, NaN, 3, 3]);
  });

  it('gives the same for any chunking', () => {
    const samples = Float32Array.from({ length: 500 }, (_, i) => (i % 37 ? i : NaN));
    const property = fc.property(fc.constantFrom(1, 4, 20, 85.33), fc.integer({ min: 1, max: 60 }), (rateHz, size) => {
      const binner = new Binner(rateHz, 4);
      const pieces = [];
      for (let i = 0; i < samples.length; i += size) pieces.push(...binner.push(samples.subarray(i, i + size)));
      expect(pieces).toEqual([...new Binner(rateHz, 4).push(samples)]);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('readPeriods', () => {
  const alternating = Array.from({ length: 400 }, (_, b) => (b % 2 ? 441 : 421));

  it('measures SDNN, RMSSD and the Poincaré spreads of known periods', () => {
    const { variability, poincare, episodes } = readPeriods(beatsOf(alternating));
    expect(variability.sdnnMs).toBeCloseTo(10, 1);
    expect(variability.rmssdMs).toBeCloseTo(20, 1);
    expect(variability.sd1Ms).toBeCloseTo(20 / Math.SQRT2, 1);
    expect(variability.sd2Ms).toBeCloseTo(0, 1);
    expect(variability.rrHistogram).toEqual({ firstMs: 420, binMs: 5, counts: [200, 0, 0, 0, 200] });
    expect([...poincare.subarray(0, 4)].map(Math.round)).toEqual([421, 441, 441, 421]);
    expect(episodes).toEqual([]);
  });

  it('names an irregular rhythm, and keeps its beats out of the variability', () => {
    const { variability, episodes } = readPeriods(beatsOf(alternating.map((ms, b) => (b % 10 === 5 ? 280 : ms))));
    expect(variability.irregularBeatsPercent).toBeCloseTo(10);
    expect(variability.rmssdMs).toBeCloseTo(20, 1);
    expect(episodes).toMatchObject([{ kind: 'irregular-rhythm' }]);
  });

  it('never takes a gap for a period', () => {
    const beats = beatsOf(alternating.with(100, 900));
    beats[101].follows = false;
    expect(readPeriods(beats).variability).toMatchObject({ irregularBeatsPercent: 0, rrHistogram: { firstMs: 420 } });
  });
});
