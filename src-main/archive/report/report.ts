import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { TRACE_RATE_HZ } from '../../../src-dsp/model/ctg.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { PageSize, Paper } from '../../../src-dsp/strip/paper.ts';
import type { Choices } from '../../formats/common/choices.ts';
import { extensionOf } from '../../formats/common/input-file.ts';
import { writeFiles } from '../../formats/common/output-files.ts';
import type { Written } from '../../formats/write-recording.ts';
import { audit } from '../../platform/audit.ts';
import { VERSION } from '../../platform/installation.ts';
import type { TaskControl } from '../../platform/tasks.ts';
import type { ReadingServices } from '../reading/session-reading.ts';
import { fileContent, type ReportContent, sessionContent } from './content.ts';
import { drawFrame } from './frame.ts';
import { logPages } from './log-pages.ts';
import { Printer } from './printer.ts';
import { stripPages } from './strip-pages.ts';
import { summaryPage } from './summary-page.ts';
import { dateAndTime, elapsed } from './times.ts';

export interface ReportOptions extends Partial<TaskControl> {
  page: PageSize;
  paper: Paper;
  /** The part of the strip to print. The summary is always of the whole. */
  startSeconds?: number;
  endSeconds?: number;
  overwrite?: boolean;
}

export async function reportSession(
  services: ReadingServices,
  id: string,
  output: string,
  options: ReportOptions & { setId?: string },
): Promise<Written> {
  const written = await writeReport(output, options, () => sessionContent(services, id, options.setId, options.signal));
  audit(services, 'session.reported', { sessionId: id, detail: 'PDF' });
  return written;
}

export function reportFile(
  file: string,
  output: string,
  options: ReportOptions & { choices?: Choices },
): Promise<Written> {
  return writeReport(output, options, () => fileContent(file, options.choices));
}

/** The content is gathered only once the file is known to be free, since that may take an analysis. */
async function writeReport(
  output: string,
  options: ReportOptions,
  gather: () => Promise<ReportContent>,
): Promise<Written> {
  if (extensionOf(output) !== '.pdf')
    throw new InputError(`${path.basename(output)}: a report's name must end in .pdf.`);
  const printer = new Printer(options.page, `Pinard ${VERSION}`);
  async function* chunks(): AsyncIterable<Uint8Array> {
    yield* printPages(printer, await gather(), options);
  }
  const files = await writeFiles(path.dirname(output), [{ name: path.basename(output), chunks }], options.overwrite);
  const count = printer.typesetter.unprintable.size;
  return {
    files,
    warnings: count ? [`No font has ${count} of the report's characters. Each is printed as its Unicode number.`] : [],
  };
}

/** A page at a time, so that three days take little memory and a running recording is not held up. */
async function* printPages(
  printer: Printer,
  content: ReportContent,
  options: ReportOptions,
): AsyncIterable<Uint8Array> {
  const { paper, startSeconds = 0, endSeconds = Infinity, signal, onProgress } = options;
  const durationSeconds = content.ctg.fhr.length / TRACE_RATE_HZ;
  const range = { start: startSeconds, end: Math.min(endSeconds, durationSeconds) };
  if (range.start >= range.end)
    throw new InputError(`The range is empty: the recording lasts ${elapsed(durationSeconds)}.`);
  const pages = [
    summaryPage(printer, content),
    ...stripPages(printer, content, paper, range),
    ...logPages(printer, content),
  ];
  const made = `Made by Pinard ${VERSION} on ${dateAndTime(Date.now())}`;
  for (const [p, { title, draw }] of pages.entries()) {
    signal?.throwIfAborted();
    if (p) printer.doc.addPage();
    drawFrame(printer, content, title, [made, `Page ${p + 1} of ${pages.length}`]);
    draw();
    onProgress?.((p + 1) / pages.length);
    await nextTurn();
    for (let chunk; (chunk = printer.doc.read());) yield chunk as Uint8Array;
  }
  printer.doc.end();
  yield* printer.doc as AsyncIterable<Uint8Array>;
}
