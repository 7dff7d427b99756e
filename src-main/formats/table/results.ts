import { isBeat, type MarkSet, markSymbol } from '../../../src-dsp/model/mark.ts';
import type { OutputFile } from '../common/output-files.ts';
import { textCell } from './cells.ts';

const ROWS_PER_CHUNK = 4096;

function* inChunks(rows: Iterable<string>): Generator<string> {
  let lines: string[] = [];
  for (const row of rows) {
    if (lines.push(`${row}\n`) < ROWS_PER_CHUNK) continue;
    yield lines.join('');
    lines = [];
  }
  yield lines.join('');
}

/** A row for each beat of each set. */
export function beatsTable(markSets: readonly MarkSet[]): OutputFile {
  function* rows(): Generator<string> {
    yield 'time (s),heart,type,annotator';
    for (const { annotator, heart = '', marks } of markSets) {
      for (const { seconds, code } of marks) {
        if (isBeat(code)) yield [Number(seconds.toFixed(6)), heart, textCell(markSymbol(code)), annotator].join();
      }
    }
  }
  return { name: 'beats.csv', chunks: () => inChunks(rows()) };
}

export interface Trend {
  heading: string;
  /** NaN where nothing trustworthy is known. */
  values: ArrayLike<number>;
}

/** Traces of one rate side by side, with an empty cell for each unknown value. */
export function trendsTable(trends: readonly Trend[], rateHz: number, firstSeconds: number): OutputFile {
  function* rows(): Generator<string> {
    yield ['time (s)', ...trends.map(({ heading }) => heading)].join();
    const rowCount = Math.max(...trends.map(({ values }) => values.length));
    for (let row = 0; row < rowCount; row++) {
      const cells = trends.map(({ values }) => (Number.isFinite(values[row]) ? Number(values[row].toFixed(2)) : ''));
      yield [Number((firstSeconds + row / rateHz).toFixed(6)), ...cells].join();
    }
  }
  return { name: 'trends.csv', chunks: () => inChunks(rows()) };
}
