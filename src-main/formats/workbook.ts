// An Excel workbook's sheet is written out as text, and read as any other table is.
import { on } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../src-dsp/model/input-error.ts';
import { type Choices, type Guess, listLabels } from './common/choices.ts';
import type { Format } from './common/format.ts';
import { type InputFile, memoryFile } from './common/input-file.ts';
import type { ReadResult } from './common/recording.ts';
import { oneLine, quoted } from './common/text.ts';
import { checkZip, looksLikeZip } from './common/zip.ts';
import { readTextTable } from './table/text-table.ts';

interface Sheet {
  name: string;
  rowCount: number;
  text: Buffer[];
}

/** A workbook is held in memory whole. This is about a million rows of five columns. */
const MAX_UNPACKED_BYTES = 256 << 20;
const MAX_HEAP_MB = 2048;
/** A time with no date is a time on one of the days before this. */
const FIRST_REAL_DATE_MS = Date.UTC(1905, 0, 1);

function cellText(value: unknown): string {
  if (typeof value === 'string') return oneLine(value);
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return value.toISOString().slice(value.getTime() < FIRST_REAL_DATE_MS ? 11 : 0, -1);
  return value === null ? '' : String(Number(value));
}

/** The library parses a workbook in one go, which would hold up alarms for seconds. It hands over a slice when asked. */
const PARSER_THREAD = `
  const { parentPort, workerData } = require('node:worker_threads');
  const library = require(workerData.library);
  (library.default ?? library)(Buffer.from(workerData.bytes)).then(async (sheets) => {
    for (const { sheet, data } of sheets) {
      for (let first = 0; first < data.length; first += 4096) {
        parentPort.postMessage({ sheet, rows: data.slice(first, first + 4096) });
        await new Promise((resolve) => parentPort.once('message', resolve));
      }
    }
    parentPort.postMessage(null);
  });`;

/** Those that hold anything, the longest first. */
async function readSheets(file: InputFile): Promise<Sheet[]> {
  await checkZip(file.path, MAX_UNPACKED_BYTES);
  const library = createRequire(import.meta.url).resolve('read-excel-file/node');
  const thread = new Worker(PARSER_THREAD, {
    eval: true,
    execArgv: [],
    workerData: { library, bytes: await file.read(0, file.size) },
    resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB },
  });
  const sheets = new Map<string, Sheet>();
  try {
    for await (const [slice] of on(thread, 'message') as AsyncIterable<[{ sheet: string; rows: unknown[][] } | null]>) {
      if (!slice) break;
      const sheet = sheets.get(slice.sheet) ?? { name: slice.sheet, rowCount: 0, text: [] };
      sheets.set(sheet.name, sheet);
      sheet.rowCount += slice.rows.length;
      // A sheet of one column may be a CSV file that was opened with the wrong separator: its lines stay as they are.
      sheet.text.push(Buffer.from(slice.rows.map((row) => `${row.map(cellText).join('\t') || '""'}\n`).join('')));
      thread.postMessage('next');
    }
  } catch (error) {
    throw new InputError(
      `this is not a workbook that can be read (${quoted((error as Error).message)}); save it as CSV`,
    );
  } finally {
    await thread.terminate();
  }
  return [...sheets.values()].sort((a, b) => b.rowCount - a.rowCount);
}

async function readWorkbook(file: InputFile, choices: Choices): Promise<ReadResult> {
  const sheets = await readSheets(file);
  if (!sheets.length) throw new InputError('its sheets are empty');
  const all = sheets.map(({ name }) => name);
  const { part = all[0] } = choices;
  if (!all.includes(part)) throw new InputError(`it has no sheet ${quoted(part)}; there are: ${listLabels(all)}`);
  const found = await readTextTable(memoryFile(file.path, Buffer.concat(sheets[all.indexOf(part)].text)), choices);
  const guess: Guess = { about: 'part', text: `read only ${quoted(part)}, the longest of its ${all.length} sheets` };
  const isGuessed = all.length > 1 && choices.part === undefined;
  return { ...found, parts: { all, read: [part] }, guesses: [...(isGuessed ? [guess] : []), ...(found.guesses ?? [])] };
}

export const WORKBOOK: Format = {
  name: 'Excel',
  extensions: ['xlsx', 'xlsm'],
  isGeneral: true,
  recognises: (head, extension) =>
    looksLikeZip(head) && (WORKBOOK.extensions.includes(extension) || head.includes('xl/')),
  read: readWorkbook,
};
