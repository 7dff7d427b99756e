import { clamp, median } from '../signal/statistics.ts';
import type { Lead } from './condition.ts';
import { averageBeat, robustMean, segmentsAround } from './template.ts';
import { samplesIn } from './timebase.ts';
import { addScaled, dot, readShifted } from './waves.ts';

/** A beat may differ from the average by this many times the usual difference. */
const MOST_DEVIATIONS = 4;

const QRS_REACH = samplesIn(0.076);
const QRS_LENGTH = 2 * QRS_REACH + 1;
const EDGE = samplesIn(0.024);

const TAPER = samplesIn(0.032);
/** Shapes in which a QRS may differ from the average: its size, its timing, and the heart's axis turning. */
const MOST_SHAPES = 6;

/** Fades both ends of a segment to 0, in place. */
function taper(segment: Float32Array, length: number, end = segment.length): Float32Array {
  for (let i = 0; i < length; i++) {
    const gain = (i + 0.5) / length;
    segment[i] *= gain;
    segment[end - 1 - i] *= gain;
  }
  return segment;
}

function slope(wave: Float32Array): Float32Array {
  const slopes = new Float32Array(wave.length);
  for (let i = 1; i < wave.length - 1; i++) slopes[i] = wave[i + 1] - wave[i - 1];
  return slopes;
}

/** Orthonormal shapes: the lead's own QRS and its slope, then whatever the other leads add most to those. */
function shapesFor(own: Float32Array, others: readonly Float32Array[]): Float32Array[] {
  const shapes: Float32Array[] = [];
  const rest = [own.slice(), slope(own), slope(slope(own)), ...others.map((other) => other.slice())];
  const least = 1e-4 * dot(own, own);
  while (shapes.length < MOST_SHAPES && rest.length) {
    const energies = rest.map((shape) => dot(shape, shape));
    const pick = shapes.length < 2 ? 0 : energies.indexOf(Math.max(...energies));
    if (energies[pick] <= least) break;
    const shape = rest.splice(pick, 1)[0].map((value) => value / Math.sqrt(energies[pick]));
    for (const other of rest) addScaled(other, shape, -dot(other, shape));
    shapes.push(shape);
  }
  return shapes;
}

/**
 * How much of a shape to take out of each beat. It is shrunk by the share that noise alone would give, as
 * measured just after the QRS, and limited, so that a fetal beat on top of the mother's is not taken with it.
 */
function amountsOf(
  shape: Float32Array,
  deviations: readonly Float32Array[],
  qrsStart: number,
  quietStart: number,
): number[] {
  const project = (start: number): number[] => deviations.map((deviation) => dot(shape, deviation, start));
  const spread = (amounts: number[]): number => 1.4826 * median(amounts.map(Math.abs));
  const amounts = project(qrsStart);
  const inQrs = spread(amounts);
  const noise = spread(project(quietStart));
  const trust = inQrs > noise ? 1 - (noise / inQrs) ** 2 : 0;
  const limit = MOST_DEVIATIONS * inQrs;
  return amounts.map((amount) => trust * clamp(amount, -limit, limit));
}

/** The mother's ECG on each lead: her average beat at each of her beats, with its QRS fitted to that beat. */
function estimateHeart(leads: readonly Lead[], beats: readonly number[]): Float32Array[] {
  const intervals = beats.slice(1).map((beat, b) => beat - beats[b]);
  const interval = median(intervals) || samplesIn(0.8);
  const before = Math.round(clamp(0.35 * interval, QRS_REACH + TAPER, samplesIn(0.26)));
  const after = Math.round(clamp(0.65 * interval + TAPER, QRS_REACH + TAPER, samplesIn(0.5)));
  const length = before + after + 1;
  const qrsStart = before - QRS_REACH;
  const quietStart = Math.min(length - QRS_LENGTH, qrsStart + QRS_LENGTH);

  const segments = leads.map((lead) => segmentsAround(lead, beats, before, after));
  const templates = segments.map((ofLead) => robustMean(ofLead, length));
  const complexes = templates.map((template) => taper(template.slice(qrsStart, qrsStart + QRS_LENGTH), EDGE));
  const fitted = new Float32Array(length);
  const shifted = new Float32Array(length + 1);

  return leads.map(({ signal }, c) => {
    const estimate = new Float32Array(signal.length);
    const deviations = segments[c].filter((segment) => segment !== undefined);
    if (!deviations.length) return estimate;
    for (const deviation of deviations) addScaled(deviation, templates[c], -1);
    const shapes = shapesFor(complexes[c], complexes.toSpliced(c, 1));
    const amounts = shapes.map((shape) => amountsOf(shape, deviations, qrsStart, quietStart));

    let seen = 0;
    beats.forEach((beat, b) => {
      fitted.set(templates[c]);
      if (segments[c][b]) {
        shapes.forEach((shape, s) => addScaled(fitted, shape, amounts[s][seen], qrsStart));
        seen++;
      }
      // Where beats come close, the next one's P wave takes over from this one's T wave.
      const room = b + 1 < beats.length ? Math.round(beats[b + 1] - beat) + TAPER : length;
      const kept = clamp(room, before + QRS_REACH + TAPER, length);
      taper(fitted.fill(0, kept), TAPER, kept);
      const start = Math.floor(beat - before);
      addScaled(estimate, readShifted(fitted, start - (beat - before), shifted), 1, start);
    });
    return estimate;
  });
}

const FETAL_REACH = samplesIn(0.04);

/** Fetal beats, and their average QRS on each lead. */
export interface Fetus {
  beats: readonly number[];
  templates: readonly Float32Array[];
}

export function learnFetus(residuals: readonly Lead[], beats: readonly number[]): Fetus {
  return { beats, templates: residuals.map((lead) => taper(averageBeat(lead, beats, FETAL_REACH), 4)) };
}

export function withoutFetus(leads: readonly Lead[], { beats, templates }: Fetus): Lead[] {
  const shifted = new Float32Array(2 * FETAL_REACH + 2);
  return leads.map(({ signal, usable }, c) => {
    const rest = signal.slice();
    for (const beat of beats) {
      const start = Math.floor(beat - FETAL_REACH);
      if (usable[Math.round(beat)])
        addScaled(rest, readShifted(templates[c], start - (beat - FETAL_REACH), shifted), -1, start);
    }
    return { signal: rest, usable };
  });
}

/** The leads less the heart that beats at `beats`, as fitted on `fittedOn`. */
export function cancelBeats(leads: readonly Lead[], beats: readonly number[], fittedOn: readonly Lead[]): Lead[] {
  const estimates = estimateHeart(fittedOn, beats);
  return leads.map(({ signal, usable }, c) => {
    const rest = estimates[c];
    for (let i = 0; i < rest.length; i++) rest[i] = (signal[i] - rest[i]) * usable[i];
    return { signal: rest, usable };
  });
}
