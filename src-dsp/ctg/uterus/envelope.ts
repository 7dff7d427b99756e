import { TRACE_RATE_HZ } from '../../model/ctg.ts';
import { UC_FULL_SCALE } from '../../strip/paper.ts';
import { Binner } from '../../trace/binner.ts';
import { movingMean, windowOf } from '../../signal/moving-mean.ts';
import { movingQuantile, stretch } from '../../trace/series.ts';

/** The resting level is a low quantile of the ten minutes around. */
export const REST_REACH_SECONDS = 300;
const REST_QUANTILE = 0.2;
const REST_STEP_SECONDS = 5;
/** Where a trace that has no units of its own rests, as a toco is zeroed. */
export const REST_UNITS = 10;
/** Near rest, twice the amplitude is this many units. Stronger activity is squeezed to stay on the paper. */
const UNITS_PER_OCTAVE = 30;

/** Takes and gives a value a second. */
export function restOf(series: Float32Array): Float32Array {
  const steps = new Binner(1, 1 / REST_STEP_SECONDS).push(series);
  const rest = movingQuantile(steps, REST_REACH_SECONDS / REST_STEP_SECONDS, REST_QUANTILE);
  return stretch(rest, REST_STEP_SECONDS, series.length);
}

export const aboveRest = (series: Float32Array): Float32Array => restOf(series).map((level, s) => series[s] - level);

/**
 * A power's smoothed amplitude as a power of two, a value a second. Averaging the logarithm keeps a brief, huge
 * artefact from outweighing a long, modest burst.
 */
export function octavesOf(power: Float32Array, reachSeconds: number): Float32Array {
  const octaves = movingMean(power, windowOf(2), 0.5).map((value) => (value > 0 ? Math.log2(value) / 2 : NaN));
  return movingMean(octaves, windowOf(reachSeconds), 0.5).map((value, s) => (Number.isNaN(power[s]) ? NaN : value));
}

/** How many times a power's amplitude has doubled since rest. */
export const octavesAboveRest = (power: Float32Array, reachSeconds: number): Float32Array =>
  aboveRest(octavesOf(power, reachSeconds));

/** From octaves once a second to relative units at 4 Hz. */
export function toRelativeUnits(octaves: Float32Array): Float32Array {
  const units = octaves.map((rise) => {
    const room = rise > 0 ? UC_FULL_SCALE - REST_UNITS : REST_UNITS;
    return REST_UNITS + room * Math.tanh((UNITS_PER_OCTAVE * rise) / room);
  });
  return stretch(units, TRACE_RATE_HZ, units.length * TRACE_RATE_HZ);
}
