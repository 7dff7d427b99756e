import { loneHeart, rms, stillMother, whiteNoise } from './support.ts';

/** A lead whose fetal ECG is known, and how far an estimate of it is off around lone and overlapped beats. */
export async function overlapSimulation(seconds: number, { breathes = false } = {}) {
  const mother = await (breathes ? loneHeart('mother', 80, 300, seconds) : stillMother(300, seconds));
  const fetus = await loneHeart('fetus', 139, 50, seconds);
  const noise = whiteNoise(mother.samples.length, 1);
  const lead = noise.map((value, i) => value + mother.samples[i] + fetus.samples[i] + 100 * Math.sin(i / 1500));
  const inner = fetus.beats.filter((beat) => beat > 2 && beat < seconds - 2);
  const overlaps = (beat: number) => mother.beats.some((hers) => Math.abs(hers - beat) < 0.05);
  const around = (samples: Float32Array, beats: number[]) =>
    Float32Array.from(
      beats.flatMap((beat) => [...samples.subarray(Math.round(1000 * beat) - 25, Math.round(1000 * beat) + 25)]),
    );

  /** The RMS error over the fetal QRS, as a share of its RMS. */
  const errorOver = (estimate: Float32Array, beats: number[]) =>
    rms(
      around(
        estimate.map((value, i) => value - fetus.samples[i]),
        beats,
      ),
    ) / rms(around(fetus.samples, beats));
  return {
    lead,
    maternal: mother.beats,
    overlapped: inner.filter(overlaps),
    lone: inner.filter((beat) => !overlaps(beat)),
    errorOver,
  };
}
