// An Excel workbook's sheet is written out as text, and read as any other table is.
import { InputError } from '../../src-dsp/model/input-error.ts';
import { type Choices, type Guess, listLabels } from './common/choices.ts';
import type { Format } from './common/format.ts';
import { inSlices } from './common/in-slices.ts';
import { type InputFile, memoryFile } from './common/input-file.ts';
import type { ReadResult } from './common/recording.ts';
import { oneLine, quoted } from './common/text.ts';
import { checkZip, looksLikeZip } from './common/zip.ts';
import { readTextTable } from './table/text-table.ts';

interface Sheet {
  sheet: string;
  data: unknown[][];
}

/** A workbook is held in memory whole. This is about a million rows of five columns. */
const MAX_UNPACKED_BYTES = 256 << 20;
/** A time with no date is a time on one of the days before this. */
const FIRST_REAL_DATE_MS = Date.UTC(1905, 0, 1);

function cellText(value: unknown): string {
  if (typeof value === 'string') return oneLine(value);
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return value.toISOString().slice(value.getTime() < FIRST_REAL_DATE_MS ? 11 : 0, -1);
  return value === null ? '' : String(Number(value));
}

async function asText({ data }: Sheet): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const rows of inSlices(data)) {
    // A sheet of one column may be a CSV file that was opened with the wrong separator: its lines stay as they are.
    const lines = rows.map((row) => `${row.map(cellText).join('\t') || '""'}\n`);
    chunks.push(Buffer.from(lines.join('')));
  }
  return Buffer.concat(chunks);
}

async function readSheets(file: InputFile): Promise<Sheet[]> {
  await checkZip(file.path, MAX_UNPACKED_BYTES);
  const { default: readExcelFile } = await import('read-excel-file/node');
  return readExcelFile(await file.read(0, file.size)).catch((error: Error) => {
    throw new InputError(`this is not a workbook that can be read (${quoted(error.message)}); save it as CSV`);
  });
}

async function readWorkbook(file: InputFile, choices: Choices): Promise<ReadResult> {
  const sheets = (await readSheets(file))
    .filter(({ data }) => data.length)
    .sort((a, b) => b.data.length - a.data.length);
  if (!sheets.length) throw new InputError('its sheets are empty');
  const all = sheets.map(({ sheet }) => sheet);
  const { part = all[0] } = choices;
  if (!all.includes(part)) throw new InputError(`it has no sheet ${quoted(part)}; there are: ${listLabels(all)}`);
  const found = await readTextTable(memoryFile(file.path, await asText(sheets[all.indexOf(part)])), choices);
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
