import { InputError } from '../../../src-dsp/model/input-error.ts';
import { quoted } from '../common/text.ts';
import type { Columns } from './columns.ts';
import type { Fault, ParsedRows, RowParser } from './rows.ts';
import type { TextFile } from './text-blocks.ts';

export interface Table {
  text: TextFile;
  parser: RowParser;
  columns: Columns;
  leadingLines: number;
}

export interface Block {
  offset: number;
  skippedLines: number;
  firstRow: number;
  rowCount: number;
}

export interface Scan {
  blocks: Block[];
  rowCount: number;
  /** For each signal, the power of ten that makes its values whole numbers. */
  gains: number[];
  isCutShort: boolean;
  warnings: string[];
}

const MAX_COUNT = 0x7fff_ffff;
/** The largest power of ten that a double holds exactly. */
const MAX_GAIN = 1e22;
/** A few bad lines are damage. More than this share, past a handful, and the table has been misunderstood. */
const MAX_FAULT_SHARE = 0.05;
const FEW_FAULTS = 5;

interface Precision {
  gain: number;
  largest: number;
}

function addPrecision(precision: Precision, { values, rowCount }: ParsedRows, column: number, width: number): void {
  let { gain, largest } = precision;
  for (let at = column; at < rowCount * width; at += width) {
    const size = Math.abs(values[at]);
    if (!Number.isFinite(size)) continue;
    if (size > largest) largest = size;
    while (gain < MAX_GAIN && largest * gain < MAX_COUNT && Math.round(size * gain) / gain !== size) gain *= 10;
  }
  Object.assign(precision, { gain, largest });
}

/** Decimals past the ninth significant digit of a column's largest value do not fit in 32 bits. */
function fittingGain({ gain, largest }: Precision): number {
  return Math.min(gain, Number(`1e${Math.min(22, Math.floor(Math.log10(MAX_COUNT / largest)))}`));
}

/** Goes once through the table, noting where its blocks begin, and hands each block's rows to `inspect`. */
export async function scanTable(
  { text, parser, columns, leadingLines }: Table,
  inspect: (rows: ParsedRows, firstLine: number, rowsSoFar: number) => void,
): Promise<Scan> {
  const scan: Scan = { blocks: [], rowCount: 0, gains: [], isCutShort: false, warnings: [] };
  const precisions = columns.signals.map(() => ({ gain: 1, largest: 0 }));
  let firstFault: Fault | undefined;
  let faultCount = 0;
  let lineCount = 0;
  let filledRowCount = 0;
  const describeFaults = ({ line, text: content }: Fault): string =>
    `line ${line + 1} (${quoted(content)})${faultCount > 1 ? ` and ${faultCount - 1} more` : ''} cannot be read as a row of ${parser.width} cells`;

  for (let offset = text.firstOffset; offset < text.size;) {
    const { bytes, nextOffset } = await text.blockAt(offset);
    const skippedLines = Math.max(0, leadingLines - lineCount);
    const rows = parser.parse(bytes, skippedLines);
    scan.blocks.push({ offset, skippedLines, firstRow: scan.rowCount, rowCount: rows.rowCount });
    scan.rowCount += rows.rowCount;
    if (rows.emptyRowsAtEnd < rows.rowCount) filledRowCount = scan.rowCount - rows.emptyRowsAtEnd;
    scan.isCutShort = rows.isCutShort;
    if (rows.faults.length) firstFault ??= { ...rows.faults[0], line: lineCount + rows.faults[0].line };
    faultCount += rows.faults.length;
    if (firstFault && faultCount > FEW_FAULTS + scan.rowCount * MAX_FAULT_SHARE)
      throw new InputError(describeFaults(firstFault));
    columns.signals.forEach(({ index }, c) => addPrecision(precisions[c], rows, index, parser.width));
    inspect(rows, lineCount, scan.rowCount);
    lineCount += rows.lineCount;
    offset = nextOffset;
  }
  if (!filledRowCount) throw new InputError('it holds no whole row of numbers');
  if (firstFault) scan.warnings.push(`${describeFaults(firstFault)}; what is unreadable is left out`);
  // Spreadsheets add empty rows at the end.
  return { ...scan, rowCount: filledRowCount, gains: precisions.map(fittingGain) };
}
