// Makes a recording of a table: its columns, then one pass over its rows, then its timing and its roles.
import { type Channel, MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { MAX_CHANNELS } from '../../../src-dsp/model/limits.ts';
import { NOTE } from '../../../src-dsp/model/mark.ts';
import { checkDuration, completeChannels, cutShort, normalUnit } from '../common/channels.ts';
import type { Choices } from '../common/choices.ts';
import type { ReadResult } from '../common/recording.ts';
import { type Piece, piecewiseReader, type SampleReader, sourceOver } from '../common/sample-reader.ts';
import { SECONDS_PER_DAY, shiftStart, type StartTime } from '../common/start-time.ts';
import { dateOfClockCell, parseClockCell } from './clock.ts';
import { checkRoles, contentOf } from './column-roles.ts';
import { ColumnWatch } from './column-watch.ts';
import { type Columns, findColumns, type TimeColumn } from './columns.ts';
import { CounterTracker } from './counter-tracker.ts';
import { type Block, type Scan, scanTable } from './scan.ts';
import type { BlockReader, RowBlock, Table } from './table.ts';
import { TimeTracker } from './time-tracker.ts';
import { findTiming, noRate, type Timing, unevenTimes } from './timing.ts';

/** A column's values become counts as round((value - origin) × factor). */
interface Conversion {
  index: number;
  origin: number;
  factor: number;
  /** A clock starts again at midnight. */
  isClock?: boolean;
}

/** Rows that follow one another with no gap. */
interface Run {
  firstRow: number;
  rowCount: number;
  firstSample: number;
}

/** Arrival times are kept in milliseconds since the first. */
const STAMP_GAIN = 1000;

/** Parses again the blocks that a read touches; the last is kept, since the next read usually begins in it. */
function rowReader(readBlock: BlockReader, blocks: Block[], width: number, conversions: Conversion[]): SampleReader {
  let kept: { block: Block; rows: RowBlock } | undefined;
  const read: SampleReader = async (requests) => {
    const results = requests.map(({ start, end }) => new Int32Array(end - start));
    const firstRow = Math.min(...requests.map(({ start }) => start));
    const endRow = Math.max(...requests.map(({ end }) => end));
    for (const block of blocks) {
      if (block.firstRow >= endRow || block.firstRow + block.rowCount <= firstRow) continue;
      const rows = kept?.block === block ? kept.rows : (await readBlock(block.place)).rows;
      if (rows.rowCount !== block.rowCount) throw new InputError('the file changed while it was being read');
      kept = { block, rows };
      requests.forEach(({ channel, start, end }, r) => {
        const { index, origin, factor, isClock } = conversions[channel];
        const last = Math.min(end, block.firstRow + block.rowCount);
        for (let row = Math.max(start, block.firstRow); row < last; row++) {
          let value = rows.values[(row - block.firstRow) * width + index] - origin;
          if (isClock && value < 0) value += SECONDS_PER_DAY;
          results[r][row - start] = Number.isFinite(value) ? Math.round(value * factor) : MISSING_SAMPLE;
        }
      });
    }
    return results;
  };
  // Blocks share their arrays, so reads take turns.
  let turn: Promise<unknown> = Promise.resolve();
  return (requests) => {
    const result = turn.then(() => read(requests));
    turn = result.catch(() => {});
    return result;
  };
}

function runsOf({ gaps }: Timing, rowCount: number): Run[] {
  const firstRows = [0, ...[...gaps.keys()].filter((row) => row > 0 && row < rowCount).sort((a, b) => a - b)];
  let missing = 0;
  return firstRows.map((firstRow, r) => ({
    firstRow,
    rowCount: (firstRows[r + 1] ?? rowCount) - firstRow,
    firstSample: firstRow + (missing += r ? (gaps.get(firstRow) ?? 0) : 0),
  }));
}

function withGaps(stored: SampleReader, runs: Run[], channels: readonly Channel[]): SampleReader {
  const pieces = runs.map(({ firstRow, rowCount, firstSample }): Piece => ({
    starts: channels.map(() => firstSample),
    counts: channels.map(() => rowCount),
    reader: (requests) =>
      stored(requests.map(({ channel, start, end }) => ({ channel, start: start + firstRow, end: end + firstRow }))),
  }));
  return runs.length > 1 ? piecewiseReader(pieces) : stored;
}

function startOf({ rows }: Table, time?: TimeColumn): StartTime | undefined {
  const cell = time?.isClock ? (rows[0][time.index] ?? '') : '';
  const start = { date: dateOfClockCell(cell), secondsOfDay: parseClockCell(cell) };
  return start.date || start.secondsOfDay ? shiftStart(start, 0) : undefined;
}

/** Where no counter says otherwise, each line that could not be read stood for one sample. */
function unreadLines({ skippedAt }: Scan): Map<number, number> {
  const gaps = new Map<number, number>();
  for (const row of skippedAt) gaps.set(row, (gaps.get(row) ?? 0) + 1);
  return gaps;
}

async function surveyTable(
  table: Table,
  columns: Columns,
  readBlock: BlockReader,
  { rateHz, trueRateHz }: Choices,
): Promise<{ scan: Scan; timing: Timing; watches: ColumnWatch[]; firstTime: number }> {
  const { signals, time, counter } = columns;
  const width = table.headings.length;
  const givenHz = rateHz ?? trueRateHz;
  const statedHz = table.stated.rateHz;
  const knownHz = givenHz ?? statedHz;
  if (!time && !knownHz) throw noRate();
  const times = time && { column: time, tracker: new TimeTracker(time) };
  const counts = counter && new CounterTracker(counter);
  const watches = signals.map(() => new ColumnWatch());
  const scan = await scanTable(readBlock, width, (rows, firstLine, firstRow) => {
    signals.forEach(({ index }, c) => watches[c].add(rows, index, width));
    counts?.add(rows, width, firstRow);
    times?.tracker.add(rows, width, firstLine, firstRow);
    if (times?.tracker.fault && !knownHz) throw unevenTimes(times.tracker.fault);
    if (!time && knownHz) checkDuration((firstRow + rows.rowCount) / knownHz);
  });
  const lost = counts?.lostSamples;
  const content = contentOf(signals, watches);
  const timing = findTiming(times, {
    givenHz,
    statedHz,
    isSure: Boolean(trueRateHz),
    content,
    countedGaps: lost ?? unreadLines(scan),
  });
  if (lost?.size && (timing.gaps === lost || timing.arrivalSecondsPerUnit)) {
    timing.warnings.push(`its counter skips in ${lost.size} place${lost.size > 1 ? 's' : ''}; kept as gaps`);
  }
  return { scan, timing, watches, firstTime: times?.tracker.firstTime ?? 0 };
}

export async function readTable(table: Table, choices: Choices): Promise<ReadResult> {
  const columns = findColumns(table);
  const { signals, time } = columns;
  const readBlock = table.blocks(columns);
  const { scan, timing, watches, firstTime } = await surveyTable(table, columns, readBlock, choices);
  const { rateHz, arrivalSecondsPerUnit } = timing;

  const kept = signals.map((signal, c) => ({ ...signal, gain: watches[c].gain, origin: 0, factor: watches[c].gain }));
  if (time && arrivalSecondsPerUnit && kept.length < MAX_CHANNELS) {
    kept.push({ ...time, gain: STAMP_GAIN, origin: firstTime, factor: STAMP_GAIN * arrivalSecondsPerUnit });
  }
  const { leadCount, leadUnit = '', sensors } = table.stated;
  const labelled = completeChannels(
    kept.map(({ label, unit, role, gain }) => ({ label, unit, role, rateHz, gain, baseline: 0 })),
  );
  const checked = checkRoles(
    labelled,
    watches,
    Boolean(leadCount ?? sensors?.some((sensor) => /^e[ck]g/i.test(sensor))),
  );
  const channels = checked.channels.map((channel) =>
    channel.role === 'abdominal' && !channel.unit ? { ...channel, unit: normalUnit(leadUnit) } : channel,
  );

  const runs = runsOf(timing, scan.rowCount);
  const sampleOf = (row: number): number => {
    const { firstRow, firstSample } = runs.findLast((run) => run.firstRow <= row) ?? runs[0];
    return firstSample + row - firstRow;
  };
  const sampleCount = sampleOf(scan.rowCount);
  const stored = rowReader(readBlock, scan.blocks, table.headings.length, kept);
  const marks = scan.remarks.map(({ row, text }) => ({ seconds: sampleOf(row) / rateHz, code: NOTE, text }));
  return {
    ...sourceOver(
      channels,
      channels.map(() => sampleCount),
      withGaps(stored, runs, channels),
    ),
    start: startOf(table, time),
    comments: table.notes,
    markSets: marks.length ? [{ annotator: 'notes', marks }] : [],
    guesses: [...table.guesses, ...timing.guesses, ...checked.guesses],
    warnings: [
      ...columns.warnings,
      ...scan.warnings,
      ...timing.warnings,
      ...(scan.isCutShort ? [cutShort('the file', sampleCount / rateHz)] : []),
    ],
  };
}
