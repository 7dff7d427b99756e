import path from 'node:path';
import { expect, test } from 'vitest';
import { METHOD_IDS } from '../../../../src-dsp/methods/registry.ts';
import { runCli } from '../../../support/cli.ts';
import { tempDir } from '../../../support/temp-dir.ts';

const filter = (design: string, taps: string, edges: string, ...more: string[]) =>
  runCli('filter', '--design', design, '--taps', taps, '--edges', edges, '--rate', '1000', ...more);

test('filter prints the taps and the measured response', async () => {
  const { taps, response } = JSON.parse((await filter('lpst3', '1001', '35,36,48,49', '--json')).stdout);
  expect(taps).toHaveLength(1001);
  expect(taps[499]).toBeCloseTo(0.00677996, 8);
  expect(response.atDesignEdges.stopbandAttenuationDb).toBeCloseTo(18.9, 1);
  expect((await filter('lpst1', '1000', '35,36,48,49')).stdout).toMatch(/2 × 1000 taps[^]*achieved edges/);
});

test('filter tells an impossible design from a wrong call', async () => {
  expect(await filter('lpst2', '1001', '35,36,48,600')).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^.*half the rate.*\n$/),
  });
  expect((await filter('lpst2', '1001', '35,36')).code).toBe(2);
});

test('methods lists every method with its parameters', async () => {
  const { stdout } = await runCli('methods');
  expect(stdout.match(/^[a-z\d-]+(?=: )/gm)).toEqual(['pinard', ...METHOD_IDS]);
  expect(stdout).toMatch(/step=0.00007 +Step/);
});

test('compare ranks methods, and goes on past a bad file and a method that refuses', async () => {
  const record = path.join(tempDir(), 'sim.hea');
  await runCli('simulate', record, '--seconds', '15');
  const call = ['compare', 'absent.hea', record, '--methods', 'kaiser-mhr,ts-jade,lms', '--set', 'ts-jade.lowHz=12'];
  const { code, stdout, stderr } = await runCli(...call, '--json');
  const ranking = JSON.parse(stdout);
  expect(ranking).toMatchObject([
    { method: 'ts-jade', parameters: { lowHz: 12 }, records: [{ record: 'sim' }] },
    { method: 'kaiser-mhr', f1: 0, failedDetections: null },
  ]);
  expect(ranking[0].f1).toBeGreaterThan(90);
  expect(stderr).toMatch(/^.*absent.hea.*\n.*sim.hea: lms needs a chest lead.*\n$/);
  expect(code).toBe(1);

  const maternal = await runCli('compare', record, '--methods', 'kaiser-mhr', '--heart', 'maternal', '--csv');
  expect(maternal.stdout).toMatch(/^Method,Records,Se %,PPV %,F1 %.*\nkaiser-mhr,1,100,100,100,0,/);
  expect((await runCli('compare', record, '--methods', 'ts', '--set', 'taps=3')).code).toBe(2);
});
