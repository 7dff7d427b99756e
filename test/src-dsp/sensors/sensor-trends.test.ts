import { describe, expect, it } from 'vitest';
import { rateTrace } from '../../../src-dsp/trace/rates.ts';
import { type ChannelRole, toSignal } from '../../../src-dsp/model/channel.ts';
import { traceLength } from '../../../src-dsp/model/ctg.ts';
import { SensorTrends } from '../../../src-dsp/sensors/sensor-trends.ts';
import { createRandom } from '../../../src-dsp/signal/random.ts';
import { median } from '../../../src-dsp/signal/statistics.ts';
import { SCENARIOS } from '../../../src-dsp/simulation/scenarios.ts';
import { simulate } from '../../../src-dsp/simulation/simulate.ts';
import { openRecording } from '../../../src-main/formats/open-recording.ts';
import { dataPath, hasSharedData } from '../../support/shared-data.ts';

const known = (trace) => [...trace].filter(Number.isFinite);

function trendsOf(role: ChannelRole, rateHz: number, samples: Float32Array, pieceLength = samples.length) {
  const trends = new SensorTrends([{ label: role, role, rateHz }]);
  for (let i = 0; i < samples.length; i += pieceLength) trends.push([samples.subarray(i, i + pieceLength)]);
  return trends.traces(traceLength(samples.length / rateHz));
}

async function simulated(role: 'doppler' | 'ppg', rateHz: number, bpm: number) {
  const heart = role === 'ppg' ? 'mother' : 'fetus';
  const scenario = { ...SCENARIOS.normal, [heart]: { ...SCENARIOS.normal[heart], bpm } };
  const source = simulate({ seconds: 30, scenario, leads: 1, sensors: { [role]: rateHz } });
  const [counts] = await source.read(0, 30, [1]);
  const beats = source.truth[role === 'ppg' ? 'maternal' : 'fetal'];
  const truth = rateTrace(
    beats.map(({ seconds }) => ({ seconds, confidence: 1, follows: true })),
    120,
  );
  return { samples: toSignal(source.channels[1], counts), truth };
}

function expectToFollow(trace, truth) {
  expect(known(trace).length).toBeGreaterThan(80);
  expect(Math.abs(median(known(trace)) - median(known(truth)))).toBeLessThan(3);
  for (const bpm of known(trace)) expect(Math.abs(bpm / median(known(truth)) - 1)).toBeLessThan(0.2);
}

describe('Doppler', () => {
  it.skipIf(!hasSharedData).each([
    [1, 152],
    [2, 156],
    [3, 153],
  ])('reads real clip %i within 5 bpm of %i by both methods', async (clip, bpm) => {
    const wav = await openRecording(dataPath('doppler', `sample_${clip}.wav`));
    const [counts] = await wav.read(0, wav.durationSeconds);
    const traces = trendsOf('doppler', wav.channels[0].rateHz, toSignal(wav.channels[0], counts));
    for (const trace of [traces.doppler, traces.dopplerPeaks]) {
      expect(known(trace).length).toBeGreaterThan(0);
      for (const value of known(trace)) expect(Math.abs(value - bpm)).toBeLessThan(5);
    }
  });

  it.each([65, 100, 140, 200])('neither halves nor doubles %i bpm', async (bpm) => {
    const { samples, truth } = await simulated('doppler', 2000, bpm);
    const traces = trendsOf('doppler', 2000, samples);
    expectToFollow(traces.doppler, truth);
    expectToFollow(traces.dopplerPeaks, truth);
  });

  it('stops within 2 s of the sound, and measures nothing across a gap', async () => {
    const { samples } = await simulated('doppler', 2000, 140);
    const random = createRandom(1);
    for (let i = 20 * 2000; i < samples.length; i++) samples[i] = 1.5 + 0.03 * random.normal();
    samples.fill(NaN, 10 * 2000, 10.1 * 2000);
    for (const trace of Object.values(trendsOf('doppler', 2000, samples))) {
      expect(known(trace.subarray(9 * 4, 10 * 4))).toHaveLength(4);
      expect(known(trace.subarray(10 * 4, 13 * 4))).toEqual([]);
      expect(known(trace.subarray(22 * 4))).toEqual([]);
    }
  });

  it('does not depend on how the samples are cut', async () => {
    const { samples } = await simulated('doppler', 2000, 140);
    expect(trendsOf('doppler', 2000, samples, 137)).toEqual(trendsOf('doppler', 2000, samples));
  });
});

describe('the pulse sensor', () => {
  it.each([48, 80, 150])("gives the mother's %i bpm from light counts, which fall with each beat", async (bpm) => {
    const { samples, truth } = await simulated('ppg', 100, bpm);
    const light = samples.map((value) => 120_000 - 900 * value);
    expectToFollow(trendsOf('ppg', 100, light).pulse, truth);
  });
});

describe.each([
  ['doppler', 2000],
  ['ppg', 100],
] as const)('with no heart on the %s channel', (role, rateHz) => {
  const random = createRandom(7);
  let level = 0;
  it.each([
    ['a flat line', () => 3],
    ['white noise', () => random.normal()],
    ['drift', () => (level += random.normal())],
    [
      'rustling',
      () => random.normal() * Math.exp((level += (random.normal() * 6 - level * 0.4) / Math.sqrt(rateHz) / 4) / 2),
    ],
    ['hum', (i) => Math.sin((2 * Math.PI * 150.3 * i) / 2000) + 0.01 * random.normal()],
  ])('%s gives a rate for at most 1 percent of the time', (_, sampleAt) => {
    level = 0;
    const samples = Float32Array.from({ length: 120 * rateHz }, (_, i) => sampleAt(i));
    for (const trace of Object.values(trendsOf(role, rateHz, samples))) expect(known(trace).length).toBeLessThan(5);
  });
});
