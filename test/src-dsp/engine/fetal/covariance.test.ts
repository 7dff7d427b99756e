import { expect, test } from 'vitest';
import { LAG_REACH, LAGS, sumSnapshots } from '../../../../src-dsp/engine/fetal/covariance.ts';
import { createRandom } from '../../../../src-dsp/signal/random.ts';

test('the recursion equals the plain sum of outer products', () => {
  const random = createRandom(1);
  const signals = [0, 1, 2].map(() => Float32Array.from({ length: 200 }, () => random.normal()));
  const spans = [
    { start: LAG_REACH, end: 50 },
    { start: 90, end: 200 - LAG_REACH },
  ];
  const size = 3 * LAGS;
  const at = (index, t) => signals[Math.floor(index / LAGS)][t + (index % LAGS) - LAG_REACH];
  const sums = sumSnapshots(signals, spans);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let plain = 0;
      for (const { start, end } of spans) for (let t = start; t < end; t++) plain += at(i, t) * at(j, t);
      expect(sums[i * size + j]).toBeCloseTo(plain, 8);
    }
  }
});
