import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { extensionOf } from '../../formats/common/input-file.ts';
import { writeFiles } from '../../formats/common/output-files.ts';
import type { Written } from '../../formats/write-recording.ts';
import { audit } from '../../platform/audit.ts';
import type { ReadingServices } from '../reading/session-reading.ts';
import { fileContent, type FileOptions, type ReportContent, sessionContent } from './content.ts';
import { PdfPrinter } from './pdf-printer.ts';
import { drawSheets, type SheetOptions } from './sheets.ts';

export interface ReportOptions extends SheetOptions {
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

export function reportFile(file: string, output: string, options: ReportOptions & FileOptions): Promise<Written> {
  return writeReport(output, options, () => fileContent(file, options));
}

/** The content is gathered only once the file is known to be free, since that may take an analysis. */
async function writeReport(
  output: string,
  options: ReportOptions,
  gather: () => Promise<ReportContent>,
): Promise<Written> {
  if (extensionOf(output) !== '.pdf')
    throw new InputError(`${path.basename(output)}: a report's name must end in .pdf.`);
  const printer = new PdfPrinter(options.page);
  async function* chunks(): AsyncIterable<Uint8Array> {
    for await (const { isLast } of drawSheets(printer, await gather(), options)) {
      if (!isLast) printer.doc.addPage();
      for (let chunk; (chunk = printer.doc.read());) yield chunk as Uint8Array;
    }
    printer.doc.end();
    yield* printer.doc as AsyncIterable<Uint8Array>;
  }
  const files = await writeFiles(path.dirname(output), [{ name: path.basename(output), chunks }], options.overwrite);
  const count = printer.typesetter.unprintable.size;
  return {
    files,
    warnings: count ? [`No font has ${count} of the report's characters. Each is printed as its Unicode number.`] : [],
  };
}
