import { z } from 'zod';
import { InputError } from '../model/input-error.ts';
import { filterCentred } from '../signal/convolution.ts';
import { windowedBand, WINDOWS } from '../signal/fir/windowed.ts';
import { chestLeadParameter } from './lead-roles.ts';
import { defineMethod, METHOD_RATE_HZ, type MethodInput, type MethodOutput, samplesIn } from './definition/method.ts';
import { integerParameter, numberParameter } from './definition/parameters.ts';
import { cancel, lmsUpdate, nlmsUpdate, rlsUpdate, type Update } from './stages/adaptive-filter.ts';
import { closestReference } from './stages/chest-reference.ts';
import { findMaternalBeats } from './stages/maternal-beats.ts';
import { PERIODS } from './stages/rhythm.ts';
import { pickFetalTrace } from './stages/rolling-peaks.ts';
import { keepBand, mapTraces, removeMains, scaled, typicalPeak } from './stages/traces.ts';

/** The published step is for a mother of 3.5 mV at 4000 Hz. The reference is scaled to the one and the step to the other. */
const REFERENCE_PEAK = 3.5;
const STEPS_PER_SAMPLE = 4000 / METHOD_RATE_HZ;
/** About the power of a reference with that peak. */
const NLMS_FLOOR = 0.3;
/** Each block is entered with weights that have already seen its start. */
const WARM_UP_SAMPLES = samplesIn(10_000);
const LOW_PASS_TAPS = 61;
const TOP_HZ = 150;

const shared = z.object({
  chestLead: chestLeadParameter,
  taps: integerParameter('Taps', 15, 1, 64),
  lowHz: numberParameter('High-pass, Hz', 10, 0.5, 30),
  highHz: numberParameter('Low-pass after cancelling, Hz', 60, 35, TOP_HZ),
});

function runCanceller(
  input: MethodInput,
  { taps, lowHz, highHz }: z.output<typeof shared>,
  makeUpdate: () => Update,
): MethodOutput {
  const prepare = (samples: Float32Array): Float32Array => removeMains(keepBand(samples, lowHz, TOP_HZ));
  const primaries = mapTraces(input.abdominal, prepare);
  const references = mapTraces(input.thoracic, prepare);
  const errors = mapTraces(primaries, (primary) => {
    const chest = closestReference(primary, references);
    const reference = scaled(chest, REFERENCE_PEAK / typicalPeak(chest.map(Math.abs), PERIODS.maternal.longest));
    const weights = new Float64Array(taps);
    const update = makeUpdate();
    cancel(primary.subarray(0, WARM_UP_SAMPLES), reference, weights, update, taps >> 1);
    const left = cancel(primary, reference, weights, update, taps >> 1);
    if (!left.every(Number.isFinite))
      throw new InputError('The canceller diverged on this record. Use a smaller step.');
    return left;
  });
  const lowPass = windowedBand(LOW_PASS_TAPS, 0, (2 * Math.PI * highHz) / METHOD_RATE_HZ, WINDOWS.hamming);
  const smoothed = mapTraces(errors, (samples) => filterCentred(samples, lowPass));
  const maternal = findMaternalBeats(input);
  const { trace, beats } = pickFetalTrace(smoothed, maternal);
  const stages = [
    { title: 'Baseline and mains removed', traces: [...primaries, ...references] },
    { title: 'Mother cancelled', traces: errors, chosen: trace.label },
    { title: 'Low-pass', traces: smoothed, chosen: trace.label },
  ];
  return { fetal: beats, maternal, fetalEcg: trace.samples, stages };
}

export const lms = defineMethod({
  title: 'LMS canceller',
  summary: 'Learns the path from a chest lead to the abdomen by least mean squares, and subtracts it.',
  leads: 'chest',
  parameters: shared.extend({ step: numberParameter('Step, as at 4000 Hz', 0.00007, 0.000001, 0.01) }),
  run: (input, p) => runCanceller(input, p, () => lmsUpdate(p.step * STEPS_PER_SAMPLE)),
});

export const nlms = defineMethod({
  title: 'NLMS canceller',
  summary: "As LMS, with the step divided by the chest lead's power.",
  leads: 'chest',
  parameters: shared.extend({ step: numberParameter('Step', 0.02, 0.0001, 1) }),
  run: (input, p) => runCanceller(input, p, () => nlmsUpdate(p.step, NLMS_FLOOR)),
});

export const rls = defineMethod({
  title: 'RLS canceller',
  summary: 'Learns the path from a chest lead to the abdomen by recursive least squares, and subtracts it.',
  leads: 'chest',
  parameters: shared.extend({ forgetting: numberParameter('Forgetting factor', 0.9998, 0.99, 1) }),
  run: (input, p) => runCanceller(input, p, () => rlsUpdate(p.taps, p.forgetting)),
});
