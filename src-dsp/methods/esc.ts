import { z } from 'zod';
import { butterworth } from '../signal/biquad.ts';
import { defineMethod, METHOD_RATE_HZ, samplesIn } from './definition/method.ts';
import { integerParameter } from './definition/parameters.ts';
import { cancelSynchronously } from './stages/event-canceller.ts';
import { matchMeanBeat, maternalLeads } from './stages/maternal-beats.ts';
import { adaptiveThreshold, qrsEnergy } from './stages/pan-tompkins.ts';
import { bestOf, maternalMerit } from './stages/rhythm.ts';
import { pickInResiduals } from './stages/rolling-peaks.ts';
import { filterBothWays, indexOfMaximum, keepBand, mapTraces, removeMains } from './stages/traces.ts';

const MATERNAL_BAND_HZ = [5, 11] as const;
const AVERAGE_SAMPLES = samplesIn(100);
/** The energy's peak may lie this far from the R wave, which is more than the slide can mend. */
const ALIGN_REACH_SAMPLES = samplesIn(80);
const LOW_PASS = butterworth('lowpass', 4, 150, METHOD_RATE_HZ);

export const esc = defineMethod({
  title: 'Event-synchronous canceller',
  summary: "Fits the mother's mean beat to each of her cycles in tilt, time and level, and subtracts it.",
  leads: 'one',
  parameters: z.object({ slideMs: integerParameter('Sliding window, ms', 15, 0, 60) }),
  run(input, { slideMs }) {
    const energies = mapTraces(maternalLeads(input), (samples) =>
      qrsEnergy(keepBand(samples, ...MATERNAL_BAND_HZ), AVERAGE_SAMPLES),
    );
    const rough = bestOf(
      energies.map(({ label, samples }) => ({ label, beats: adaptiveThreshold(samples, 'maternal') })),
      ({ beats }) => maternalMerit(beats),
    );
    const match = matchMeanBeat(maternalLeads(input), rough.beats);
    const maternal = rough.beats.map((beat) =>
      indexOfMaximum(match, beat - ALIGN_REACH_SAMPLES, beat + ALIGN_REACH_SAMPLES),
    );

    const leads = mapTraces(input.abdominal, (samples) => removeMains(filterBothWays(LOW_PASS, samples)));
    const residuals = mapTraces(leads, (samples) => cancelSynchronously(samples, maternal, samplesIn(slideMs)));
    return pickInResiduals(residuals, maternal, [
      { title: 'Maternal QRS energy', traces: energies, chosen: rough.label },
      { title: 'Mains removed', traces: leads },
    ]);
  },
});
