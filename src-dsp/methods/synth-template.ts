import { z } from 'zod';
import type { Heart } from '../model/detection.ts';
import { butterworth } from '../signal/biquad.ts';
import { correlate } from '../signal/convolution.ts';
import { median } from '../signal/statistics.ts';
import { defineMethod, METHOD_RATE_HZ, samplesIn, type Trace } from './definition/method.ts';
import { integerParameter, numberParameter } from './definition/parameters.ts';
import { maternalLeads } from './stages/maternal-beats.ts';
import { bestOf, type Choice, maternalMerit, PERIODS, periodsOf } from './stages/rhythm.ts';
import { pickFetalTrace, rollingMeanPeaks } from './stages/rolling-peaks.ts';
import { difference, filterBothWays, indexOfMaximum, mapTraces, scaled, upright } from './stages/traces.ts';

/** The corners of the maternal QRS. The fetal one has the same shape. */
const CORNERS_MS = [0, 33, 40, 58, 76, 93, 114];
const CORNERS_MICROVOLTS = [0, -37, 0, 211, 0, -163, 0];
const QRS = { maternal: { milliseconds: 115, microvolts: 211 }, fetal: { milliseconds: 58, microvolts: 192 } };
/** The rate at a pause is estimated from this many periods to either side. */
const RATE_REACH = 5;

function syntheticQrs(heart: Heart): Float32Array {
  const { milliseconds, microvolts } = QRS[heart];
  const length = samplesIn(milliseconds);
  return Float32Array.from({ length }, (_, i) => {
    const at = (i / (length - 1)) * CORNERS_MS[CORNERS_MS.length - 1];
    const next = Math.max(
      1,
      CORNERS_MS.findIndex((corner) => corner >= at),
    );
    const share = (at - CORNERS_MS[next - 1]) / (CORNERS_MS[next] - CORNERS_MS[next - 1]);
    return (
      ((1 - share) * CORNERS_MICROVOLTS[next - 1] + share * CORNERS_MICROVOLTS[next]) *
      (microvolts / QRS.maternal.microvolts)
    );
  });
}

/** Scaled so that a QRS like the template gives its own height. */
function correlateWithQrs(traces: Trace[], heart: Heart): Trace[] {
  const qrs = syntheticQrs(heart);
  const template = scaled(qrs, QRS[heart].microvolts / qrs.reduce((sum, value) => sum + value * value, 0));
  return mapTraces(traces, (samples) => correlate(samples, template, indexOfMaximum(qrs, 0, qrs.length)));
}

/** The samples under a pulse on each beat, and zero between. */
function gate(samples: Float32Array, beats: readonly number[], widthSamples: number): Float32Array {
  const gated = new Float32Array(samples.length);
  for (const beat of beats) {
    const start = Math.max(0, beat - (widthSamples >> 1));
    gated.set(samples.subarray(start, beat + (widthSamples >> 1) + 1), start);
  }
  return gated;
}

/** The pulse train runs on at the estimated rate where one of the mother's pulses hides a beat, and nowhere else. */
function continueTrain(beats: number[], maternal: readonly number[], gateSamples: number): number[] {
  // Half the gate, and half as much again for the error of the estimate.
  const hiddenReach = 0.75 * gateSamples;
  const periods = periodsOf(beats);
  return beats.flatMap((beat, b) => {
    const period = median(periods.slice(Math.max(0, b - RATE_REACH), b + RATE_REACH + 1));
    const middle = Math.round(beat + periods[b] / 2);
    const isHidden =
      Math.round(periods[b] / period) === 2 && maternal.some((hers) => Math.abs(hers - middle) <= hiddenReach);
    return isHidden ? [beat, middle] : [beat];
  });
}

/** A QRS also matches the inverted template to either side of it, as steadily but less well: the taller way up is hers. */
function findMother(matches: Trace[]): Choice {
  const choices = matches.map((trace) => ({
    trace,
    beats: rollingMeanPeaks(upright(trace.samples, PERIODS.maternal.longest), 'maternal', maternalMerit),
  }));
  return bestOf(choices, ({ beats }) => maternalMerit(beats));
}

export const synthTemplate = defineMethod({
  title: 'Synthetic template',
  summary: 'Cross-correlates one lead with a drawn QRS for each heart, and gates it with a pulse on each match.',
  leads: 'one',
  parameters: z.object({
    baselineHz: numberParameter('Baseline below, Hz', 3.17, 0.5, 20),
    maternalGateMs: integerParameter('Maternal pulse, ms', 100, 20, 250),
    fetalGateMs: integerParameter('Fetal pulse, ms', 45, 10, 150),
  }),
  run(input, { baselineHz, maternalGateMs, fetalGateMs }) {
    const lowPass = butterworth('lowpass', 1, baselineHz, METHOD_RATE_HZ);
    const level = (samples: Float32Array): Float32Array => difference(samples, filterBothWays(lowPass, samples));
    const leads = mapTraces(input.abdominal, level);

    const maternalMatches = correlateWithQrs(mapTraces(maternalLeads(input), level), 'maternal');
    const mother = findMother(maternalMatches);

    // The gate acts on the correlation: cutting the lead itself would leave steps that look like a fetal QRS.
    const hiddenSamples = samplesIn(maternalGateMs + QRS.fetal.milliseconds / 2);
    const fetalMatches = mapTraces(correlateWithQrs(leads, 'fetal'), (samples) =>
      difference(samples, gate(samples, mother.beats, hiddenSamples)),
    );
    const fetus = pickFetalTrace(fetalMatches, mother.beats, (beats) =>
      continueTrain(beats, mother.beats, hiddenSamples),
    );

    const { label, samples } = leads[fetalMatches.indexOf(fetus.trace)];
    const maternalEcg = gate(samples, mother.beats, samplesIn(maternalGateMs));
    const fetalEcg = gate(difference(samples, maternalEcg), fetus.beats, samplesIn(fetalGateMs));
    const gated = [
      { label: `${label}, mother`, samples: maternalEcg },
      { label: `${label}, fetus`, samples: fetalEcg },
    ];
    const stages = [
      { title: 'Baseline removed', traces: leads },
      { title: 'Maternal correlation', traces: maternalMatches, chosen: mother.trace.label },
      { title: 'Fetal correlation', traces: fetalMatches, chosen: label },
      { title: 'Gated', traces: gated },
    ];
    return { fetal: fetus.beats, maternal: mother.beats, fetalEcg, stages };
  },
});
