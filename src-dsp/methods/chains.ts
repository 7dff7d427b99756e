import { z } from 'zod';
import { defineMethod } from './method.ts';
import { integerParameter } from './parameters.ts';
import { findMaternalBeats } from './stages/maternal-beats.ts';
import { pickFetalTrace } from './stages/rolling-peaks.ts';
import { subtractTemplate } from './stages/template.ts';
import { keepBand, mapTraces, removeMains } from './stages/traces.ts';

export const ts = defineMethod({
  title: 'Template subtraction',
  summary: "Subtracts the mother's mean beat from each lead.",
  leads: 'one',
  parameters: z.object({ templateBeats: integerParameter('Beats in the template', 30, 4, 200) }),
  run({ abdominal, thoracic }, { templateBeats }) {
    const filtered = mapTraces(abdominal, (samples) => removeMains(keepBand(samples, 10, 70)));
    const maternal = findMaternalBeats(thoracic.length ? thoracic : abdominal);
    const residuals = mapTraces(filtered, (samples) => subtractTemplate(samples, maternal, templateBeats));
    const { trace, beats } = pickFetalTrace(residuals, maternal);
    const stages = [
      { title: 'Band-pass', traces: filtered },
      { title: 'Template subtracted', traces: residuals, chosen: trace.label },
    ];
    return { fetal: beats, maternal, fetalEcg: trace.samples, stages };
  },
});
