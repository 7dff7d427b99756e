import { z } from 'zod';
import { chestLeadParameter } from './lead-roles.ts';
import { defineMethod } from './definition/method.ts';
import { integerParameter, numberParameter } from './definition/parameters.ts';
import { closestReference } from './stages/chest-reference.ts';
import { pickInResiduals } from './stages/rolling-peaks.ts';
import { predictByAnfis } from './stages/fuzzy-system.ts';
import { findMaternalBeats } from './stages/maternal-beats.ts';
import { difference, keepBand, mapTraces, removeMains } from './stages/traces.ts';

const LEAD_BAND_HZ = [3, 100] as const;
const MATERNAL_BAND_HZ = [3, 15] as const;

export const anfis = defineMethod({
  title: 'ANFIS',
  summary: "A fuzzy system predicts the mother from a chest lead, or from the lead's own low band, and is subtracted.",
  leads: 'one',
  parameters: z.object({
    chestLead: chestLeadParameter,
    epochs: integerParameter('Epochs', 20, 1, 200),
    step: numberParameter('Step', 0.2, 0.001, 1),
  }),
  run(input, { epochs, step }) {
    const prepare = (samples: Float32Array): Float32Array => removeMains(keepBand(samples, ...LEAD_BAND_HZ));
    const leads = mapTraces(input.abdominal, prepare);
    const chest = mapTraces(input.thoracic, prepare);
    const predicted = mapTraces(leads, (samples) => {
      const reference = chest.length ? closestReference(samples, chest) : keepBand(samples, ...MATERNAL_BAND_HZ);
      return predictByAnfis(reference, samples, epochs, step);
    });
    const residuals = leads.map(({ label, samples }, l) => ({
      label,
      samples: difference(samples, predicted[l].samples),
    }));
    return pickInResiduals(residuals, findMaternalBeats(input), [
      { title: 'Band-pass', traces: leads },
      { title: 'Predicted mother', traces: predicted },
    ]);
  },
});
