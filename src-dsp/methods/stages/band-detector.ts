// A band-pass for each heart, then Pan-Tompkins.
import type { Heart } from '../../model/detection.ts';
import { filterCentred } from '../../signal/convolution.ts';
import { type MethodInput, type MethodOutput, samplesIn, type Stage, type Trace } from '../definition/method.ts';
import { maternalLeads } from './maternal-beats.ts';
import { adaptiveThreshold, qrsEnergy } from './pan-tompkins.ts';
import { bestOf, fetalMerit, maternalMerit } from './rhythm.ts';
import { mapTraces } from './traces.ts';

const INTEGRATION_SAMPLES = { fetal: samplesIn(75), maternal: samplesIn(152) };

function detect(
  leads: Trace[],
  taps: Float64Array,
  heart: Heart,
  merit: (beats: number[]) => number,
): { beats: number[]; stages: Stage[] } {
  const bands = mapTraces(leads, (samples) => filterCentred(samples, taps));
  const energies = mapTraces(bands, (samples) => qrsEnergy(samples, INTEGRATION_SAMPLES[heart]));
  const { chosen, beats } = bestOf(
    energies.map(({ label, samples }) => ({ chosen: label, beats: adaptiveThreshold(samples, heart) })),
    (choice) => merit(choice.beats),
  );
  const name = heart === 'fetal' ? 'Fetal' : 'Maternal';
  const stages = [
    { title: `${name} band`, traces: bands, chosen },
    { title: `${name} QRS energy`, traces: energies, chosen },
  ];
  return { beats, stages };
}

export function detectInBands(input: MethodInput, taps: Record<Heart, Float64Array>): MethodOutput {
  const mother = detect(maternalLeads(input), taps.maternal, 'maternal', maternalMerit);
  const fetus = detect(input.abdominal, taps.fetal, 'fetal', (beats) => fetalMerit(beats, mother.beats));
  return { fetal: fetus.beats, maternal: mother.beats, stages: [...mother.stages, ...fetus.stages] };
}
