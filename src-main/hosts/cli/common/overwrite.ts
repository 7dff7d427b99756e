import { Option } from 'commander';
import { InputError } from '../../../../src-dsp/model/input-error.ts';
import type { Written } from '../../../archive/export/write.ts';
import { oneLine, warn } from './output.ts';

export const overwriteOption = (): Option => new Option('--overwrite', 'replace existing files without asking');

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

async function confirm(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
  const { createInterface } = await import('node:readline/promises');
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    return /^y(es)?$/i.test((await terminal.question(`${oneLine(question)} [y/N] `).catch(() => '')).trim());
  } finally {
    terminal.close();
  }
}

/** Ctrl+C lets the writer clear its half-made files away. */
export async function stoppably<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
  outcome = 'nothing was written',
): Promise<Result> {
  const controller = new AbortController();
  const stop = (): void => controller.abort(new InputError(`stopped; ${outcome}`));
  for (const signal of STOP_SIGNALS) process.once(signal, stop);
  try {
    return await work(controller.signal);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}

/** Runs a write and prints its warnings. Where files are in the way it asks on a terminal, and otherwise refuses. */
export async function writeAsking<Result extends Written>(
  overwrite: boolean | undefined,
  write: (overwrite: boolean, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const { OverwriteError } = await import('../../../archive/export/write.ts');
  try {
    const written = await stoppably((signal) => write(overwrite ?? false, signal));
    for (const warning of written.warnings) warn(`warning: ${warning}`);
    return written;
  } catch (error) {
    if (!(error instanceof OverwriteError)) throw error;
    if (await confirm(`${error.message}. Replace?`)) return writeAsking(true, write);
    throw new InputError(`${error.message}; nothing was written (add --overwrite to replace)`);
  }
}
