import type { Choices } from '../common/choices.ts';
import type { Format } from '../common/format.ts';
import type { InputFile } from '../common/input-file.ts';
import type { ReadResult } from '../common/recording.ts';
import { decodeBytes, isText } from '../common/text.ts';
import { findLayout } from './layout.ts';
import { readTable } from './read.ts';
import { RowParser } from './rows.ts';
import type { Table } from './table.ts';
import { openText } from './text-blocks.ts';
import { withChannelsAsColumns } from './transposed.ts';

const ROWS_SHOWN = 8;
const MAX_LINES_SHOWN = 40;
const MAX_LENGTH_SHOWN = 400;

/** Reads CSV and other tables of text. */
export async function readTextTable(file: InputFile, choices: Choices): Promise<ReadResult> {
  const text = await openText(await withChannelsAsColumns(file));
  const head = decodeBytes((await text.blockAt(text.firstOffset)).bytes);
  const layout = findLayout(head, choices);
  const table: Table = {
    ...layout,
    blocks(columns) {
      const parser = new RowParser(layout, columns);
      return async ({ offset, line } = { offset: text.firstOffset, line: 0 }) => {
        const { bytes, nextOffset } = await text.blockAt(offset);
        const rows = parser.parse(bytes, layout.leadingLines.length - line);
        return { rows, next: nextOffset < text.size ? { offset: nextOffset, line: line + rows.lineCount } : undefined };
      };
    },
  };
  const shown = head.split(/\r\n|\r|\n/, Math.min(MAX_LINES_SHOWN, layout.leadingLines.length + ROWS_SHOWN));
  return { ...(await readTable(table, choices)), firstLines: shown.map((line) => line.slice(0, MAX_LENGTH_SHOWN)) };
}

export const TEXT_TABLE: Format = {
  name: 'CSV',
  extensions: ['csv', 'tsv', 'txt'],
  isGeneral: true,
  recognises: isText,
  read: readTextTable,
};
