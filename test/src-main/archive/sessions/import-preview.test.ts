import { zipSync } from 'fflate';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { testWorkstation } from '../../../support/workstation.ts';
import { rows, sample, saved } from '../../formats/files.ts';

const body = rows(600, (i) => `${i / 4},${140 + sample(i) / 20},10`);
const CLEAR = `time (s),FHR,UC\n${body}`;
const GUESSED = `time,HR,UC\n${body}`;

test('a file that needs a guess waits for the user, who settles it', async () => {
  const { call, services } = testWorkstation();
  const files = Object.entries({ 'a.csv': CLEAR, 'b.csv': GUESSED }).map(([name, text]) =>
    services.files.grant(saved({ [name]: text })),
  );
  const outcome = await call('sessions.import', { files, asksFirst: true });
  expect(outcome).toMatchObject({ ids: { length: 1 }, unsure: [files[1]], failures: [] });

  const preview = await call('sessions.preview', { file: files[1] });
  expect(preview).toMatchObject({
    rateHz: 4,
    sampleCount: 600,
    guesses: [{ about: 'rate' }, { about: 'role' }],
    firstLines: { 0: 'time,HR,UC' },
  });
  expect(Math.max(...preview.channels[0].highs)).toBeCloseTo(144.9, 0);
  const { ids } = await call('sessions.import', {
    files: [files[1]],
    choices: { trueRateHz: 2, roles: { HR: 'mhr' } },
  });
  expect(services.sessions.get(ids[0])).toMatchObject({
    durationSeconds: 300,
    channels: [{ role: 'mhr' }, {}],
    warnings: [],
  });

  const unasked = await call('sessions.import', { files: [files[1]] });
  expect(services.sessions.get(unasked.ids[0]).warnings).toHaveLength(2);
});

test('corrections are remembered for the same heading alone', async () => {
  const { call, services } = testWorkstation();
  const previewOf = (text: string) =>
    call('sessions.preview', { file: services.files.grant(saved({ 'a.csv': text })) });
  const { heading, rateHz, guesses } = await previewOf(
    `left,right\n${rows(50, (i) => `${sample(i)},${sample(i, 1)}`)}`,
  );
  expect([rateHz, guesses[0]]).toMatchObject([undefined, { about: 'rate', isTossUp: true }]);
  const choices = { trueRateHz: 250, units: { left: 'mV' } };
  await call('sessions.rememberChoices', { heading, choices });
  expect((await previewOf('left,right\n1,2\n3,1\n')).remembered).toEqual(choices);
  expect((await previewOf('up,down\n1,2\n3,1\n')).remembered).toBeUndefined();
  expect((await previewOf('fs=500\nleft,right\n1,2\n3,1\n')).remembered).toBeUndefined();
});

test('a zip gives a session for each record, and leaves no copy', async () => {
  const { call, services } = testWorkstation();
  const zip = zipSync({
    'set/a.csv': Buffer.from(CLEAR),
    'set/b.csv': Buffer.from(CLEAR),
    'set/c.csv': Buffer.from('Dear all'),
  });
  const { ids, failures } = await call('sessions.import', { files: [services.files.grant(saved({ 'set.zip': zip }))] });
  expect([ids.map((id) => services.sessions.get(id).name), failures.map(({ name }) => name)]).toEqual([
    ['a', 'b'],
    ['c.csv'],
  ]);
  expect([readdirSync(path.join(services.dataDir, 'unpacked')), services.recentFiles.list()]).toEqual([[], []]);
});
