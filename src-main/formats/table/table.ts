// Rows of numbers under headings, whether they come from text, a workbook or a MATLAB file.
import type { Guess } from '../common/choices.ts';
import type { DecimalMark } from './cells.ts';
import type { Stated } from './stated.ts';

/** What is known of a table before all of it has been read. */
export interface TableHead {
  /** One for each column; empty where the table has none. */
  headings: string[];
  units: string[];
  stated: Stated;
  /** Titles and comments above the headings. */
  notes: string[];
  /** The first rows of numbers. */
  rows: string[][];
  decimalMark: DecimalMark;
  guesses: Guess[];
}

/** A line that could not be read in full. */
export interface Fault {
  /** Counted from 0 within its block. */
  line: number;
  text: string;
  /** Its numbers do not fit the columns, as happens all along a table that has been misunderstood. */
  isSuspect: boolean;
}

export interface RowBlock {
  /** Row after row, a value for every column; NaN where there is none. */
  values: Float64Array;
  rowCount: number;
  /** How many of the last rows hold nothing, or a footer's words. */
  emptyRowsAtEnd: number;
  /** Each row's line within the block. */
  lines: Int32Array;
  lineCount: number;
  faults: Fault[];
  /** For each unreadable line that is not among the rows, the row that follows it. */
  skippedAt: number[];
  /** Words after a row's numbers. */
  remarks: { row: number; text: string }[];
  /** The file stops in the middle of its last row, which is left out. */
  isCutShort: boolean;
}

export function emptyBlock(values: Float64Array, lines: Int32Array): RowBlock {
  const counts = { rowCount: 0, emptyRowsAtEnd: 0, lineCount: 0 };
  return { values, lines, ...counts, faults: [], skippedAt: [], remarks: [], isCutShort: false };
}

/** Where a block begins. */
export interface Place {
  offset: number;
  line: number;
}

/** Gives the block at a place, or the first. A block holds only until the next call. */
export type BlockReader = (place?: Place) => Promise<{ rows: RowBlock; next?: Place }>;

/** The columns that are worth parsing. */
export interface WantedColumns {
  signals: { index: number }[];
  time?: { index: number; isClock: boolean };
  counter?: { index: number };
}

export interface Table extends TableHead {
  blocks(columns: WantedColumns): BlockReader;
}
