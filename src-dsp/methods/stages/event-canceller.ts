import { clamp, median } from '../../signal/statistics.ts';
import { samplesIn } from '../definition/method.ts';
import { cycleWindow, meanBeat } from './template.ts';

const QRS_REACH_SAMPLES = samplesIn(50);
/** The isoelectric level is a median this far to either side, so that a fetal QRS there does not move it. */
const LEVEL_REACH_SAMPLES = samplesIn(50);
const SLIDE_STEP_SAMPLES = 0.25;

/** Between samples by a straight line; zero outside. */
function valueAt(template: Float32Array, position: number): number {
  const below = Math.floor(position);
  if (below < 0 || below + 1 >= template.length) return 0;
  return template[below] + (position - below) * (template[below + 1] - template[below]);
}

/** The shift and level at which the template is nearest to the cycle over its QRS. */
function slide(
  cycle: Float32Array,
  template: Float32Array,
  rWave: number,
  windowSamples: number,
): { shift: number; level: number } {
  const start = Math.max(0, rWave - QRS_REACH_SAMPLES);
  const end = Math.min(cycle.length, rWave + QRS_REACH_SAMPLES);
  let best = { shift: 0, level: 0, error: Infinity };
  for (let shift = -windowSamples / 2; shift <= windowSamples / 2; shift += SLIDE_STEP_SAMPLES) {
    let sum = 0;
    let squares = 0;
    for (let k = start; k < end; k++) {
      const left = cycle[k] - valueAt(template, k - shift);
      sum += left;
      squares += left * left;
    }
    const error = squares - (sum * sum) / (end - start);
    if (error < best.error) best = { shift, level: sum / (end - start), error };
  }
  return best;
}

/** The event-synchronous canceller: the mean beat, tilted, slid and levelled to each cycle, is subtracted from it. */
export function cancelSynchronously(
  samples: Float32Array,
  beats: readonly number[],
  slideSamples: number,
): Float32Array {
  if (beats.length < 2) return samples.slice();
  const { before, length } = cycleWindow(beats);
  const borders = [...beats.map((beat) => beat - before), beats[beats.length - 1] - before + length];

  // Taking away the line from one isoelectric point to the next is the same as tilting the template onto it.
  const residual = samples.slice();
  const knots = [0, ...borders.filter((border) => border > 0 && border < samples.length), samples.length];
  const levels = knots.map((knot) =>
    median(samples.subarray(Math.max(0, knot - LEVEL_REACH_SAMPLES), knot + LEVEL_REACH_SAMPLES)),
  );
  for (let n = 1; n < knots.length; n++) {
    const slope = (levels[n] - levels[n - 1]) / (knots[n] - knots[n - 1]);
    for (let i = knots[n - 1]; i < knots[n]; i++) residual[i] -= levels[n - 1] + slope * (i - knots[n - 1]);
  }

  const template = meanBeat(residual, beats, before, length);
  beats.forEach((beat, b) => {
    const start = Math.max(0, borders[b]);
    const cycle = residual.subarray(start, Math.max(start, borders[b + 1]));
    const own = template.subarray(start - borders[b]);
    const rWave = beat - start;
    const { shift, level } = slide(cycle, own, rWave, slideSamples);
    for (let k = 0; k < cycle.length; k++) {
      // The level fades out towards the borders, and the template at them, so that no step is left.
      const [fromStart, toEnd] = [k + start - borders[b], borders[b + 1] - start - k];
      const hold = Math.min(
        1,
        fromStart / Math.max(1, before - QRS_REACH_SAMPLES),
        toEnd / Math.max(1, borders[b + 1] - beat - QRS_REACH_SAMPLES),
      );
      const fade = clamp(Math.min(fromStart, toEnd, length - fromStart) / LEVEL_REACH_SAMPLES, 0, 1);
      cycle[k] -= fade * valueAt(own, k - shift) + hold * level;
    }
  });
  return residual;
}
