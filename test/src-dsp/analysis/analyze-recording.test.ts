import { describe, expect, it } from 'vitest';
import { analysisJson } from '../../../src-dsp/analysis/analysis-json.ts';
import { analyzeRecording } from '../../../src-dsp/analysis/analyze-recording.ts';
import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { memorySource } from '../../../src-dsp/model/signal-source.ts';
import { simulate } from '../../../src-dsp/simulation/simulate.ts';
import { eventsOf } from '../../support/traces.ts';

const simulation = simulate({ seconds: 30, rateHz: 500, leads: 3, chestLeads: 1 });
const counts = await simulation.read(0, 30);
const altered = (changes) =>
  memorySource(
    simulation.channels.map((channel, c) => ({ ...channel, ...changes[c] })),
    counts.map((samples, c) => changes[c]?.samples?.(samples) ?? samples),
  );
const expectFound = (found, truth) => {
  const isNear = (a) => (b) => Math.abs(a.seconds - b.seconds) < 0.05;
  expect(found.filter((beat) => !truth.some(isNear(beat)))).toEqual([]);
  expect(found.length).toBeGreaterThan(0.9 * truth.length);
};

describe('analyzeRecording', () => {
  it("gives the contract's JSON", async () => {
    const json = JSON.parse(analysisJson('demo', await analyzeRecording(altered({}))));
    expect(json).toMatchObject({ record: 'demo', duration: 30, method: 'pinard', events: [] });
    for (const trace of ['fhr', 'mhr', 'uc', 'baseline']) expect(json[trace]).toHaveLength(120);
    expect(json.fhr[0]).toBeNull();
    const next = json.fetal.findIndex((seconds) => seconds > 10);
    expect(json.fhr[40]).toBeCloseTo(60 / (json.fetal[next] - json.fetal[next - 1]), 0);
    expect(json.summary.figo.classification).toBe('not enough signal');
  });

  it('never gives a scalp lead to the detector', async () => {
    const source = altered({ 0: { role: 'scalp', label: 'Direct_1' } });
    expect((await analyzeRecording(source)).leads).toEqual([1, 2, 3]);
    await expect(analyzeRecording(source, { leads: ['Direct_1'] })).rejects.toThrow(/scalp lead/);
  });

  it('gives the mother alone from a chest lead, and calls it all signal loss', async () => {
    const { fetal, maternal, ctg } = await analyzeRecording(altered({}), { leads: [simulation.channels[3].label] });
    expect(fetal).toEqual([]);
    expectFound(maternal, simulation.truth.maternal);
    expect(ctg.events).toEqual([{ kind: 'signal-loss', start: 0, end: 30 }]);
  });

  it('joins leads of differing rates and lengths', async () => {
    const halved = { rateHz: 250, samples: (all) => all.filter((_, i) => i % 2 === 0) };
    const { fetal } = await analyzeRecording(altered({ 1: halved, 3: { samples: (all) => all.slice(0, 14_000) } }));
    expectFound(fetal, simulation.truth.fetal);
  });

  it('starts a signal loss where the beats stop, and draws no rate across it', async () => {
    const gap = { samples: (all) => all.slice().fill(MISSING_SAMPLE, 6000, 9000) };
    const { fetal, ctg } = await analyzeRecording(altered([gap, gap, gap, gap]));
    const [loss] = eventsOf(ctg, 'signal-loss');
    expect(loss.start - fetal.findLast(({ seconds }) => seconds < 15).seconds).toBeLessThan(0.26);
    expect(loss.start).toBeGreaterThan(10);
    expect(ctg.fhr.subarray(48, 72).every(Number.isNaN)).toBe(true);
  });

  it('hands over the same beats as it gives, live too', async () => {
    const handed = [];
    const analysis = await analyzeRecording(
      altered({}),
      { live: true },
      { onUpdate: ({ fetal }) => void handed.push(...fetal) },
    );
    expect(handed).toEqual(analysis.fetal);
    expect(analysis.isLive && handed.length > 45).toBe(true);
  });

  it("reads a monitor's trace at any rate, with 0 as signal loss", async () => {
    const channel = { label: 'FHR', role: 'fhr', rateHz: 1, gain: 1, baseline: 0, unit: 'bpm' };
    const { ctg } = await analyzeRecording(memorySource([channel], [Int32Array.of(140, 0, 150)]));
    expect([...ctg.fhr]).toEqual([140, NaN, 150].flatMap((bpm) => [bpm, bpm, bpm, bpm]));
    expect(ctg.sources).toEqual({ fhr: 'monitor', mhr: null, uc: null });
  });

  it.each([
    [{ durationSeconds: 73 * 3600 }, {}, /73 hours; the limit is 72/],
    [{ durationSeconds: 0 }, {}, /no samples/],
    [{ channels: Array(65).fill(simulation.channels[0]) }, {}, /65 channels; the limit is 64/],
    [{ channels: [{ ...simulation.channels[0], rateHz: 50 }] }, {}, /50 Hz, but an ECG needs 100 to 16000/],
    [{ channels: [{ ...simulation.channels[0], role: 'other' }] }, {}, /No channel is an ECG lead/],
    [{}, { leads: ['V9'] }, /No channel is named V9. There are: Abdomen_1/],
    [{}, { method: 'ts', live: true }, /Only the default engine runs live/],
  ])('refuses %#, before it reads a sample', async (changes, options, message) => {
    const source = { ...altered({}), ...changes, read: () => expect.unreachable() };
    await expect(analyzeRecording(source, options)).rejects.toThrow(message);
  });
});
