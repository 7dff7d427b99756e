// A real record whose fetus is all but drowned.
import { averageBeat } from '../../../src-dsp/engine/common/template.ts';
import { bandPass, filterZeroPhase } from '../../../src-dsp/signal/biquad.ts';
import { createRandom } from '../../../src-dsp/signal/random.ts';
import type { Case } from './cases.ts';

const rms = (values: Float32Array) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/**
 * Adds muscle-like noise, 10 to 80 Hz, that swells and fades by a third. On each lead it is `ratio` times the fetal
 * complex's root-mean-square over ±40 ms, taken over all leads.
 */
export function drowned(signal: Case, ratio: number, seed: number): Case {
  const { rateHz, leads, fetal } = signal;
  const band = (samples: Float32Array) => filterZeroPhase(bandPass(1, 10, 80, rateHz), samples);
  const usable = new Uint8Array(leads[0].length).fill(1);
  const beats = fetal.map((time) => time * rateHz);
  const complexes = leads.map((lead) =>
    averageBeat({ signal: band(lead.map((value) => value || 0)), usable }, beats, Math.round(0.04 * rateHz)),
  );
  const microvolts = ratio * Math.hypot(...complexes.map(rms));
  const random = createRandom(seed);
  const swell = (i: number) => Math.exp(0.2 * (Math.sin(i / rateHz + seed) + Math.sin(i / rateHz / 2.7)));
  return {
    ...signal,
    leads: leads.map((lead) => {
      const noise = band(lead.map(() => random.normal()));
      const scale = microvolts / rms(noise);
      return lead.map((value, i) => value + scale * swell(i) * noise[i]);
    }),
  };
}
