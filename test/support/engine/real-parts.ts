// Test signals made of real parts: a real mother's chest leads, mixed, plus a real fetal beat at chosen times.
import path from 'node:path';
import { averageBeat } from '../../../src-dsp/engine/common/template.ts';
import { butterworth, filterZeroPhase } from '../../../src-dsp/signal/biquad.ts';
import { createRandom } from '../../../src-dsp/signal/random.ts';
import { quantile } from '../../../src-dsp/signal/statistics.ts';
import { dataFiles, dataPath } from '../shared-data.ts';
import { type Case, readCase, runEngine } from './cases.ts';
import { type Part, partOf } from './parts.ts';

const RATE_HZ = 1000;
const SECONDS = 90;
const BEAT_REACH = 60;

export const chestCases = (seconds = Infinity) =>
  Promise.all(
    dataFiles('nifecgdb', '.edf').map(async (file) => ({
      ...(await readCase(file, (channel) => channel.role === 'thoracic', seconds)),
      roles: ['abdominal', 'abdominal'],
      fetal: [],
    })),
  ) as Promise<Case[]>;

/** The average beat of a labour record on each lead, scaled to a height of 1 on the best. */
async function fetalBeat(seed: number, part?: Part) {
  const files = dataFiles('adfecgdb', '.edf').filter((file) => !part || partOf(path.basename(file, '.edf')) === part);
  const { leads, fetal } = await readCase(files[seed % files.length], undefined, 120);
  const beats = fetal.map((time) => time * RATE_HZ);
  const shapes = leads.map((lead) => {
    const signal = filterZeroPhase(butterworth('highpass', 2, 3, RATE_HZ), lead);
    const shape = averageBeat({ signal, usable: new Uint8Array(lead.length).fill(1) }, beats, BEAT_REACH);
    return shape.map((value, i) => value * Math.min(1, Math.min(i, 2 * BEAT_REACH - i) / 20));
  });
  const height = Math.max(...shapes.flatMap((shape) => [...shape].map(Math.abs)));
  return shapes.map((shape) => shape.map((value) => value / height));
}

const steady = (bpm: number) => () => 60 / bpm;
/** With the slow waves of a healthy trace. */
export const wandering = (bpm: number) => (t: number) =>
  60 / (bpm + 4 * Math.sin(t / 2.9 + bpm) + 3 * Math.sin(t / 7.3));

/** Each gives the interval that follows beat number `beat` at time `t`. */
export const RHYTHMS = {
  normal: steady(140),
  'block at 55': steady(55),
  'tachycardia at 235': steady(235),
  'halving and recovery': (t) => (t % 45 > 15 && t % 45 < 32 ? 60 / 72 : 60 / 144),
  'frequent ectopics': (_, beat) => 0.43 * ({ 0: 0.65, 1: 1.35, 5: 0.7, 6: 1.1, 9: 0.62, 10: 1.38 }[beat % 13] ?? 1),
  bigeminy: (_, beat) => (beat % 2 ? 0.29 : 0.57),
  'blocked beats': (_, beat) => (beat % 7 === 6 ? 0.86 : 0.43),
  'deceleration to 60': (t) => 60 / (140 - 80 * Math.exp(-(((t - 45) / 14) ** 2))),
};

interface Heartbeat {
  seed?: number;
  /** Whose beat to take: a labour of this part, or any. */
  part?: Part;
  rhythm?: (t: number, beat: number) => number;
  isBeating?: (t: number) => boolean;
  fetalMicrovolts?: number;
  firstSeconds?: number;
}

