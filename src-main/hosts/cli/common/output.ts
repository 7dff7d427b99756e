import path from 'node:path';
import { describeFailure } from '../../../platform/failure.ts';

const EXIT_BAD_INPUT = 1;

/** A file's name or header may hold line breaks or a terminal's control codes. */
export const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

const CLEAR_LINE = '\r\x1b[K';
let isProgressShown = false;

/** One line that is written over, and only on a terminal. The next thing printed replaces it. */
export function showProgress(label: string, fraction: number): void {
  if (!process.stderr.isTTY) return;
  const line = `${String(Math.floor(fraction * 100)).padStart(3)} % ${oneLine(label)}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, process.stderr.columns - 1));
  isProgressShown = true;
}

function clearProgress(): void {
  if (isProgressShown) process.stderr.write(CLEAR_LINE);
  isProgressShown = false;
}

/** Results go to standard output. */
export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${text}\n`);
}

/** Progress and warnings go to standard error. */
export function warn(text: string): void {
  clearProgress();
  process.stderr.write(`${oneLine(text)}\n`);
}

/** Readers know only a file's own name, which two files of a batch may share. */
function naming(file: string, message: string): string {
  const known = [file, path.basename(file)].find((name) => message.startsWith(`${name}: `));
  return known ? file + message.slice(known.length) : `${file}: ${message}`;
}

/** Says in one line what went wrong, with `file` where one is given, and makes the exit code 1. */
export function reportError(error: unknown, file?: string): void {
  if (process.env.PINARD_DEBUG) console.error(error);
  const failure = describeFailure(error);
  const message = failure.kind === 'internal' && error instanceof Error ? error.message : failure.message;
  warn(`pinard: ${file === undefined ? message : naming(file, message)}`);
  process.exitCode = EXIT_BAD_INPUT;
}

/** Prints rows in columns, the first row being the headings. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const cells = rows.map((row) => row.map(oneLine));
  const widths = cells[0].map((_, column) => cells.reduce((width, row) => Math.max(width, row[column].length), 0));
  for (const row of cells) {
    const padded = row.map((cell, column) => cell.padEnd(widths[column]));
    print(padded.join('  ').trimEnd());
  }
}

/** As H:MM:SS. */
export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  const twoDigits = (value: number): string => String(value % 60).padStart(2, '0');
  return `${Math.floor(whole / 3600)}:${twoDigits(Math.floor(whole / 60))}:${twoDigits(whole)}`;
}
