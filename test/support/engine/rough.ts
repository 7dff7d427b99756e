// Ways to spoil a real record.
import { createRandom } from '../../../src-dsp/signal/random.ts';
import { resample } from '../../../src-dsp/signal/resampler.ts';
import { type Case, secondsOf } from './cases.ts';

const changed = (signal: Case, change: (value: number, seconds: number, lead: number) => number): Case => ({
  ...signal,
  leads: signal.leads.map((lead, c) => lead.map((value, i) => change(value, i / signal.rateHz, c))),
});

/** 300 to 750 uV that swells and wanders in frequency, with its second, third and fifth harmonics. */
const hum = (hz: number) => (signal: Case) =>
  changed(signal, (value, t, c) => {
    const phase = 2 * Math.PI * hz * t + 1.5 * Math.sin(t / 4) + c;
    const wave =
      Math.sin(phase) + 0.2 * Math.sin(2 * phase + c) + 0.3 * Math.sin(3 * phase) + 0.1 * Math.sin(5 * phase);
    return value + (300 + 150 * c) * (1 + 0.1 * Math.sin(t / 2 + c)) * wave;
  });

/** About every 3 s, a step of up to 3 mV on one lead that decays in 20 to 500 ms. */
function pops(signal: Case): Case {
  const random = createRandom(5);
  const leads = signal.leads.map((lead) => lead.slice());
  for (let t = 1; t < secondsOf(signal); t += random.uniform(1, 5)) {
    const lead = leads[Math.floor(random.uniform(0, leads.length))];
    const height = random.uniform(-3000, 3000);
    const decaySamples = random.uniform(0.02, 0.5) * signal.rateHz;
    const start = Math.round(t * signal.rateHz);
    for (let i = start; i < Math.min(lead.length, start + 12 * decaySamples); i++)
      lead[i] += height * Math.exp((start - i) / decaySamples);
  }
  return { ...signal, leads };
}

const atRate = (rateHz: number) => (signal: Case) => ({
  ...signal,
  rateHz,
  leads: signal.leads.map((lead) => {
    let last = 0;
    return resample(
      lead.map((value) => (last = Number.isNaN(value) ? last : value)),
      signal.rateHz,
      rateHz,
    );
  }),
});

/** From half-way on, each lead shows its neighbour's fetal beat, two of them upside down. The mother stays. */
function turn(signal: Case): Case {
  const reach = Math.round(0.05 * signal.rateHz);
  const beats = signal.fetal
    .map((time) => Math.round(time * signal.rateHz))
    .filter((at) => at > reach && at < signal.leads[0].length - reach);
  const shapes = signal.leads.map((lead) => {
    const middle = (values: number[]) => values.filter(Number.isFinite).sort((a, b) => a - b)[values.length >> 1];
    const level = (at: number, i: number) =>
      lead[at - reach] + ((lead[at + reach] - lead[at - reach]) * i) / (2 * reach);
    return Array.from({ length: 2 * reach + 1 }, (_, i) =>
      middle(beats.map((at) => lead[at - reach + i] - level(at, i))),
    );
  });
  const leads = signal.leads.map((lead, c) => {
    const turned = lead.slice();
    const next = shapes[(c + 1) % shapes.length];
    for (const at of beats.filter((at) => at > lead.length / 2)) {
      shapes[c].forEach((own, i) => (turned[at - reach + i] += (c % 2 ? 1 : -1) * next[i] - own));
    }
    return turned;
  });
  return { ...signal, leads };
}

export const ROUGH: Record<string, (signal: Case) => Case> = {
  'mains at 50.6 Hz': hum(50.6),
  'mains at 59.3 Hz': hum(59.3),
  'a lead at the rail for 20 s': (signal) =>
    changed(signal, (value, t, c) => (c === 1 && t > 20 && t < 40 ? 3276.7 : value)),
  'electrode pops': pops,
  '250 Hz': atRate(250),
  '500 Hz': atRate(500),
  '853.33 Hz': atRate(2560 / 3),
  'a fetus that turns': turn,
};

/** What every lead may show while the electrodes are off. */
export const DROPOUTS: Record<string, (noise: number) => number> = {
  missing: () => NaN,
  flat: () => 0,
  'faint noise': (noise) => 2 * noise,
  'loud noise': (noise) => 300 * noise,
};

export function withDropout(signal: Case, kind: string, fromSeconds: number, toSeconds: number): Case {
  const random = createRandom(9);
  const isOut = (t: number) => t >= fromSeconds && t < toSeconds;
  const spoiled = changed(signal, (value, t) => (isOut(t) ? DROPOUTS[kind](random.normal()) : value));
  return { ...spoiled, fetal: signal.fetal.filter((t) => !isOut(t)) };
}
