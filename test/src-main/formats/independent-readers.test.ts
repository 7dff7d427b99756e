import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect, test, type TestContext } from 'vitest';
import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { beatSet } from '../../../src-dsp/model/mark.ts';
import { memorySource } from '../../../src-dsp/model/signal-source.ts';
import { writeRecording } from '../../../src-main/formats/write-recording.ts';
import { hasSharedData, SHARED_DIR } from '../../support/shared-data.ts';
import { tempDir } from '../../support/temp-dir.ts';
import { lead, valuesOf } from './files.ts';

function needs({ skip }: TestContext, tool: string, isThere: boolean) {
  if (!isThere && process.env.PINARD_REQUIRE_DATA) throw new Error(`This test needs ${tool}.`);
  skip(!isThere, `needs ${tool}`);
}

const wave = (length: number) =>
  Int32Array.from({ length }, (_, i) => (i === 5 ? MISSING_SAMPLE : Math.round(9000 * Math.sin(i))));
const BEATS = [0.002, 0.5, 3.25];
const ODD_SCALE = { gain: 12994.3985, baseline: 12350, unit: 'mV' };

test('EDFlib accepts EDF+ and BDF+, and finds the same values and marks', async (context) => {
  const folder = tempDir();
  const dump = path.join(folder, 'dump-edf');
  needs(
    context,
    'a C compiler and libedf-dev',
    spawnSync('cc', [path.join(import.meta.dirname, 'edf/dump-edf.c'), '-ledf', '-o', dump]).status === 0,
  );

  const channels = [lead('Bauch ä', { rateHz: 2560 / 3 }), lead('ECG', ODD_SCALE), lead('UC', { rateHz: 4, unit: '' })];
  const source = memorySource(channels, [wave(3413), wave(2000), wave(16)]);
  const identity = {
    patient: { id: 'H 17', name: 'Zoë Example' },
    start: { date: { year: 2024, month: 2, day: 29 }, secondsOfDay: 61.25 },
  };
  for (const [name, about] of [
    ['a.edf', {}],
    ['b.edf', identity],
    ['c.bdf', identity],
  ] as const) {
    await writeRecording(path.join(folder, name), {
      ...source,
      ...about,
      comments: ['Gestational age: 38+2 weeks'],
      markSets: [beatSet('fetal', BEATS)],
    });
    const found = JSON.parse(execFileSync(dump, [path.join(folder, name)], { encoding: 'utf8' }));
    expect(found).toMatchObject(about === identity ? { name: 'Zoe Example', year: 2024 } : { name: 'X', year: 1985 });
    (await valuesOf(source)).forEach((values, c) => {
      expect(found.signals[c].rateHz).toBeCloseTo(channels[c].rateHz, 6);
      const errors = values.map((value, i) => (value === null ? 0 : Math.abs(value - found.signals[c].values[i])));
      expect(Math.max(...errors) * channels[c].gain).toBeLessThan(0.01);
    });
    expect(found.annotations).toEqual(
      expect.arrayContaining([...BEATS.map((at) => [at, 'fqrs: N']), [0.01, 'No signal on ECG']]),
    );
  }
});

const READ_WITH_PYTHON = `
import json, sys, records
labels, samples, rate = records.read_wfdb(sys.argv[1] + ".hea")
values = [[None if v != v else v for v in row] for row in samples.tolist()]
print(json.dumps([labels, values, rate, records.read_beats(sys.argv[1] + ".fqrs", rate).tolist()]))`;

test.skipIf(!hasSharedData)('a reader written in Python finds the same WFDB record', async (context) => {
  const python = ['/usr/bin/python3', 'python3'].find((name) => spawnSync(name, ['-c', 'import numpy']).status === 0);
  needs(context, 'Python with NumPy', python !== undefined);
  const record = path.join(tempDir(), 'a');
  const source = memorySource([lead('Abdomen 1'), lead('ECG', ODD_SCALE)], [wave(2000), wave(2000)]);
  await writeRecording(`${record}.hea`, { ...source, comments: ['a comment'], markSets: [beatSet('fetal', BEATS)] });
  const env = { ...process.env, PYTHONPATH: path.join(SHARED_DIR, 'tools') };
  const found = execFileSync(String(python), ['-B', '-c', READ_WITH_PYTHON, record], { env, encoding: 'utf8' });
  expect(JSON.parse(found)).toEqual([['Abdomen 1', 'ECG'], await valuesOf(source), 500, BEATS]);
});
