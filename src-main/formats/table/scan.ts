import { InputError } from '../../../src-dsp/model/input-error.ts';
import { quoted } from '../common/text.ts';
import type { BlockReader, Fault, Place, RowBlock } from './table.ts';

export interface Block {
  place?: Place;
  firstRow: number;
  rowCount: number;
}

export interface Scan extends Pick<RowBlock, 'rowCount' | 'skippedAt' | 'remarks' | 'isCutShort'> {
  blocks: Block[];
  warnings: string[];
}

/** A few misshapen lines are damage. More than this share, past a handful, and the table has been misunderstood. */
const MAX_SUSPECT_SHARE = 0.05;
const FEW_FAULTS = 5;
/** More than anyone types: the table has a column of text with no heading. */
const MAX_REMARKS = 10_000;

function describe({ line, text }: Fault, count: number, width: number): string {
  const more = count > 1 ? ` and ${count - 1} more` : '';
  return `line ${line + 1} (${quoted(text)})${more} cannot be read as a row of ${width} cell${width > 1 ? 's' : ''}`;
}

/** Goes once through the table, noting where its blocks begin, and hands each block's rows to `inspect`. */
export async function scanTable(
  readBlock: BlockReader,
  width: number,
  inspect: (rows: RowBlock, firstLine: number, firstRow: number) => void,
): Promise<Scan> {
  const scan: Scan = { blocks: [], rowCount: 0, skippedAt: [], remarks: [], isCutShort: false, warnings: [] };
  const faults: { first?: Fault; count: number } = { count: 0 };
  const suspects = { ...faults };
  let filledRowCount = 0;
  let place: Place | undefined;
  do {
    const { rows, next } = await readBlock(place);
    const [firstRow, firstLine] = [scan.rowCount, place?.line ?? 0];
    scan.blocks.push({ place, firstRow, rowCount: rows.rowCount });
    scan.rowCount += rows.rowCount;
    if (rows.emptyRowsAtEnd < rows.rowCount) filledRowCount = scan.rowCount - rows.emptyRowsAtEnd;
    scan.isCutShort = rows.isCutShort;
    for (const row of rows.skippedAt) scan.skippedAt.push(firstRow + row);
    for (const { row, text } of rows.remarks) {
      if (scan.remarks.length <= MAX_REMARKS) scan.remarks.push({ row: firstRow + row, text });
    }
    for (const fault of rows.faults) {
      for (const tally of fault.isSuspect ? [faults, suspects] : [faults]) {
        tally.first ??= { ...fault, line: firstLine + fault.line };
        tally.count++;
      }
    }
    if (suspects.first && suspects.count > FEW_FAULTS + scan.rowCount * MAX_SUSPECT_SHARE) {
      throw new InputError(describe(suspects.first, suspects.count, width));
    }
    inspect(rows, firstLine, firstRow);
    place = next;
  } while (place);
  if (!filledRowCount) throw new InputError('it holds no whole row of numbers');
  if (faults.first) scan.warnings.push(`${describe(faults.first, faults.count, width)}; what is unreadable is a gap`);
  if (scan.remarks.length > MAX_REMARKS)
    scan.warnings.push(`kept the first ${MAX_REMARKS} of the remarks after its rows`);
  // Spreadsheets add empty rows at the end.
  return { ...scan, rowCount: filledRowCount, remarks: scan.remarks.slice(0, MAX_REMARKS) };
}
