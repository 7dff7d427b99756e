import { setImmediate as nextTurn } from 'node:timers/promises';
import { TRACE_RATE_HZ } from '../../../src-dsp/model/ctg.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { PageSize, Paper } from '../../../src-dsp/strip/paper.ts';
import { VERSION } from '../../platform/installation.ts';
import type { TaskControl } from '../../platform/tasks.ts';
import type { ReportContent } from './content.ts';
import { drawFrame } from './frame.ts';
import { interpretationPages, logPages } from './log-pages.ts';
import type { Printer } from './printer.ts';
import { stripPages } from './strip-pages.ts';
import { summaryPages } from './summary-page.ts';
import { dateAndTime, elapsed } from './times.ts';

export interface SheetOptions extends Partial<TaskControl> {
  page: PageSize;
  paper: Paper;
  /** The part of the strip to print. The summary is always of the whole. */
  startSeconds?: number;
  endSeconds?: number;
}

/** Draws a sheet at a time, so that three days take little memory and a running recording is not held up. */
export async function* drawSheets(
  printer: Printer,
  content: ReportContent,
  options: SheetOptions,
): AsyncIterable<{ isLast: boolean }> {
  const { paper, startSeconds = 0, endSeconds = Infinity, signal, onProgress } = options;
  const durationSeconds = content.ctg.fhr.length / TRACE_RATE_HZ;
  const range = { start: startSeconds, end: Math.min(endSeconds, durationSeconds) };
  if (range.start >= range.end)
    throw new InputError(`The range is empty: the recording lasts ${elapsed(durationSeconds)}.`);
  const pages = [
    ...summaryPages(printer, content),
    ...interpretationPages(printer, content),
    ...stripPages(printer, content, paper, range),
    ...logPages(printer, content),
  ];
  const made = `Made by Pinard ${VERSION} on ${dateAndTime(Date.now())}`;
  for (const [p, { title, draw }] of pages.entries()) {
    signal?.throwIfAborted();
    drawFrame(printer, content, title, [made, `Page ${p + 1} of ${pages.length}`]);
    draw();
    onProgress?.((p + 1) / pages.length);
    await nextTurn();
    yield { isLast: p === pages.length - 1 };
  }
}
