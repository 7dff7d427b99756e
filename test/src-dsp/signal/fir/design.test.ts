import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  allowedTapCount,
  type BandEdges,
  FILTER_DESIGN_IDS,
  type FilterSpec,
} from '../../../../src-dsp/model/filter.ts';
import { InputError } from '../../../../src-dsp/model/input-error.ts';
import { designFilter } from '../../../../src-dsp/signal/fir/design.ts';
import { measureResponse } from '../../../../src-dsp/signal/fir/response.ts';
import scipy from './scipy-taps.json' with { type: 'json' };

const FETAL: FilterSpec = { design: 'lpst2', tapCount: 1001, edgesHz: [35, 36, 48, 49], rateHz: 1000 };
const measure = (spec: FilterSpec) => measureResponse(designFilter(spec).taps, spec.edgesHz, spec.rateHz);

test.each(scipy)("$spec.design with $spec.tapCount taps equals SciPy's", ({ spec, stride, taps }) => {
  const ours = designFilter(spec as FilterSpec).taps;
  expect(Math.max(...taps.map((tap, i) => Math.abs(tap - ours[i * stride])))).toBeLessThan(1e-9);
});

test('the measured response has the figures of an independent calculation', () => {
  const { clearOfEdges, atDesignEdges } = measure(FETAL);
  expect(clearOfEdges?.passbandMaxDb).toBeCloseTo(0.164, 3);
  expect(clearOfEdges?.passbandMinDb).toBeCloseTo(-0.054, 3);
  expect(clearOfEdges?.stopbandAttenuationDb).toBeCloseTo(31.3, 1);
  expect(atDesignEdges.stopbandAttenuationDb).toBeCloseTo(18.9, 1);
});

test('an equiripple filter achieves its design edges, and an LPST filter wider ones', () => {
  const { atDesignEdges, atAchievedEdges } = measure({ ...FETAL, design: 'remez' });
  expect(atDesignEdges.stopbandAttenuationDb).toBeCloseTo(25, 1);
  atAchievedEdges.edgesHz.forEach((edge, i) => expect(edge).toBeCloseTo(FETAL.edgesHz[i], 1));
  expect(measure(FETAL).atAchievedEdges.transitionHz).toBeGreaterThan(1.2);
});

test('the tandem passes its band and stops both sides', () => {
  const { clearOfEdges } = measure({ ...FETAL, design: 'lpst1', tapCount: 2000 });
  expect(clearOfEdges?.passbandMinDb).toBeCloseTo(0, 1);
  expect(clearOfEdges?.stopbandAttenuationDb).toBeGreaterThan(40);
});

test('Parks-McClellan converges where the ripple is tiny', () => {
  const { atDesignEdges } = measure({ ...FETAL, design: 'remez', tapCount: 801, edgesHz: [10, 20, 40, 50] });
  expect(atDesignEdges.stopbandAttenuationDb).toBeGreaterThan(125);
});

test.each<[Partial<FilterSpec>, RegExp]>([
  [{ edgesHz: [36, 35, 48, 49] }, /edges must rise/],
  [{ edgesHz: [0, 1, 48, 49] }, /above 0/],
  [{ edgesHz: [35, 36, 48, NaN] }, /edges must rise/],
  [{ rateHz: 98 }, /half the rate \(49 Hz\)/],
  [{ tapCount: 1000 }, /odd number of taps, not 1000/],
  [{ design: 'lpst1' }, /even number of taps/],
  [{ tapCount: 1 }, /from 3 to 65535 taps/],
  [{ design: 'remez', tapCount: 20_001 }, /from 3 to 8191 taps/],
  [{ design: 'remez', tapCount: 601, edgesHz: [10, 50, 100, 300] }, /did not converge/],
])('%j is refused', (change, message) => {
  expect(() => designFilter({ ...FETAL, ...change })).toThrow(message);
});

test('any design gives finite taps and figures, or a message', () => {
  const edges = fc.uniqueArray(fc.integer({ min: 1, max: 499 }), { minLength: 4, maxLength: 4 });
  const property = fc.property(
    fc.constantFrom(...FILTER_DESIGN_IDS),
    fc.integer({ min: 3, max: 150 }),
    edges,
    (design, count, some) => {
      const edgesHz = some.toSorted((a, b) => a - b) as BandEdges;
      try {
        const response = measure({ design, tapCount: allowedTapCount(design, count), edgesHz, rateHz: 1000 });
        expect(JSON.stringify({ ...response, clearOfEdges: response.clearOfEdges ?? {} })).not.toContain('null');
      } catch (error) {
        if (!(error instanceof InputError && design === 'remez')) throw error;
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 120 });
});
