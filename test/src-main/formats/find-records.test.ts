import { zipSync } from 'fflate';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findRecords } from '../../../src-main/formats/find-records.ts';
import { openRecording } from '../../../src-main/formats/open-recording.ts';
import { tempDir } from '../../support/temp-dir.ts';
import { countsOf, type Files, int16, saved } from './files.ts';

const record = (name: string): Files => ({
  [`${name}.hea`]: `${path.basename(name)} 1 500 2\n${path.basename(name)}.dat 16\n`,
  [`${name}.dat`]: int16(1, 2),
  [`${name}.fqrs.txt`]: '1\n',
});
const TABLE = 'time (s),ECG\n0,1\n0.002,2\n';
const DATA_SET: Files = {
  ...record('set-1.0.0/a10'),
  ...record('set-1.0.0/a2'),
  ...record('set-1.0.0/more/part1'),
  'set-1.0.0/more/whole.hea': 'whole/1 1 500 2\npart1 2\n',
  'set-1.0.0/RECORDS': 'a2\na10\nmore/whole\n',
  'set-1.0.0/LICENSE.txt': 'Version 1.0',
  'set-1.0.0/SHA256SUMS.txt': '00 a2.hea',
  'set-1.0.0/subjects.csv': 'id,age\n1,30\n',
  '__MACOSX/set-1.0.0/._a2.hea': '\0',
};
const zipped = (files: Files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]))),
  );

function folderOf(files: Files) {
  const folder = tempDir();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

test.each([folderOf, (files: Files) => saved({ 'set.zip': zipped(files) })])(
  '%# gives the records of a data set, in order',
  async (pack) => {
    const [given, scratchDir] = [pack(DATA_SET), tempDir()];
    const { records, warnings, remove } = await findRecords(given, { scratchDir });
    expect(records.map(({ shownPath }) => path.relative(given, shownPath))).toEqual(
      ['a2', 'a10', 'more/whole'].map((name) => path.join('set-1.0.0', `${name}.hea`)),
    );
    expect(warnings).toEqual([expect.stringMatching(/passed over subjects\.csv/)]);
    expect((await openRecording(records[0].path)).markSets).toHaveLength(1);
    await remove();
    expect(readdirSync(scratchDir)).toEqual([]);
  },
);

test('tables are the records where there are no others', async () => {
  const { records } = await findRecords(
    folderOf({ 'a.csv': TABLE, 'a.fqrs.txt': '1\n', 'b.csv': TABLE, 'README.txt': '1' }),
  );
  expect(records.map((found) => path.basename(found.path))).toEqual(['a.csv', 'b.csv']);
});

test('work on one recording takes a zip of one, and names those of a larger', async () => {
  expect(await countsOf(await openRecording(saved({ 'one.zip': zipped(record('a')) })))).toEqual([[1, 2]]);
  await expect(openRecording(folderOf(DATA_SET))).rejects.toThrow(/holds 3 recordings \(a2\.hea, /);
});

/** Overwrites a field of the first entry in the zip's directory. */
function claiming(offset: number, value: number) {
  const bytes = zipped({ 'a.csv': TABLE });
  bytes.writeUInt32LE(value, bytes.indexOf('PK\x01\x02') + offset);
  return bytes;
}

test.each([
  ['a path that climbs out', zipped({ 'a.csv': TABLE, '../out.csv': TABLE }), /land outside/],
  ['the same with backslashes', zipped({ 'x\\..\\..\\out.csv': TABLE }), /land outside/],
  ['an absolute path', zipped({ 'C:/out.csv': TABLE }), /land outside/],
  ['more than the limit', claiming(24, 2 ** 31), /would unpack to 2048 MiB; the limit/],
  ['more than it states', claiming(24, 3), /damaged/],
  ['a wrong checksum', claiming(16, 1), /fails its checksum/],
  ['only a link', claiming(38, 0o120777 * 2 ** 16), /no recording/],
  ['half its bytes', zipped(record('a')).subarray(0, 200), /cut short/],
])('a zip with %s is refused, and leaves nothing', async (_, bytes, cause) => {
  const outer = tempDir();
  await expect(findRecords(saved({ 'a.zip': bytes }), { scratchDir: path.join(outer, 'scratch') })).rejects.toThrow(
    cause,
  );
  expect(readdirSync(outer, { recursive: true })).toEqual(['scratch']);
});
