import { scratch32, scratchCopy } from '../../signal/scratch.ts';
import { clamp, median } from '../../signal/statistics.ts';
import type { Lead } from '../common/lead.ts';
import { averageBeat, robustMean, segmentsAround } from '../common/template.ts';
import { samplesIn } from '../common/timebase.ts';
import { intervalsOf } from '../common/timing.ts';
import { addScaled, dot, readShifted, scaleBy } from '../common/waves.ts';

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
    const shape = scaleBy(rest.splice(pick, 1)[0], 1 / Math.sqrt(energies[pick]));
    for (const other of rest) addScaled(other, shape, -dot(other, shape));
    shapes.push(shape);
  }
  return shapes;
}

function project(shape: Float32Array, segments: readonly Float32Array[], start: number): number[] {
  const amounts: number[] = [];
  for (const segment of segments) amounts.push(dot(shape, segment, start));
  return amounts;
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
  const spread = (amounts: number[]): number => 1.4826 * median(amounts.map(Math.abs));
  const amounts = project(shape, deviations, qrsStart);
  const inQrs = spread(amounts);
  const noise = spread(project(shape, deviations, quietStart));
  const trust = inQrs > noise ? 1 - (noise / inQrs) ** 2 : 0;
  const limit = MOST_DEVIATIONS * inQrs;
  return amounts.map((amount) => trust * clamp(amount, -limit, limit));
}

/** One lead's average beat, which starts `before` its mark, and how each beat that the lead saw differs from it. */
interface BeatModel {
  template: Float32Array;
  before: number;
  shapes: Float32Array[];
  amounts: number[][];
  isSeen: boolean[];
}

function drawBeats(model: BeatModel, beats: readonly number[], sampleCount: number): Float32Array {
  const { template, before, shapes, amounts, isSeen } = model;
  const { length } = template;
  const drawn = scratch32(sampleCount);
  const fitted = new Float32Array(length);
  const shifted = new Float32Array(length + 1);
  for (let b = 0, seen = 0; b < beats.length; b++) {
    fitted.set(template);
    if (isSeen[b]) {
      for (let s = 0; s < shapes.length; s++) addScaled(fitted, shapes[s], amounts[s][seen], before - QRS_REACH);
      seen++;
    }
    // Where beats come close, the next one's P wave takes over from this one's T wave.
    const room = b + 1 < beats.length ? Math.round(beats[b + 1] - beats[b]) + TAPER : length;
    const kept = clamp(room, before + QRS_REACH + TAPER, length);
    taper(fitted.fill(0, kept), TAPER, kept);
    addAt(drawn, fitted, beats[b] - before, 1, shifted);
  }
  return drawn;
}

/** Adds a wave that starts between two samples. `shifted` is room for it, one sample longer. */
function addAt(signal: Float32Array, wave: Float32Array, position: number, scale: number, shifted: Float32Array): void {
  const start = Math.floor(position);
  addScaled(signal, readShifted(wave, start - position, shifted), scale, start);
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

  return leads.map(({ signal }, c) => {
    const deviations = segments[c].filter((segment) => segment !== undefined);
    if (!deviations.length) return new Float32Array(signal.length);
    for (const deviation of deviations) addScaled(deviation, templates[c], -1);
    const shapes = shapesFor(complexes[c], complexes.toSpliced(c, 1));
    const amounts = shapes.map((shape) => amountsOf(shape, deviations, qrsStart, quietStart));
    const isSeen = segments[c].map(Boolean);
    return drawBeats({ template: templates[c], before, shapes, amounts, isSeen }, beats, signal.length);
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

/** How nearly a pause must be twice the intervals beside it to hide a beat. */
const DOUBLE_SLACK = 0.12;

/** So many beats come between two live windows, counted from the last that was shown. */
const NEW_BEATS = [1, 2];

/** The middle of each lone pause of two intervals, and where the next beats are due. */
function suspectedBeats(beats: readonly number[]): number[] {
  const intervals = intervalsOf(beats);
  const hidden = intervals.flatMap((interval, i) =>
    [intervals[i - 1], intervals[i + 1]].some((beside) => Math.abs(interval / beside / 2 - 1) < DOUBLE_SLACK)
      ? [beats[i] + interval / 2]
      : [],
  );
  const latest = median(intervals.slice(-3));
  return latest ? [...hidden, ...NEW_BEATS.map((count) => beats[beats.length - 1] + count * latest)] : hidden;
}

/**
 * The leads as the mother is fitted on them. Her fit absorbs much of a fetal beat that lies on hers, so half a beat
 * is taken out where one is suspected: what is then left is over half a beat if there was one, and under half if not.
 */
export function withoutFetus(leads: readonly Lead[], { beats, templates }: Fetus): Lead[] {
  const suspected = suspectedBeats(beats);
  const shifted = new Float32Array(2 * FETAL_REACH + 2);
  return leads.map(({ signal, usable }, c) => {
    const rest = scratchCopy(signal);
    const takeOut = (beat: number, share: number): void => {
      if (usable[Math.round(beat)]) addAt(rest, templates[c], beat - FETAL_REACH, -share, shifted);
    };
    for (const beat of beats) takeOut(beat, 1);
    for (const beat of suspected) takeOut(beat, 0.5);
    return { signal: rest, usable };
  });
}

/** The result takes the estimate's place. */
function takeFrom({ signal, usable }: Lead, estimate: Float32Array): Float32Array {
  for (let i = 0; i < estimate.length; i++) estimate[i] = (signal[i] - estimate[i]) * usable[i];
  return estimate;
}

/** The leads less the heart that beats at `beats`, as fitted on `fittedOn`. */
export function cancelBeats(leads: readonly Lead[], beats: readonly number[], fittedOn: readonly Lead[]): Lead[] {
  const estimates = estimateHeart(fittedOn, beats);
  return leads.map((lead, c) => ({ signal: takeFrom(lead, estimates[c]), usable: lead.usable }));
}
