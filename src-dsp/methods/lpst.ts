import { z } from 'zod';
import type { Heart } from '../model/detection.ts';
import { allowedTapCount, FILTER_DESIGNS } from '../model/filter.ts';
import { filterCentred } from '../signal/convolution.ts';
import { designFilter } from '../signal/fir/design.ts';
import { defineMethod, type Method, METHOD_RATE_HZ, samplesIn, type Stage, type Trace } from './definition/method.ts';
import { integerParameter, numberParameter } from './definition/parameters.ts';
import { maternalLeads } from './stages/maternal-beats.ts';
import { adaptiveThreshold, qrsEnergy } from './stages/pan-tompkins.ts';
import { bestOf, fetalMerit, maternalMerit } from './stages/rhythm.ts';
import { mapTraces } from './stages/traces.ts';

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

function lpstMethod(design: 'lpst1' | 'lpst2' | 'lpst3'): Method {
  return defineMethod({
    title: FILTER_DESIGNS[design],
    summary: 'A sharp band-pass for each heart, then Pan-Tompkins.',
    leads: 'one',
    parameters: z
      .object({
        taps: integerParameter('Taps', design === 'lpst1' ? 1000 : 1001, 100, 5002),
        fetalLowHz: numberParameter('Fetal band from, Hz', 35, 1, 200),
        fetalHighHz: numberParameter('Fetal band to, Hz', 49, 1, 200),
        maternalLowHz: numberParameter('Maternal band from, Hz', 5, 1, 200),
        maternalHighHz: numberParameter('Maternal band to, Hz', 20, 1, 200),
        transitionHz: numberParameter('Transition width, Hz', 1, 0.1, 20),
      })
      .refine(
        ({ taps }) => allowedTapCount(design, taps) === taps,
        `taps must be ${design === 'lpst1' ? 'even' : 'odd'}.`,
      )
      .refine(
        (p) => Math.min(p.fetalHighHz - p.fetalLowHz, p.maternalHighHz - p.maternalLowHz) > 2 * p.transitionHz,
        'each band must be wider than its two transitions.',
      ),
    run(input, p) {
      const band = (low: number, high: number): Float64Array =>
        designFilter({
          design,
          tapCount: p.taps,
          edgesHz: [low, low + p.transitionHz, high - p.transitionHz, high],
          rateHz: METHOD_RATE_HZ,
        }).taps;
      const mother = detect(maternalLeads(input), band(p.maternalLowHz, p.maternalHighHz), 'maternal', maternalMerit);
      const fetus = detect(input.abdominal, band(p.fetalLowHz, p.fetalHighHz), 'fetal', (beats) =>
        fetalMerit(beats, mother.beats),
      );
      return { fetal: fetus.beats, maternal: mother.beats, stages: [...mother.stages, ...fetus.stages] };
    },
  });
}

export const lpst1 = lpstMethod('lpst1');
export const lpst2 = lpstMethod('lpst2');
export const lpst3 = lpstMethod('lpst3');
