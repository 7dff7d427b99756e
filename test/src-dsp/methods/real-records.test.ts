import { describe, expect, test } from 'vitest';
import { compareFiles } from '../../../src-main/lab/compare.ts';
import { dataPath, hasSharedData } from '../../support/shared-data.ts';

describe.skipIf(!hasSharedData)('on a real record', () => {
  test.each([
    ['fetal', ['lpst1', 'synth-template', 'anfis', 'esc', 'ts', 'fastica', 'ts-fastica', 'jade-ts-jade']],
    ['maternal', ['lpst3', 'synth-template', 'esc', 'kaiser-mhr', 'ts']],
  ] as const)('the %s beats are found', async (heart, methods) => {
    const ranking = await compareFiles([dataPath('cinc2013', 'a15.hea')], {
      trials: methods.map((method) => ({ method })),
      heart,
      onError: (error) => expect.fail(String(error)),
    });
    expect(ranking).toHaveLength(methods.length);
    for (const { method, f1 } of ranking) expect(f1, method).toBeGreaterThan(95);
  });
});
