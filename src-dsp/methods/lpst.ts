import { z } from 'zod';
import { allowedTapCount, FILTER_DESIGNS } from '../model/filter.ts';
import { designFilter } from '../signal/fir/design.ts';
import { defineMethod, type Method, METHOD_RATE_HZ } from './definition/method.ts';
import { integerParameter, numberParameter } from './definition/parameters.ts';
import { detectInBands } from './stages/band-detector.ts';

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
      return detectInBands(input, {
        fetal: band(p.fetalLowHz, p.fetalHighHz),
        maternal: band(p.maternalLowHz, p.maternalHighHz),
      });
    },
  });
}

export const lpst1 = lpstMethod('lpst1');
export const lpst2 = lpstMethod('lpst2');
export const lpst3 = lpstMethod('lpst3');