/** Adds a real fetal beat in a rhythm, and makes its times the truth. */
export async function withFetus(
  signal: Case,
  { seed = 0, part, rhythm, isBeating = () => true, fetalMicrovolts = 20, firstSeconds = 0.3 }: Heartbeat,
  random = createRandom(seed + 50),
): Promise<Case> {
  const leads = signal.leads.map((lead) => lead.slice());
  const fetal: number[] = [];
  for (
    let t = firstSeconds, beat = 0;
    rhythm && t < leads[0].length / RATE_HZ - 0.1;
    t += rhythm(t, beat++) * (1 + 0.008 * random.normal())
  ) {
    if (isBeating(t)) fetal.push(Math.round(t * RATE_HZ) / RATE_HZ);
  }
  (await fetalBeat(seed, part)).forEach((shape, c) => {
    for (const time of fetal) {
      const height = fetalMicrovolts * (1 + 0.1 * Math.sin(time));
      shape.forEach((value, i) => (leads[c][Math.round(time * RATE_HZ) - BEAT_REACH + i] += height * value));
    }
  });
  return { ...signal, leads, fetal };
}

export async function realPartsCase(parts: Heartbeat & { noiseMicrovolts?: number; seconds?: number }): Promise<Case> {
  const { seed = 0, noiseMicrovolts = 3, seconds = SECONDS } = parts;
  const random = createRandom(seed + 1);
  const files = dataFiles('nifecgdb', '.edf');
  const chest = await readCase(files[seed % files.length], (channel) => channel.role === 'thoracic', seconds);
  const sources = chest.leads.map((lead) => filterZeroPhase(butterworth('highpass', 1, 0.5, RATE_HZ), lead, 1000));
  const scales = sources.map((source) => 1 / quantile(source.map(Math.abs), 0.995));
  const leads = [0, 1, 2, 3].map(() => {
    const [a, b] = scales.map((scale) => scale * random.uniform(30, 130) * Math.sign(random.normal()));
    return sources[0].map((value, i) => a * value + b * sources[1][i] + noiseMicrovolts * random.normal());
  });
  const roles = leads.map(() => 'abdominal' as const);
  return withFetus({ name: `parts ${seed}`, rateHz: RATE_HZ, leads, roles }, parts, random);
}

/** A real mother with a wide beat of another shape, made from her own, between some of her beats. */
export async function maternalEctopicsCase(seed: number, every: number): Promise<Case> {
  const mother = await realPartsCase({ seed });
  const random = createRandom(seed + 100);
  const beats = runEngine(mother).maternal.map((beat) => beat.seconds * RATE_HZ);
  const usable = new Uint8Array(mother.leads[0].length).fill(1);
  const shapes = mother.leads.map((signal) => averageBeat({ signal, usable }, beats, 80));
  const widening = random.uniform(1.3, 2);
  mother.leads.forEach((lead, c) => {
    const shape = shapes[(c + 1) % shapes.length];
    const gain = random.uniform(0.6, 1.6) * Math.sign(random.normal());
    const timing = createRandom(seed);
    for (let b = 1; b < beats.length - 1; b += every) {
      const start = Math.round(beats[b] + timing.uniform(0.45, 0.6) * (beats[b + 1] - beats[b]) - 80 * widening);
      for (let i = 0; i < 159 * widening; i++) {
        const at = i / widening;
        const value = shape[Math.floor(at)] * (1 - (at % 1)) + shape[Math.floor(at) + 1] * (at % 1);
        lead[start + i] += gain * value * Math.min(1, Math.min(at, 160 - at) / 25);
      }
    }
  });
  return { ...mother, name: `ectopic mother ${seed}/${every}` };
}

const ADULT_RECORDS = [
  '100',
  '03700181',
  'a103l',
  'v102s',
  's0010_re',
  'test01_00s',
  '3000003_0003',
  'mixedsignals',
  'multi-segment/041s/041s',
];

/** The ECG leads of adults, some of them in intensive care, offered as abdominal. */
export const adultCases = (seconds = 600) =>
  Promise.all(
    ADULT_RECORDS.map(async (name) => {
      const signal = await readCase(
        dataPath('formats/wfdb', `${name}.hea`),
        (channel) => channel.unit === 'mV',
        seconds,
      );
      return { ...signal, roles: signal.roles.map(() => 'abdominal'), fetal: [], maternal: undefined };
    }),
  ) as Promise<Case[]>;
