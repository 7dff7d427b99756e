import { type Block, forGaussian } from './block.ts';
import type { TrueBeat } from './course.ts';
import { countBefore } from './episodes.ts';
import type { Vector } from './vector.ts';
import { type BeatShape, stretchAt } from './waves.ts';

export interface Heart {
  beats: readonly TrueBeat[];
  shape: BeatShape;
  ectopicShape: BeatShape;
  /** Turns and scales a wave's dipole as the heart lies at that time. */
  orient(dipole: Vector, seconds: number): Vector;
  /** One a lead. */
  leadVectors: readonly Vector[];
}

/** No wave reaches further from its R peak. */
const BEAT_REACH_SECONDS = 1;

/** The beats whose waves may reach into a block, each with the interval before it (undefined for the first). */
export function beatsNear(beats: readonly TrueBeat[], block: Block): (TrueBeat & { intervalSeconds?: number })[] {
  const indexAt = (sample: number, reachSeconds: number): number =>
    countBefore(beats, sample / block.rateHz + reachSeconds, (beat) => beat.seconds);
  const first = indexAt(block.firstSample, -BEAT_REACH_SECONDS);
  return beats.slice(first, indexAt(block.firstSample + block.length, BEAT_REACH_SECONDS)).map((beat, b) => ({
    ...beat,
    intervalSeconds: first + b ? beat.seconds - beats[first + b - 1].seconds : undefined,
  }));
}

/** Adds a heart's ECG, in microvolts, to every lead. */
export function addHeart(leads: readonly Float32Array[], block: Block, heart: Heart): void {
  const [x, y, z] = [0, 1, 2].map(() => new Float32Array(block.length));
  for (const { seconds, ectopic, intervalSeconds } of beatsNear(heart.beats, block)) {
    const shape = ectopic ? heart.ectopicShape : heart.shape;
    for (const wave of shape.waves) {
      const secondsPerMs = (wave.followsRate && intervalSeconds ? stretchAt(shape, intervalSeconds) : 1) / 1000;
      const centreSeconds = seconds + wave.centreMs * secondsPerMs;
      const [dx, dy, dz] = heart.orient(wave.dipole, centreSeconds);
      forGaussian(block, centreSeconds, wave.sigmaMs * secondsPerMs, (i, height) => {
        x[i] += dx * height;
        y[i] += dy * height;
        z[i] += dz * height;
      });
    }
  }
  leads.forEach((lead, l) => {
    const [lx, ly, lz] = heart.leadVectors[l];
    for (let i = 0; i < lead.length; i++) lead[i] += lx * x[i] + ly * y[i] + lz * z[i];
  });
}
