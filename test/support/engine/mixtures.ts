// Real noise, and things that make spikes but are no heart, to add to a signal.
import { bandPass, filterZeroPhase } from '../../../src-dsp/signal/biquad.ts';
import { createRandom, type Random } from '../../../src-dsp/signal/random.ts';
import { resample } from '../../../src-dsp/signal/resampler.ts';
import { dataPath } from '../shared-data.ts';
import { type Case, readCase, secondsOf } from './cases.ts';
import type { Part } from './parts.ts';

export type NoiseKind = 'ma' | 'em';

/** The stretch of each `nstdb` record that a part may use, in seconds. */
const NOISE_STRETCHES = { tuning: [0, 600], 'set aside': [600, 900] };
const noises = new Map<string, Float32Array[]>();

/** Both channels of a real noise, each with an RMS of 1 at 10-80 Hz. */
async function noiseChannels(kind: NoiseKind, part: Part, rateHz: number) {
  const key = [kind, part, rateHz].join();
  if (!noises.has(key)) {
    const record = await readCase(dataPath('nstdb', `${kind}.hea`), () => true);
    const [start, end] = NOISE_STRETCHES[part].map((seconds) => seconds * record.rateHz);
    noises.set(
      key,
      record.leads.map((lead) => resample(lead.subarray(start, end), record.rateHz, rateHz)),
    );
  }
  return noises.get(key);
}

/** A different stretch of real muscle (`ma`) or motion (`em`) noise for each lead, with an RMS of 1 at 10-80 Hz. */
async function realNoise({ leads, rateHz }: Case, kind: NoiseKind, part: Part, random: Random) {
  const channels = await noiseChannels(kind, part, rateHz);
  return leads.map(({ length }, c) => {
    const channel = channels[c % channels.length];
    const start = Math.floor(random.uniform(0, channel.length - length));
    const noise = channel.subarray(start, start + length);
    const band = filterZeroPhase(bandPass(2, 10, 80, rateHz), noise, rateHz);
    const rms = Math.sqrt(band.reduce((sum, value) => sum + value * value, 0) / length);
    return noise.map((value) => (value - noise[0]) / rms);
  });
}

interface Noise {
  kind: NoiseKind;
  microvolts: number;
  seed: number;
  part: Part;
  /** How much of the noise is there at each time, from 0 to 1. */
  envelope?: (seconds: number) => number;
}

export async function withNoise(signal: Case, { kind, microvolts, seed, part, envelope = () => 1 }: Noise) {
  const noise = await realNoise(signal, kind, part, createRandom(seed + 200));
  const leads = signal.leads.map((lead, c) =>
    lead.map((value, i) => value + microvolts * envelope(i / signal.rateHz) * noise[c][i]),
  );
  return { ...signal, leads };
}

/** Bursts of 5 to 20 s that fill about two fifths of the time, with edges of half a second. */
export function bursts(seed: number, seconds: number) {
  const random = createRandom(seed + 300);
  const edges = [random.uniform(10, 20)];
  while (edges.at(-1) < seconds) edges.push(edges.at(-1) + random.uniform(5, edges.length % 2 ? 20 : 30));
  return (t: number) => {
    const next = edges.findIndex((edge) => edge > t);
    return next % 2 === 1 ? Math.min(1, 2 * (t - edges[next - 1]), 2 * (edges[next] - t)) : 0;
  };
}

interface Spikes {
  perSecond: number;
  /** The intervals' standard deviation, as a share of their mean. */
  variation: number;
  seed: number;
  microvolts?: number;
  /** From a spike's centre to its peak. */
  widthSeconds?: number;
  isOn?: (seconds: number) => boolean;
}

/** Two-phased spikes, mostly under one lead: a muscle's motor unit or, with no variation, a stimulator. */
export function withSpikes(
  signal: Case,
  { perSecond, variation, seed, microvolts = 15, widthSeconds = 0.004, isOn = () => true }: Spikes,
) {
  const random = createRandom(seed + 400);
  const { rateHz } = signal;
  const leads = signal.leads.map((lead) => lead.slice());
  const gains = leads.map((_, c) => microvolts * (c === seed % leads.length ? 1 : random.uniform(-0.3, 0.3)));
  const reach = 5 * widthSeconds;
  for (let t = 0.2; t < secondsOf(signal); t += Math.max(0.3, 1 + variation * random.normal()) / perSecond) {
    if (!isOn(t)) continue;
    for (let i = Math.ceil((t - reach) * rateHz); i < Math.min(leads[0].length, (t + reach) * rateHz); i++) {
      const x = (i / rateHz - t) / widthSeconds;
      leads.forEach((lead, c) => (lead[i] += gains[c] * x * Math.exp((1 - x * x) / 2)));
    }
  }
  return { ...signal, name: `${signal.name}, ${perSecond}/s ±${100 * variation} %`, leads };
}

/** What a column that is no ECG may hold, by sample number. */
export const DIGITAL_CHANNELS: Record<string, (i: number, rateHz: number, random: Random) => number> = {
  counter: (i, rateHz) => Math.floor((100 * i) / rateHz) % 16,
  'packet counter': (i, rateHz) => i % Math.round(0.43 * rateHz),
  'blinking light': (i, rateHz) => Number((2.2 * i) % rateHz < rateHz / 2),
  accelerometer: (i, rateHz, random) => (i % Math.round(rateHz / 10) ? 0 : 1 + 0.02 * random.normal()),
  'idle input': (i, rateHz, random) => Number(random.uniform() < 2.3 / rateHz),
  'pulse sensor': (i, rateHz) => Number((2.3 * (i / rateHz) + 0.3 * Math.sin(i / rateHz / 3)) % 1 < 0.02),
};

export function withChannel(signal: Case, kind: string): Case {
  const random = createRandom(500);
  const channel = signal.leads[0].map((_, i) => DIGITAL_CHANNELS[kind](i, signal.rateHz, random));
  return {
    ...signal,
    name: `${signal.name}, ${kind}`,
    leads: [...signal.leads, channel],
    roles: [...signal.roles, 'abdominal'],
  };
}
