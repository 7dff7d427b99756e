import fc from 'fast-check';
import { expect, test } from 'vitest';
import { median, quantile } from '../../../src-dsp/signal/statistics.ts';

test('quantiles interpolate between the sorted values', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 1 }), fc.nat(100), (values, percent) => {
      const sorted = values.toSorted((a, b) => a - b);
      const rank = (percent / 100) * (values.length - 1);
      const low = sorted[Math.floor(rank)];
      expect(quantile(values, percent / 100)).toBeCloseTo(low + (rank % 1) * (sorted[Math.ceil(rank)] - low));
    }),
    { seed: 1 },
  );
});

test('the median of nothing is NaN', () => expect(median([])).toBeNaN());
