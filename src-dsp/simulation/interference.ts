// Everything on a lead that is not a heart.
import type { LeadPlacement } from '../model/body.ts';
import { createRandom, deriveSeed } from '../signal/random.ts';
import { addSlow, type Block } from './block.ts';
import { breathing } from './course.ts';
import { type Episode, levelAt } from './episodes.ts';
import { driftingSine, smoothNoise, whiteNoise } from './noise.ts';
import type { Scenario } from './scenarios.ts';

/** The electrohysterogram's fast wave lies between 0.34 and 1 Hz. */
const UTERINE_TONES_HZ = [0.44, 0.57, 0.76];
const UTERINE_MICROVOLTS = { atRest: 3, inContraction: 45 };
/** Heights of the first, third and fifth harmonics. */
const MAINS_HARMONICS = [
  [1, 1],
  [3, 0.15],
  [5, 0.05],
];
const MUSCLE_BAND_HZ = 150;
const MUSCLE_BURST_SECONDS = 2.5;

export function addMains(out: Float32Array, block: Block, mainsHz: number, microvolts: number, phase: number): void {
  for (const [harmonic, share] of MAINS_HARMONICS) {
    const step = (2 * Math.PI * harmonic * mainsHz) / block.rateHz;
    // A recorder filters out what its rate cannot hold.
    if (step >= Math.PI) return;
    const angle = step * block.firstSample + harmonic * phase;
    const twiceCosine = 2 * Math.cos(step);
    let previous = microvolts * share * Math.sin(angle - step);
    let current = microvolts * share * Math.sin(angle);
    for (let i = 0; i < out.length; i++) {
      out[i] += current;
      const next = twiceCosine * current - previous;
      previous = current;
      current = next;
    }
  }
}

/** White noise, and muscle noise: the slope of a random zigzag, which has little at either end of the spectrum. */
function addHiss(out: Float32Array, block: Block, seed: number, white: number, muscle: Float32Array): void {
  const knotsPerSample = Math.min(1, MUSCLE_BAND_HZ / block.rateHz);
  const muscleSeed = deriveSeed(seed, 'muscle');
  const knotValue = (knot: number): number => whiteNoise(muscleSeed, knot) - whiteNoise(muscleSeed, knot - 1);
  let knot = -1;
  let from = 0;
  let to = 0;
  for (let i = 0; i < out.length; i++) {
    const sample = block.firstSample + i;
    const position = sample * knotsPerSample;
    if (position >= knot + 1) {
      knot = Math.floor(position);
      from = knotValue(knot);
      to = knotValue(knot + 1);
    }
    out[i] += white * whiteNoise(seed, sample) + muscle[i] * (from + (to - from) * (position - knot));
  }
}

/** Gives the function that adds one lead's wander, uterine activity, mains, muscle and white noise to a block. */
export function interference(
  { noise, mother }: Scenario,
  contractions: readonly Episode[],
  lead: LeadPlacement,
  seed: number,
): (out: Float32Array, block: Block) => void {
  const seedFor = (use: string): number => deriveSeed(seed, `${lead.label} ${use}`);
  const random = createRandom(seedFor('sizes'));
  const [mainsShare, mainsPhase] = [random.uniform(0.5, 1), random.uniform(0, 2 * Math.PI)];
  const breathShare = mother ? random.uniform(-0.4, 0.4) : 0;
  const uterineShare = mother && lead.role === 'abdominal' ? random.uniform(0.7, 1.2) : 0;
  const [wanderSeed, burstSeed, hissSeed] = ['wander', 'bursts', 'hiss'].map(seedFor);
  const toneSeeds = UTERINE_TONES_HZ.map((hz) => seedFor(`uterus ${hz}`));
  const breath = breathing(seed);

  const slowAt = (seconds: number): number => {
    const wander = 0.6 * smoothNoise(wanderSeed, seconds / 9) + breathShare * breath(seconds);
    const { atRest, inContraction } = UTERINE_MICROVOLTS;
    let uterus = 0;
    UTERINE_TONES_HZ.forEach((hz, tone) => (uterus += driftingSine(toneSeeds[tone], hz, seconds)));
    return noise.wander * wander + uterineShare * uterus * (atRest + inContraction * levelAt(contractions, seconds));
  };
  const muscleAt = (seconds: number): number => {
    const burst = Math.max(0, smoothNoise(burstSeed, seconds / MUSCLE_BURST_SECONDS)) ** 3;
    return noise.muscle * (0.7 + 2 * burst + 0.5 * levelAt(contractions, seconds));
  };

  return (out, block) => {
    addSlow(out, block, slowAt);
    addMains(out, block, noise.mainsHz, noise.mains * mainsShare, mainsPhase);
    const muscle = new Float32Array(block.length);
    addSlow(muscle, block, muscleAt);
    addHiss(out, block, hissSeed, noise.white, muscle);
  };
}
