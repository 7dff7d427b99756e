// Mixtures with two fetuses, and how well the engine keeps them apart.
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { createRandom } from '../../../src-dsp/signal/random.ts';
import { mean } from '../../../src-dsp/signal/statistics.ts';
import { type Case, runEngine, secondsOf, withLeads } from './cases.ts';
import { LIVE_START_SECONDS, timesOf } from './measures.ts';
import { bursts, withNoise } from './mixtures.ts';
import type { Part } from './parts.ts';
import { rateTime } from './rate-time.ts';
import { RHYTHMS, wandering, withFetus } from './real-parts.ts';
import { withDropout } from './rough.ts';
import { cropped, inMuscleNoise, markedCases, TWIN_RHYTHMS } from './trials.ts';

export type TwinCase = Case & { twin: number[] };
type Mode = 'offline' | 'live';
type Rhythm = (t: number, beat: number) => number;

interface Mixture {
  seed: number;
  part: Part;
  seconds?: number;
  rhythms?: Rhythm[];
  microvolts?: number[];
  /** Whether the second beat lies on the leads as it was recorded, and so much like the first, or is the first itself. */
  likeness?: 'similar' | 'same';
  isBeating?: ((t: number) => boolean)[];
  /** When the second twin takes up another direction. */
  turnSeconds?: number;
}

/** The leads in another order, some upside down. */
function turned(leads: Float32Array[], seed: number) {
  const random = createRandom(seed + 600);
  const shift = 1 + (seed % (leads.length - 1));
  return leads.map((_, c) => {
    const sign = Math.sign(random.normal());
    return leads[(c + shift) % leads.length].map((value) => sign * value);
  });
}

/** The beats of two real labours over a real mother, in 2 µV of real muscle noise. */
export async function twinMixture({
  seed,
  part,
  seconds = 150,
  rhythms = TWIN_RHYTHMS['far apart'],
  microvolts = [18, 14],
  likeness,
  isBeating = [],
  turnSeconds = Infinity,
}: Mixture): Promise<TwinCase> {
  const mother = await inMuscleNoise({ seed, part, seconds }, 2);
  const silence = { ...mother, leads: mother.leads.map((lead) => new Float32Array(lead.length)) };
  const heart = (k: number) =>
    withFetus(
      silence,
      {
        seed: likeness === 'same' ? seed : seed + k,
        part,
        rhythm: rhythms[k],
        fetalMicrovolts: microvolts[k],
        isBeating: isBeating[k],
        firstSeconds: 0.3 + 0.17 * k,
      },
      createRandom(2 * seed + k + 700),
    );
  const [first, second] = [await heart(0), await heart(1)];
  const [before, after] = [likeness ? second.leads : turned(second.leads, seed), turned(second.leads, seed + 1)];
  const leads = mother.leads.map((lead, c) =>
    lead.map((value, i) => value + first.leads[c][i] + (i < turnSeconds * mother.rateHz ? before : after)[c][i]),
  );
  return { ...mother, leads, fetal: first.fetal, twin: second.fetal };
}

type Make = (mixture: Mixture) => Promise<TwinCase>;
const varied =
  (changes: Partial<Mixture>): Make =>
  (mixture) =>
    twinMixture({ ...mixture, ...changes });
const onLeads =
  (indexes: number[]): Make =>
  async (mixture) =>
    withLeads(await twinMixture(mixture), indexes) as TwinCase;

/** The target's mixture, and harder ones. */
export const TWIN_KINDS: Record<string, Make> = {
  '18 and 14 µV': twinMixture,
  '3 leads': onLeads([0, 1, 2]),
  '2 leads': onLeads([0, 1]),
  '18 and 9 µV': varied({ microvolts: [18, 9] }),
  '18 and 6 µV': varied({ microvolts: [18, 6] }),
  '18 and 4 µV': varied({ microvolts: [18, 4] }),
  'similar shapes': varied({ likeness: 'similar' }),
  'the same shape': varied({ likeness: 'same' }),
};

const always = () => true;
const pausing = (t: number) => t < 50 || t > 90;
const swapping = (before: number, after: number) => (t: number) => wandering(t < 70 ? before : after)(t);

