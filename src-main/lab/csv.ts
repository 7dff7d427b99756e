import { textCell } from '../formats/table/cells.ts';

export type Cell = string | number | null;

export function toCsv(rows: readonly (readonly Cell[])[]): string {
  const line = (row: readonly Cell[]): string =>
    row.map((cell) => (typeof cell === 'string' ? textCell(cell) : (cell ?? ''))).join(',');
  return rows.map((row) => `${line(row)}\n`).join('');
}
