import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { markSymbol } from '../../../../src-dsp/model/mark.ts';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { runCli } from '../../../support/cli.ts';
import { tempDir } from '../../../support/temp-dir.ts';

test('writes the samples, and the true beats with ectopics marked', async () => {
  const file = path.join(tempDir(), 'sim.hea');
  const { code } = await runCli('simulate', file, '--scenario', 'ectopics', '--seconds', '20', '--seed', '3');
  expect(code).toBe(0);
  expect(readdirSync(path.dirname(file)).sort()).toEqual(['sim.dat', 'sim.fqrs', 'sim.hea', 'sim.mqrs']);

  const written = await openRecording(file);
  const simulation = simulate({ scenario: 'ectopics', seconds: 20, seed: 3 });
  expect((await written.read(0, 20)).join()).toBe((await simulation.read(0, 20)).join());
  const { marks } = written.markSets.find(({ heart }) => heart === 'fetal');
  expect(marks.map(({ seconds, code }) => [Math.round(seconds * 1000), markSymbol(code)])).toEqual(
    simulation.truth.fetal.map(({ seconds, ectopic }) => [Math.round(seconds * 1000), ectopic ? 'A' : 'N']),
  );
});

test('an unknown scenario is a wrong call that lists the known ones', async () => {
  const { code, stderr } = await runCli('simulate', path.join(tempDir(), 'sim.hea'), '--scenario', 'triplets');
  expect(code).toBe(2);
  expect(stderr).toContain('heart-block');
});