/** What may happen in the course of a recording. */
export const TWIN_EVENTS: Record<string, Make> = {
  'rates change places in a gap': async (mixture) => {
    const signal = await twinMixture({ ...mixture, rhythms: [swapping(125, 155), swapping(155, 125)] });
    const twin = signal.twin.filter((t) => t < 55 || t >= 85);
    return { ...withDropout(signal, mixture.seed % 2 ? 'missing' : 'loud noise', 55, 85), twin };
  },
  'the larger fades for 40 s': varied({ isBeating: [pausing, always] }),
  'the smaller fades for 40 s': varied({ isBeating: [always, pausing] }),
  'the larger appears late': varied({ isBeating: [(t) => t > 70, always] }),
  'one turns': varied({ turnSeconds: 80 }),
  'one slows to 60': varied({ rhythms: [wandering(140), RHYTHMS['deceleration to 60']] }),
  'one has ectopic beats': varied({ rhythms: [wandering(140), RHYTHMS['frequent ectopics']] }),
  'a lead comes off': async (mixture) => {
    const signal = await twinMixture(mixture);
    signal.leads[mixture.seed % 4].fill(NaN, 50 * signal.rateHz, 110 * signal.rateHz);
    return signal;
  },
  'bursts of 10 µV': async (mixture) => {
    const signal = await twinMixture(mixture);
    const envelope = bursts(mixture.seed, secondsOf(signal));
    const noise = { ...mixture, seed: mixture.seed + 50, kind: 'ma' as const, microvolts: 10, envelope };
    return (await withNoise(signal, noise)) as TwinCase;
  },
};

/** So many mixtures, each with its own mother and noise, that go through the pairs of rates in turn. */
export async function* twinMixtures(part: Part, make: Make, count: number) {
  const pairs = Object.entries(TWIN_RHYTHMS);
  for (let i = 0; i < count; i++) {
    const [name, rhythms] = pairs[i % pairs.length];
    // Each round shifts by one, so that a pair of rates does not always meet the same labours.
    const seed = (part === 'tuning' ? 0 : 1000) + i + Math.floor(i / pairs.length);
    yield { ...(await make({ seed, part, rhythms })), name: `${name} ${seed}` };
  }
}

/** A minute of each marked record, whose fetus varies as real ones do, with a second of 14 µV added. */
export async function* recordsWithTwin(part: Part) {
  for (const [seed, record] of (await markedCases(part)).entries()) {
    const signal = cropped(record, 0, 60);
    const silence = { ...signal, leads: signal.leads.map((lead) => new Float32Array(lead.length)) };
    const rhythm = wandering(120 + 10 * (seed % 5));
    const second = await withFetus(silence, { seed, part, rhythm, fetalMicrovolts: 14 });
    const added = turned(second.leads, seed);
    const leads = signal.leads.map((lead, c) => lead.map((value, i) => value + added[c][i]));
    yield { ...signal, leads, twin: second.fetal };
  }
}

export function runTwins(signal: Case, mode: Mode, fetuses: 1 | 2, chunkSeconds = 10) {
  const { fetal, updates } = runEngine(signal, mode, chunkSeconds, fetuses);
  const stretches = updates.flatMap((update) => update.secondHeart);
  return { traces: [fetal, updates.flatMap((update) => update.fetal2)].slice(0, fetuses), stretches, updates };
}

/**
 * Each trace is scored against one twin for the whole signal, so a swap costs every beat after it. A stray is a beat
 * of the other twin.
 */
export function scoreTwins(signal: TwinCase, traces, mode: Mode) {
  const from = mode === 'live' ? LIVE_START_SECONDS : 0;
  const isNear = (truth: number[], time: number) => truth.some((beat) => Math.abs(beat - time) <= 0.05);
  const [straight, crossed] = [
    [signal.fetal, signal.twin],
    [signal.twin, signal.fetal],
  ].map((truths) => {
    const f1s = traces.map((trace, k) => {
      const reference = truths[k].filter((time) => time > from);
      return scoreBeats(reference, timesOf(trace)).f1;
    });
    return { truths, f1s, f1: mean(f1s) };
  });
  const { truths, f1s, f1 } = crossed.f1 > straight.f1 ? crossed : straight;
  const strays = traces.flatMap((trace, k) =>
    timesOf(trace).filter((time) => !isNear(truths[k], time) && isNear(truths[1 - k], time)),
  );
  const times = traces.map((trace, k) => rateTime(truths[k], trace, secondsOf(signal), from));
  const [right, wrong] = ['right', 'wrong'].map((key) => mean(times.map((time) => time[key])));
  return { f1, f1s, right, wrong, strayCount: strays.length, isLargerFirst: truths[0] === signal.fetal };
}
