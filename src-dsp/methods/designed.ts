// The LPST methods' detector behind any filters of the designer.
import { z } from 'zod';
import type { Heart } from '../model/detection.ts';
import {
  allowedTapCount,
  type BandEdges,
  FILTER_DESIGN_IDS,
  type FilterDesign,
  type FilterSpec,
  MAX_FILTER_TAPS,
  MIN_FILTER_TAPS,
} from '../model/filter.ts';
import { designFilter } from '../signal/fir/design.ts';
import { defineMethod, METHOD_RATE_HZ } from './definition/method.ts';
import { integerParameter } from './definition/parameters.ts';
import { detectInBands } from './stages/band-detector.ts';

const toEdges = (text: string): number[] => text.split(',').map(Number);

function areEdges(text: string): boolean {
  const bounds = [0, ...toEdges(text), METHOD_RATE_HZ / 2];
  return bounds.length === 6 && bounds.slice(1).every((edge, index) => edge > bounds[index]);
}

const edgesParameter = (title: string, initial: string): z.ZodDefault<z.ZodString> =>
  z
    .string()
    .refine(areEdges)
    .default(initial)
    .meta({ title, description: `four rising frequencies under ${METHOD_RATE_HZ / 2} Hz, such as ${initial}` });

const design = z.enum(FILTER_DESIGN_IDS).default('lpst3');

/** Each block of a recording asks for the same two, and Parks-McClellan can take seconds. */
const lastDesigned = new Map<Heart, { key: string; taps: Float64Array }>();

function tapsOf(heart: Heart, name: FilterDesign, tapCount: number, edges: string): Float64Array {
  const spec: FilterSpec = {
    design: name,
    tapCount: allowedTapCount(name, tapCount),
    edgesHz: toEdges(edges) as BandEdges,
    rateHz: METHOD_RATE_HZ,
  };
  const key = JSON.stringify(spec);
  const last = lastDesigned.get(heart);
  const taps = last?.key === key ? last.taps : designFilter(spec).taps;
  lastDesigned.set(heart, { key, taps });
  return taps;
}

export const designed = defineMethod({
  title: 'Your own filters',
  summary: 'A band-pass of the filter designer for each heart, then Pan-Tompkins.',
  leads: 'one',
  isUnpublished: true,
  parameters: z.object({
    fetalDesign: design.meta({ title: 'Fetal filter' }),
    fetalTaps: integerParameter('Fetal taps, at 1000 Hz', 1001, MIN_FILTER_TAPS, MAX_FILTER_TAPS),
    fetalEdgesHz: edgesParameter('Fetal edges, Hz', '35,36,48,49'),
    maternalDesign: design.meta({ title: 'Maternal filter' }),
    maternalTaps: integerParameter('Maternal taps, at 1000 Hz', 1001, MIN_FILTER_TAPS, MAX_FILTER_TAPS),
    maternalEdgesHz: edgesParameter('Maternal edges, Hz', '5,6,19,20'),
  }),
  run: (input, p) =>
    detectInBands(input, {
      fetal: tapsOf('fetal', p.fetalDesign, p.fetalTaps, p.fetalEdgesHz),
      maternal: tapsOf('maternal', p.maternalDesign, p.maternalTaps, p.maternalEdgesHz),
    }),
});
