import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../../../support/cli.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';
import { int16, saved } from '../../formats/files.ts';

const RECORD = {
  'a.hea': 'a 1 100 4\na.dat 16 10/uV\n# by Dr Example\n',
  'a.dat': int16(1, 2, 3, 4),
  'a.fqrs.txt': '1\n3\n',
};

test('convert brings annotations along, and replaces files only when told to', async () => {
  const [input, folder] = [saved(RECORD), tempDir()];
  const output = path.join(folder, 'b.hea');
  expect(await runCli('convert', input, output)).toMatchObject({ code: 0, stderr: '' });
  expect(readdirSync(folder)).toEqual(['b.dat', 'b.fqrs', 'b.hea']);
  expect(readFileSync(output, 'utf8')).toContain('Dr Example');

  const again = ['convert', input, output, '--from', '0.02', '--deidentify'];
  expect(await runCli(...again)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^.*already exist.*--overwrite.*\n$/),
  });
  expect((await runCli(...again, '--overwrite')).code).toBe(0);
  expect(readFileSync(path.join(folder, 'b.dat'))).toEqual(int16(3, 4));
  expect(readFileSync(output, 'utf8')).not.toContain('Dr Example');
});

test('convert names a bad file in one line, and writes nothing', async () => {
  const output = path.join(tempDir(), 'new', 'b.hea');
  expect(await runCli('convert', saved({ 'a.edf': '' }), output)).toEqual({
    code: 1,
    stdout: '',
    stderr: 'pinard: a.edf: the file is empty\n',
  });
  expect(existsSync(path.dirname(output))).toBe(false);
});

test('score prints JSON', async () => {
  const reference = saved(RECORD).replace('.hea', '.fqrs.txt');
  const { stdout } = await runCli('score', reference, saved({ 'found.txt': '1\n2\n' }), '--window', '5', '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    truePositives: 1,
    falsePositives: 1,
    falseNegatives: 1,
    f1: 50,
    windowMs: 5,
  });
});

test('export writes a session, or all of them as a data set', async () => {
  const { call, services } = testWorkstation();
  const { id } = await call('sessions.simulate', { seconds: 20 });
  await services.analyst.finished(id);
  const folder = tempDir();
  expect((await runCli('export', id, path.join(folder, 'a.hea'), '--data', services.dataDir)).code).toBe(0);
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['a.dat', 'a.fqrs', 'a.hea', 'a.mqrs']));

  const { stdout } = await runCli(
    'export',
    'all',
    path.join(folder, 'set'),
    '--dataset',
    '--format',
    'edf',
    '--data',
    services.dataDir,
  );
  expect(stdout).toMatch(new RegExp(`r001 +${id}`));
  expect(readFileSync(path.join(folder, 'set', 'RECORDS'), 'utf8')).toBe('r001.edf\n');
});
