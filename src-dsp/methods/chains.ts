// Template subtraction, the blind separations, and their chains.
import { z } from 'zod';
import { defineMethod, type Method, type Stage, type Trace } from './definition/method.ts';
import { integerParameter, numberParameter } from './definition/parameters.ts';
import { componentParameter, fetalCandidates } from './stages/components.ts';
import { fastIcaRotation } from './stages/fastica.ts';
import { jadeRotation } from './stages/jade.ts';
import { findMaternalBeats } from './stages/maternal-beats.ts';
import { pickFetalTrace } from './stages/rolling-peaks.ts';
import { noRotation, separate } from './stages/separation.ts';
import { subtractTemplate } from './stages/template.ts';
import { keepBand, mapTraces, removeMains } from './stages/traces.ts';

const chainParameters = z.object({
  lowHz: numberParameter('Band from, Hz', 15, 0.5, 30),
  highHz: numberParameter('Band to, Hz', 60, 35, 200),
  templateBeats: integerParameter('Beats in the template', 30, 4, 200),
  component: componentParameter,
});

interface Step {
  title: string;
  apply(traces: Trace[], maternal: number[], templateBeats: number): Trace[];
}

const TEMPLATE: Step = {
  title: 'Template subtraction',
  apply: (traces, maternal, count) => mapTraces(traces, (samples) => subtractTemplate(samples, maternal, count)),
};
const PCA: Step = { title: 'PCA', apply: (traces) => separate(traces, noRotation) };
const FASTICA: Step = { title: 'FastICA', apply: (traces) => separate(traces, fastIcaRotation) };
const JADE: Step = { title: 'JADE', apply: (traces) => separate(traces, jadeRotation) };

function chain(steps: Step[], summary: string): Method {
  const separates = steps.some((step) => step !== TEMPLATE);
  return defineMethod({
    title: steps.map(({ title }) => title).join(' + '),
    summary,
    leads: separates ? 'several' : 'one',
    parameters: chainParameters.omit({
      ...(!steps.includes(TEMPLATE) && { templateBeats: true }),
      ...(!separates && { component: true }),
    }),
    run(input, given) {
      const { lowHz, highHz, templateBeats, component } = chainParameters.parse(given);
      const maternal = findMaternalBeats(input);
      const leads = separates ? [...input.abdominal, ...input.thoracic] : input.abdominal;
      let traces = mapTraces(leads, (samples) => removeMains(keepBand(samples, lowHz, highHz)));
      const stages: Stage[] = [{ title: 'Band-pass', traces }];
      for (const step of steps) {
        traces = step.apply(traces, maternal, templateBeats);
        stages.push({ title: step.title, traces });
      }
      const { trace, beats } = pickFetalTrace(fetalCandidates(traces, component), maternal);
      stages[steps.length].chosen = trace.label;
      return { fetal: beats, maternal, fetalEcg: trace.samples, stages };
    },
  });
}

export const ts = chain([TEMPLATE], "Subtracts the mother's mean beat from one lead.");
export const pca = chain([PCA], 'Splits the leads into uncorrelated components.');
export const fastica = chain([FASTICA], 'Splits the leads into independent components, by a fixed-point iteration.');
export const jade = chain([JADE], 'Splits the leads into independent components, by their fourth-order cumulants.');
export const tsFastica = chain(
  [TEMPLATE, FASTICA],
  'Subtracts the mother from each lead, then separates what is left.',
);
export const tsJade = chain([TEMPLATE, JADE], 'Subtracts the mother from each lead, then separates what is left.');
export const jadeTsJade = chain(
  [JADE, TEMPLATE, JADE],
  'Separates, subtracts the mother from each component, and separates again.',
);
