import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { checkDuration, completeChannels, cutShort } from '../common/channels.ts';
import type { InputFile } from '../common/input-file.ts';
import type { ReadResult } from '../common/recording.ts';
import { type Piece, piecewiseReader, type SampleReader, sourceOver } from '../common/sample-reader.ts';
import { shiftStart, type StartTime } from '../common/start-time.ts';
import { decodeBytes } from '../common/text.ts';
import { dateOfClockCell, parseClockCell } from './clock.ts';
import { type Columns, findColumns } from './columns.ts';
import { findLayout, type Layout } from './layout.ts';
import { RateNeededError } from './rate-needed.ts';
import { type ParsedRows, RowParser } from './rows.ts';
import { type Block, type Scan, scanTable, type Table } from './scan.ts';
import { openText } from './text-blocks.ts';
import { TimeTracker, type Timing } from './timing.ts';

/** Parses again the blocks that a read touches; the last is kept, since the next read usually begins in it. */
function rowReader({ text, parser, columns }: Table, { blocks, gains }: Scan): SampleReader {
  let kept: { block: Block; rows: ParsedRows } | undefined;
  return async (requests) => {
    const results = requests.map(({ start, end }) => new Int32Array(end - start));
    const firstRow = Math.min(...requests.map(({ start }) => start));
    const endRow = Math.max(...requests.map(({ end }) => end));
    for (const block of blocks) {
      if (block.firstRow >= endRow || block.firstRow + block.rowCount <= firstRow) continue;
      const rows =
        kept?.block === block ? kept.rows : parser.parse((await text.blockAt(block.offset)).bytes, block.skippedLines);
      if (rows.rowCount !== block.rowCount) throw new InputError('the file changed while it was being read');
      kept = { block, rows };
      requests.forEach(({ channel, start, end }, r) => {
        const { index } = columns.signals[channel];
        const last = Math.min(end, block.firstRow + block.rowCount);
        for (let row = Math.max(start, block.firstRow); row < last; row++) {
          const value = rows.values[(row - block.firstRow) * parser.width + index];
          results[r][row - start] = Number.isFinite(value) ? Math.round(value * gains[channel]) : MISSING_SAMPLE;
        }
      });
    }
    return results;
  };
}

/** The table's own times come first. A given rate serves where they are absent, have no unit or make no sense. */
async function scanTimed(table: Table, givenRateHz?: number): Promise<{ scan: Scan; timing: Timing }> {
  const { time, statedRateHz } = table.columns;
  const rateHz = givenRateHz ?? statedRateHz;
  const warnings = [];
  if (time) {
    try {
      const tracker = new TimeTracker(time);
      const scan = await scanTable(table, (rows, firstLine) => tracker.add(rows, table.parser.width, firstLine));
      return { scan, timing: tracker.finish(rateHz) };
    } catch (error) {
      if (!(error instanceof RateNeededError) || !rateHz) throw error;
      warnings.push(`${error.message.split(';')[0]}; ignored the times and took the rows at ${rateHz} Hz`);
    }
  }
  if (!rateHz) throw new RateNeededError('it has no time column, so its sample rate is unknown; give it (--rate HZ)');
  const scan = await scanTable(table, (_, __, rowCount) => checkDuration(rowCount / rateHz));
  return { scan, timing: { rateHz, runs: [{ firstRow: 0, rowCount: scan.rowCount, firstSample: 0 }], warnings } };
}

function startOf({ rows }: Layout, { time }: Columns): StartTime | undefined {
  const cell = time?.isClock ? rows[0][time.index] : '';
  const start = { date: dateOfClockCell(cell), secondsOfDay: parseClockCell(cell) };
  return start.date || start.secondsOfDay ? shiftStart(start, 0) : undefined;
}

/** Reads CSV and other tables of text. One pass at opening finds the rate, the gaps and each column's precision. */
export async function readTable(file: InputFile, givenRateHz?: number): Promise<ReadResult> {
  const text = await openText(file);
  const layout = findLayout(decodeBytes((await text.blockAt(text.firstOffset)).bytes));
  const columns = findColumns(layout);
  const table = {
    text,
    columns,
    parser: new RowParser(layout, columns, layout.headings.length),
    leadingLines: layout.leadingLines,
  };
  const { scan, timing } = await scanTimed(table, givenRateHz);

  const { rateHz, runs } = timing;
  const channels = completeChannels(
    columns.signals.map(({ label, unit }, c) => ({ label, unit, rateHz, gain: scan.gains[c], baseline: 0 })),
  );
  const stored = rowReader(table, scan);
  const pieces = runs.map(({ firstRow, rowCount, firstSample }): Piece => ({
    starts: channels.map(() => firstSample),
    counts: channels.map(() => rowCount),
    reader: (requests) =>
      stored(requests.map(({ channel, start, end }) => ({ channel, start: start + firstRow, end: end + firstRow }))),
  }));
  const last = runs[runs.length - 1];
  const sampleCount = last.firstSample + last.rowCount;
  return {
    ...sourceOver(
      channels,
      channels.map(() => sampleCount),
      runs.length > 1 ? piecewiseReader(pieces) : stored,
    ),
    start: startOf(layout, columns),
    comments: layout.notes,
    markSets: [],
    warnings: [
      ...columns.warnings,
      ...scan.warnings,
      ...timing.warnings,
      ...(scan.isCutShort ? [cutShort('the file', sampleCount / rateHz)] : []),
    ],
  };
}
