import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { runCli } from '../../../support/cli.ts';
import { rows, sample, saved } from '../../formats/files.ts';

const TABLE = `time (s),HR\n${rows(1200, (i) => `${i / 4},${140 + sample(i) / 20}`)}`;

test('analyze asks about a toss-up, and takes the answer for each record of a zip', async () => {
  const zip = saved({ 'set.zip': zipSync({ 'a.csv': Buffer.from(TABLE), 'b.csv': Buffer.from(TABLE) }) });
  const asked = await runCli('analyze', zip, '--jobs', '1');
  expect(asked).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/set\.zip.a\.csv: HR averages 140 bpm.*--role/),
  });

  const answered = await runCli('analyze', zip, '--jobs', '1', '--role', 'HR=fhr', '--true-rate', '2', '--json');
  expect(answered).toMatchObject({ code: 0, stderr: '' });
  expect(
    answered.stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject(
    ['a', 'b'].map((record) => ({ record, duration: 600, summary: { medianFhrBpm: expect.closeTo(140, -0.5) } })),
  );
  expect((await runCli('analyze', zip, '--role', 'HR=baby')).code).toBe(2);
});
