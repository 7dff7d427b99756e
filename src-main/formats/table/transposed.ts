// A table saved with a row for each channel is turned, so that every later step sees columns.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { MAX_CHANNELS } from '../../../src-dsp/model/limits.ts';
import { type InputFile, memoryFile } from '../common/input-file.ts';
import { inSlices } from '../common/in-slices.ts';
import { decodeText } from '../common/text.ts';
import { type Delimiter, MAX_LINE_LENGTH } from './cells.ts';
import { cellsOf, choosePunctuation, isComment, isNumeric } from './dialect.ts';

/** No table has this many columns, so a line with more numbers is a channel. */
const MIN_ROW_SAMPLES = 2 * MAX_CHANNELS;
const HEAD_BYTES = 1 << 16;
/** Turning needs the whole file in memory. */
const MAX_BYTES = 64 << 20;
const LINE_END = /\r\n|\r|\n/;

/** Python and MATLAB print a list in brackets. */
const unbracketed = (line: string): string => line.trimEnd().replace(/^ *\[+|\]+[,;]?$/g, '');

function delimiterOfLongRow(line: string): Delimiter | undefined {
  if (line.length < 2 * MIN_ROW_SAMPLES || isComment(line)) return undefined;
  const start = unbracketed(line.slice(0, MAX_LINE_LENGTH));
  const punctuation = choosePunctuation([start]);
  return cellsOf(start, punctuation).filter(isNumeric).length > MIN_ROW_SAMPLES ? punctuation.delimiter : undefined;
}

function* cellsAlong(line: string, delimiter: Delimiter): Generator<string, undefined> {
  const pattern = delimiter === ' ' ? /\S+/g : new RegExp(`(?<=^|[${delimiter}])(?:"[^"]*"|[^${delimiter}]*)`, 'g');
  for (const [cell] of line.matchAll(pattern)) yield cell;
}

export async function withChannelsAsColumns(file: InputFile): Promise<InputFile> {
  const headLines = decodeText(await file.read(0, HEAD_BYTES)).split(LINE_END, MAX_CHANNELS);
  const delimiters = headLines.map(delimiterOfLongRow);
  const delimiter = delimiters.findLast(Boolean);
  if (!delimiter) return file;
  if (file.size > MAX_BYTES) {
    throw new InputError('its channels are rows, which are read up to 64 MiB; save it with a column for each channel');
  }
  const first = delimiters.findIndex(Boolean);
  const lines = decodeText(await file.read(0, file.size)).split(LINE_END);
  const channels = lines.slice(first).filter((line) => /\d/.test(line) && !isComment(line));
  if (channels.length > MAX_CHANNELS + 1) {
    throw new InputError(
      `it has ${channels.length} rows of over ${MIN_ROW_SAMPLES} numbers; the limit is ${MAX_CHANNELS} channels`,
    );
  }
  const cursors = channels.map((line) => cellsAlong(unbracketed(line), delimiter));
  function* rows(): Generator<string> {
    for (;;) {
      const cells = cursors.map((cursor) => cursor.next().value);
      if (cells.every((cell) => cell === undefined)) return;
      // The last tab keeps a lone empty cell a row, and a decimal comma from parting cells.
      yield `${cells.join('\t')}\t\n`;
    }
  }
  const turned = [
    Buffer.from(
      lines
        .slice(0, first)
        .map((line) => `# ${line}\n`)
        .join(''),
    ),
  ];
  for await (const slice of inSlices(rows())) turned.push(Buffer.from(slice.join('')));
  return memoryFile(file.path, Buffer.concat(turned));
}
