import { createMethodEngine } from '../../../src-dsp/methods/method-engine.ts';
import type { LeadRole } from '../../../src-dsp/methods/lead-roles.ts';
import type { Lead } from '../../../src-dsp/methods/run-block.ts';
import { toSignal } from '../../../src-dsp/model/channel.ts';
import { createRandom } from '../../../src-dsp/signal/random.ts';
import { simulate, type SimulationOptions } from '../../../src-dsp/simulation/simulate.ts';

export async function simulatedLeads(options: SimulationOptions) {
  const source = simulate(options);
  const leads: Lead[] = (await source.read(0, options.seconds)).map((counts, c) => {
    const channel = source.channels[c];
    return { label: channel.label, role: channel.role as LeadRole, samples: toSignal(channel, counts) };
  });
  return { leads, fetal: secondsOf(source.truth.fetal), maternal: secondsOf(source.truth.maternal) };
}

export const secondsOf = (beats: readonly { seconds: number }[]) => beats.map(({ seconds }) => seconds);

export async function runMethod(id: string, leads: Lead[], { rateHz = 1000, parameters = {}, chunk = Infinity } = {}) {
  const engine = await createMethodEngine(id, {
    rateHz,
    parameters,
    roles: leads.map(({ role }) => role),
    labels: leads.map(({ label }) => label),
  });
  const updates = [];
  for (let start = 0; start < leads[0].samples.length; start += chunk) {
    updates.push(engine.push(leads.map(({ samples }) => samples.subarray(start, start + chunk))));
  }
  updates.push(engine.finish());
  return {
    fetal: secondsOf(updates.flatMap(({ fetal }) => fetal)),
    maternal: secondsOf(updates.flatMap(({ maternal }) => maternal)),
    updates,
  };
}

export function rms(samples: Float32Array) {
  return Math.sqrt(samples.reduce((sum, value) => sum + value * value, 0) / samples.length);
}

export function whiteNoise(length: number, size: number, seed = 1) {
  const random = createRandom(seed);
  return Float32Array.from({ length }, () => size * random.normal());
}

/** One noiseless heart of the simulator's at a steady rate, scaled to the given peak. */
export async function loneHeart(heart: 'mother' | 'fetus', bpm: number, peak: number, seconds: number, rateHz = 1000) {
  const noise = { white: 0, muscle: 0, wander: 0, mains: 0, mainsHz: 50 };
  const scenario = { description: heart, [heart]: { bpm, variabilityBpm: 1 }, noise };
  const { leads, fetal, maternal } = await simulatedLeads({ seconds, rateHz, scenario, leads: 1 });
  const { samples } = leads[0];
  const top = samples.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return { samples: samples.map((value) => (peak * value) / top), beats: heart === 'mother' ? maternal : fetal };
}

/** The simulator's mother breathes. This one repeats a single cycle of hers, 0.75 s long, as the methods assume. */
export async function stillMother(peak: number, seconds: number) {
  const { samples, beats } = await loneHeart('mother', 80, peak, 3);
  const [before, period] = [280, 750];
  const cut = samples.subarray(Math.round(1000 * beats[1]) - before);
  const cycle = cut.map((value, i) => value - cut[0] - ((cut[period] - cut[0]) * i) / period);
  return {
    samples: Float32Array.from({ length: 1000 * seconds }, (_, i) => cycle[i % period]),
    beats: Array.from({ length: Math.floor((1000 * seconds) / period) }, (_, b) => (before + b * period) / 1000),
  };
}

/** The cancellers' published test, in millivolts at 4000 Hz. */
export async function cancellerSimulation(seconds: number, seed: number) {
  const rateHz = 4000;
  const mother = await loneHeart('mother', 89, 3.5, seconds, rateHz);
  const fetus = await loneHeart('fetus', 139, 0.25, seconds, rateHz);
  const { length } = mother.samples;
  const path = whiteNoise(10, 0.4, seed);
  const interference = mother.samples.map((_, i) =>
    path.reduce((sum, tap, k) => sum + tap * (mother.samples[i - k] ?? 0), 0),
  );
  const wanted = whiteNoise(length, 0.02, seed + 100).map((noise, i) => noise + fetus.samples[i]);
  return {
    rateHz,
    interference,
    wanted,
    primary: wanted.map((value, i) => value + interference[i]),
    reference: whiteNoise(length, 0.02, seed + 200).map((noise, i) => noise + mother.samples[i]),
    fetal: fetus.beats,
  };
}
