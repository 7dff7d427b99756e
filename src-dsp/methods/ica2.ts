import { z } from 'zod';
import { filterCentred } from '../signal/convolution.ts';
import { designFilter } from '../signal/fir/design.ts';
import { defineMethod, METHOD_RATE_HZ } from './definition/method.ts';
import { componentParameter, fetalCandidates, numberedComponent } from './stages/components.ts';
import { fastIcaRotation } from './stages/fastica.ts';
import { jadeRotation } from './stages/jade.ts';
import { findMaternalBeats } from './stages/maternal-beats.ts';
import { fetalMerit } from './stages/rhythm.ts';
import { pickFetalTrace } from './stages/rolling-peaks.ts';
import { type Component, projectBack, separate } from './stages/separation.ts';
import { subtractTemplate } from './stages/template.ts';
import { mapTraces, squared } from './stages/traces.ts';
import { mean } from '../signal/statistics.ts';

const FILTER_TAPS = 2001;
/** A component is the mother's where her mean beat explains this share of its power. */
const MATERNAL_SHARE = 0.5;
/** It may be the fetus's where its peaks have this share of the best component's merit. */
const FETAL_SHARE = 0.7;

/** What a person would keep by eye: the components that beat with either heart. */
function cardiacComponents(components: Component[], maternal: number[]): Component[] {
  const merits = components.map((component) => fetalMerit(pickFetalTrace([component], maternal).beats, maternal));
  return components.filter(({ samples }, c) => {
    const unexplained = mean(squared(subtractTemplate(samples, maternal, maternal.length))) / mean(squared(samples));
    return merits[c] >= FETAL_SHARE * Math.max(...merits) || 1 - unexplained >= MATERNAL_SHARE;
  });
}

export const ica2 = defineMethod({
  title: 'Two-pass ICA',
  summary: 'Separates, drops the noise components, projects back and separates again.',
  leads: 'several',
  parameters: z.object({
    algorithm: z.enum(['fastica', 'jade']).default('fastica').meta({ title: 'Separation' }),
    keep: z
      .string()
      .regex(/^(auto|[1-8]( *, *[1-8])*)$/)
      .default('auto')
      .meta({ title: 'First-pass components to keep', description: 'auto, or component numbers such as 1,3' }),
    component: componentParameter,
  }),
  run(input, { algorithm, keep, component }) {
    const rotation = algorithm === 'jade' ? jadeRotation : fastIcaRotation;
    const { taps } = designFilter({
      design: 'kaiser',
      tapCount: FILTER_TAPS,
      edgesHz: [1, 3, 25, 40],
      rateHz: METHOD_RATE_HZ,
    });
    const maternal = findMaternalBeats(input);
    const filtered = mapTraces([...input.abdominal, ...input.thoracic], (samples) => filterCentred(samples, taps));
    const first = separate(filtered, rotation);
    const kept =
      keep === 'auto'
        ? cardiacComponents(first, maternal)
        : [...new Set(keep.split(',').map(Number))].map((number) => numberedComponent(first, number));
    const cleaned = projectBack(kept, filtered);
    const second = separate(cleaned, rotation);
    const { trace, beats } = pickFetalTrace(fetalCandidates(second, component), maternal);
    const stages = [
      { title: 'Band-pass', traces: filtered },
      { title: 'First ICA', traces: first },
      { title: `Projected back from ${kept.map((one) => first.indexOf(one) + 1).join(', ')}`, traces: cleaned },
      { title: 'Second ICA', traces: second, chosen: trace.label },
    ];
    return { fetal: beats, maternal, fetalEcg: trace.samples, stages };
  },
});
