import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { markSymbol } from '../../../../src-dsp/model/mark.ts';
import { inputFile } from '../../../../src-main/formats/common/input-file.ts';
import { decodeMarkFile } from '../../../../src-main/formats/marks/read.ts';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { readHeader } from '../../../../src-main/formats/wfdb/header.ts';
import { dataPath, hasSharedData } from '../../../support/shared-data.ts';

interface Run {
  record: string;
  /** In frames. */
  from?: number;
  signals?: number[];
  physical?: boolean;
  /** A row for each sample, as with -H; otherwise a frame's samples are averaged. */
  fullRate?: boolean;
  missing?: number;
  /** The first rows lie in a segment whose signal file is not among the samples. */
  absentRows?: number;
}

const S00001 = 'multi-segment/s00001/s00001-2896-10-10-00-31';
/** The options with which rdsamp made each file. */
const RUNS: Record<string, Run> = {
  '1a': { record: 'test01_00s' },
  '1b': { record: 'a103l', from: 12500, signals: [2, 0], physical: true },
  '1c': { record: 'a103l', from: 20000, signals: [0, 1] },
  '1d': { record: '3000003_0003', from: 125, signals: [1], physical: true },
  '1f.gz': { record: 'binformats' },
  'flac.gz': { record: 'flacformats' },
  '2b': { record: '100', from: 1, signals: [1] },
  '2c': { record: '100_3chan', physical: true },
  '2d': { record: '310derive', from: 2 },
  '2e': { record: '311derive', from: 1, physical: true },
  '3b': { record: 's0010_re', from: 5000, signals: [13, 0, 4, 8, 3], physical: true },
  '4a': { record: 'test01_00s_skewframe' },
  '4d': { record: 'test01_00s_skewframe', physical: true, fullRate: true },
  '4b': { record: '03700181' },
  '4c': { record: '03700181', from: 1000, signals: [0, 2], physical: true },
  'multi-fixed-c': { record: 'multi-segment/fixed1/v102s', from: 70000, signals: [1, 0, 3], physical: true },
  'multi-fixed-d.gz': { record: 'multi-segment/041s/041s', signals: [3, 2, 1], fullRate: true, missing: -2048 },
  'multi-variable-a': { record: S00001, from: 14428365, physical: true },
  'multi-variable-b': { record: S00001, from: 14428364, physical: true, absentRows: 1 },
  'multi-variable-d': {
    record: 'multi-segment/p000878/p000878-2137-10-26-16-57',
    from: 3550,
    signals: [0, 1],
    missing: -128,
  },
};

const sample = (name: string) => dataPath('formats/wfdb', name);

function expectedLines(name: string) {
  const bytes = readFileSync(dataPath('formats/wfdb-expected', name));
  return String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes)
    .replace(/\n$/, '')
    .split('\n');
}

async function imitateRdsamp({ record, from = 0, signals, physical, fullRate, missing }: Run, rowCount: number) {
  const recording = await openRecording(sample(record));
  const { frameRateHz, channels } = recording;
  const asked = signals ?? [...channels.keys()];
  const counts = await recording.read(from / frameRateHz, (from + rowCount) / frameRateHz, asked);
  const rowsPerFrame = fullRate ? Math.max(...channels.map(({ rateHz }) => rateHz)) / frameRateHz : 1;
  return Array.from({ length: rowCount }, (_, row) =>
    asked.map((c, column) => {
      const { rateHz, gain, baseline } = channels[c];
      const perRow = rateHz / frameRateHz / rowsPerFrame;
      const run = counts[column].subarray(Math.floor(row * perRow), Math.ceil((row + 1) * perRow));
      const count = Math.trunc(run.reduce((sum, value) => sum + value, 0) / run.length);
      if (run.includes(MISSING_SAMPLE)) return missing ?? NaN;
      return physical ? (count - baseline) / gain : count;
    }),
  );
}

describe.skipIf(!hasSharedData)("the WFDB tools' own output", () => {
  test('every expected file has a run here', () => {
    const records = readdirSync(dataPath('formats/wfdb-expected')).filter((name) => name.startsWith('record-'));
    expect(records.sort()).toEqual(
      Object.keys(RUNS)
        .map((name) => `record-${name}`)
        .sort(),
    );
  });

  test.each(Object.entries(RUNS))('rdsamp, record-%s', async (name, run) => {
    const expected = expectedLines(`record-${name}`).map((line) => line.split('\t').map(Number));
    for (const row of expected.slice(0, run.absentRows ?? 0)) row.fill(NaN);
    const found = await imitateRdsamp(run, expected.length);
    const isSame = (a: number, b: number) => Math.abs(a - b) < 1e-8 || (Number.isNaN(a) && Number.isNaN(b));
    const wrong = expected.findIndex((row, i) => !row.every((value, c) => isSame(value, found[i][c])));
    expect(found[wrong], `row ${wrong}`).toEqual(expected[wrong]);
  });

  test.each([
    ['ann-1', '100.atr'],
    ['ann-2', '12726.anI'],
    ['ann-3', '1003.atr'],
  ])('rdann, %s', async (name, file) => {
    const { marks } = await decodeMarkFile(sample(file));
    expect(
      marks.map(({ tick, code, subtype = 0, channel = 0, num = 0, text = '' }) =>
        [tick, markSymbol(code), subtype, channel, num, text].join(' ').trim(),
      ),
    ).toEqual(expectedLines(name).map((line) => line.trim().split(/\s+/).slice(1).join(' ')));
  });

  test('an annotation past 2^32 ticks', async () => {
    expect((await decodeMarkFile(sample('huge.qrs'))).marks).toEqual([{ tick: 10_000_000_000, code: 1 }]);
  });

  // These have no expected file, but their headers state each signal's sum.
  test.each(['mixedsignals', 'flac_3_constant', '310derive_3', '311derive_3', '311derive_4', 'p10143'])(
    '%s sums to its checksums',
    async (name) => {
      const { signals } = await readHeader(await inputFile(sample(`${name}.hea`)));
      const recording = await openRecording(sample(name));
      const sums = new Uint16Array(signals.length);
      for (let seconds = 0; seconds < recording.durationSeconds; seconds += 997) {
        (await recording.read(seconds, seconds + 997)).forEach((counts, c) => {
          for (const count of counts) sums[c] += count === MISSING_SAMPLE ? -32768 : count;
        });
      }
      expect(sums).toEqual(Uint16Array.from(signals, ({ checksum = NaN }) => checksum));
      expect(recording.warnings).toEqual([]);
    },
  );
});
