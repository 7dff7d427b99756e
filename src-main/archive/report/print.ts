import { InputError } from '../../../src-dsp/model/input-error.ts';
import { audit } from '../../platform/audit.ts';
import type { PrintJob } from '../../platform/host.ts';
import type { ReadingServices } from '../reading/session-reading.ts';
import { sessionContent } from './content.ts';
import { drawSheets, type SheetOptions } from './sheets.ts';
import { SvgPrinter } from './svg-printer.ts';

/** All of a job's sheets are held in memory. This is a day at 1 cm/min. */
const MAX_SHEETS = 60;

/** The report's sheets as pictures, in which no user's text can be markup. */
export async function printJobOf(
  services: ReadingServices,
  id: string,
  options: SheetOptions & { setId?: string },
): Promise<PrintJob> {
  const printer = new SvgPrinter(options.page);
  const { width, height } = printer;
  const sheets: string[] = [];
  for await (const { isLast } of drawSheets(
    printer,
    await sessionContent(services, id, options.setId, options.signal),
    options,
  )) {
    if (sheets.length === MAX_SHEETS) {
      throw new InputError(`That is over ${MAX_SHEETS} sheets. Print a part of the strip, or save the PDF.`);
    }
    const picture = `data:image/svg+xml;base64,${Buffer.from(printer.takeSheet()).toString('base64')}`;
    // A point short of the paper, or rounding would spill each sheet onto a blank one.
    const frame = `width:${width - 1}pt;height:${height - 1}pt;overflow:hidden${isLast ? '' : ';break-after:page'}`;
    sheets.push(`<div style="${frame}"><img alt="" style="display:block" src="${picture}"></div>`);
  }
  audit(services, 'session.reported', { sessionId: id, detail: 'for a printer' });
  return {
    page: options.page,
    html: sheets.join(''),
    css: `@page { size: ${options.page} landscape; margin: 0 } body { margin: 0 }`,
  };
}
