import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { runCli } from '../../../support/cli.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const analyse = async (...args: string[]) => JSON.parse((await runCli('analyze', '--json', ...args)).stdout);
const kindsIn = ({ events }) => events.map(({ kind }) => kind);

it('analyze warns of a second heart, and follows it with --fetuses 2', async () => {
  const [file, out] = [path.join(tempDir(), 'twins.hea'), tempDir()];
  await runCli('simulate', '--scenario', 'twins', '--seconds', '60', '--rate', '250', file);

  const alone = await analyse(file);
  expect(kindsIn(alone)).toContain('second-heart');
  expect(Object.keys(alone).filter((name) => name.endsWith('2'))).toEqual([]);

  const both = await analyse(file, '--fetuses', '2', '--out', out);
  expect(kindsIn(both)).not.toContain('second-heart');
  expect(both.fhr2).toHaveLength(both.fhr.length);
  expect(both.fetal2.length).toBeGreaterThan(120);
  expect(Object.keys(both.summary2)).toEqual(Object.keys(both.summary));
  expect(Math.abs(both.summary.medianFhrBpm - both.summary2.medianFhrBpm)).toBeGreaterThan(10);
  expect(readdirSync(out).toSorted()).toEqual(['twins.fqrs', 'twins.fqrs2', 'twins.mqrs']);

  expect(await runCli('analyze', file, '--fetuses', '3')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('from 1 to 2'),
  });
});

it('analyze reads both fetal channels of a CTG file unasked', async () => {
  const file = path.join(tempDir(), 'ctg.csv');
  const rows = Array.from({ length: 4800 }, (_, i) => `${i / 4},135,100`);
  writeFileSync(file, ['time (s),FHR1 (bpm),FHR2 (bpm)', ...rows].join('\n'));
  const { summary, summary2, events2 } = await analyse(file);
  expect([summary.baselineBpm, summary2.baselineBpm]).toEqual([135, 100]);
  expect(kindsIn({ events: events2 })).toContain('bradycardia');
});

it('record --fetuses 2 stores a visit of twins', async () => {
  const dir = tempDir();
  const device = ['--device', 'simulator', '--scenario', 'twins', '--rate', '250', '--speed', '10'];
  const { stdout } = await runCli('record', ...device, '--seconds', '40', '--fetuses', '2', '--data', dir);
  const { ctg } = await testWorkstation(dir).call('reading.get', { id: stdout.trim() });
  expect(Math.abs(ctg.summary.medianFhrBpm - ctg.twin.summary.medianFhrBpm)).toBeGreaterThan(10);
});
