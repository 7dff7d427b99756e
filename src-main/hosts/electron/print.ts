import { BrowserWindow } from 'electron';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { PrintJob } from '../../platform/host.ts';

const PAGE_SIZES = { a4: 'A4', letter: 'Letter' } as const;

/** Prints from a hidden window of its own: a print dialog halts the page that opened it, and alarms must go on. */
export async function printHidden({ page, html, css }: PrintJob): Promise<void> {
  const [parent] = BrowserWindow.getAllWindows();
  const window = new BrowserWindow({ parent, show: false, webPreferences: { sandbox: true, spellcheck: false } });
  const { webContents } = window;
  try {
    await window.loadURL(
      `data:text/html,${encodeURIComponent(`<!doctype html><title>CTG report</title><style>${css}</style>`)}`,
    );
    await webContents.executeJavaScript(
      `document.body.innerHTML = ${JSON.stringify(html)}; Promise.all([...document.images].map((image) => image.decode()))`,
    );
    const options = {
      landscape: true,
      pageSize: PAGE_SIZES[page],
      margins: { marginType: 'none' },
      scaleFactor: 100,
    } as const;
    const failure = await new Promise<string>((resolve) =>
      webContents.print(options, (isSent, reason) => resolve(isSent ? '' : reason)),
    );
    if (failure && !/cancel/i.test(failure))
      throw new InputError(`The report was not printed (${failure}). Check the printer, or save it as a PDF.`);
  } finally {
    if (!window.isDestroyed()) window.destroy();
  }
}
