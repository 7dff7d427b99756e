// A MATLAB file's longest arrays are the columns of a table, and its small variables may state the rate and the names.
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { MAX_CHANNELS } from '../../../src-dsp/model/limits.ts';
import { cutShort } from '../common/channels.ts';
import { type Choices, type Guess, listLabels } from '../common/choices.ts';
import type { Format } from '../common/format.ts';
import { type InputFile, stemOf } from '../common/input-file.ts';
import { RateNeededError } from '../common/rate-needed.ts';
import type { ReadResult } from '../common/recording.ts';
import { quoted } from '../common/text.ts';
import { readTable } from '../table/read.ts';
import { type BlockReader, emptyBlock, type Table } from '../table/table.ts';
import { secondsIn } from '../table/time-units.ts';
import { looksLikeMatlab, type Matrix, readVariables, type Variables } from './variables.ts';
import { isWfdbMatrix, readWfdb2mat, WFDB_MISSING_VALUE } from './wfdb2mat.ts';

const RATE_NAME = /^(fs|f_s|sr|sf|sfreq|srate|freq|frequency|rate|samp(le|ling)?_?(rate|freq(uency)?))(_?hz)?$/i;
const INTERVAL_NAME = /^(dt|ts|isi|samp(le|ling)?_?(interval|period))$/i;
const LABELS_NAME = /label|name|title|^(leads|channels)$/i;
const BLOCK_VALUES = 1 << 17;
const HEAD_ROWS = 2000;

const ownName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
/** Time runs along a matrix's longer side. */
const lengthOf = ({ rows, columns }: Matrix): number => Math.max(rows, columns);
const widthOf = ({ rows, columns }: Matrix): number => Math.min(rows, columns);

function blockReader(matrices: Matrix[], rowCount: number, width: number): BlockReader {
  const blockRows = Math.max(HEAD_ROWS, Math.floor(BLOCK_VALUES / width));
  const values = new Float64Array(blockRows * width);
  const lines = new Int32Array(blockRows).map((_, row) => row);
  return async ({ offset: first } = { offset: 0, line: 0 }) => {
    const count = Math.min(blockRows, rowCount - first);
    values.fill(NaN);
    let column = 0;
    for (const matrix of matrices) {
      const own = widthOf(matrix);
      const missing = isWfdbMatrix(matrix) ? WFDB_MISSING_VALUE : NaN;
      const interleaved = matrix.rows < matrix.columns && (await matrix.values(first * own, (first + count) * own));
      for (let c = 0; c < own; c++, column++) {
        const read = interleaved || (await matrix.values(c * matrix.rows + first, c * matrix.rows + first + count));
        const stride = interleaved ? own : 1;
        for (let from = interleaved ? c : 0, to = column; from < read.length; from += stride, to += width) {
          if (read[from] !== missing) values[to] = read[from];
        }
      }
    }
    const next = first + count < rowCount ? { offset: first + count, line: first + count } : undefined;
    return { rows: { ...emptyBlock(values, lines), rowCount: count }, next };
  };
}

async function statedRate({ matrices, texts }: Variables, signal: Matrix): Promise<number | undefined> {
  const parent = (name: string): string => name.slice(0, name.lastIndexOf('.') + 1);
  const small = matrices.filter((matrix) => matrix.heldCount && lengthOf(matrix) <= MAX_CHANNELS && matrix !== signal);
  // A rate in the signal's own struct comes first.
  for (const { name, values } of [...small.filter((one) => parent(one.name) === parent(signal.name)), ...small]) {
    const [value, ...others] = await values(0, MAX_CHANNELS);
    if (!(value > 0) || others.some((other) => other !== value)) continue;
    if (RATE_NAME.test(ownName(name))) return value;
    const unit = secondsIn(texts.get(`${name}_units`)?.[0] ?? (value < 1 ? 's' : ''));
    if (INTERVAL_NAME.test(ownName(name)) && unit) return Number((1 / (value * unit)).toPrecision(12));
  }
  return undefined;
}

function describeMatrix(matrix: Matrix, { texts }: Variables): { heading: string; unit: string }[] {
  const width = widthOf(matrix);
  const listed = (name: RegExp, lengths: number[]): string[] | undefined =>
    [...texts].find(([key, lines]) => name.test(ownName(key)) && lengths.includes(lines.length))?.[1];
  const labels = width > 1 ? listed(LABELS_NAME, [width]) : listed(/^labels?$/i, [1]);
  const units = listed(/^units?$/i, [width, 1]) ?? [];
  const own = ownName(matrix.name);
  // A name that any matrix may have says nothing of its columns, of which the first may be the time.
  const isPlain = own.length === 1 ? width > 1 || own !== 't' : /^(data|val|sig(nals?)?|samples)$/i.test(own);
  return Array.from({ length: width }, (_, c) => ({
    heading: labels?.[c] ?? (isPlain ? '' : width > 1 ? `${own} ${c + 1}` : own),
    unit: own === 't' || /^(tm|time)/i.test(own) ? '' : (units[c] ?? units[0] ?? ''),
  }));
}

function chooseMatrices(signals: Matrix[], part?: string): Matrix[] {
  const named = part === undefined ? signals : signals.filter(({ name }) => part.split(',').includes(name));
  const names = listLabels([...new Set(signals.map(({ name }) => name))]);
  if (!named.length) throw new InputError(`it has no array ${quoted(part ?? '')}; there are: ${names}`);
  const longest = Math.max(...named.map(lengthOf));
  const isTime = (matrix: Matrix): boolean => /^(t|tm|time\w*)$/i.test(ownName(matrix.name)) && widthOf(matrix) === 1;
  const chosen = signals.filter((matrix) => lengthOf(matrix) === longest && (named.includes(matrix) || isTime(matrix)));
  const width = chosen.reduce((sum, matrix) => sum + widthOf(matrix), 0);
  if (width <= MAX_CHANNELS + 1) return chosen;
  const advice = chosen.length > 1 ? `. Choose among ${names} (--part NAME)` : '';
  throw new InputError(`it has ${width} channels; the limit is ${MAX_CHANNELS}${advice}`);
}

async function readMatlab(file: InputFile, choices: Choices): Promise<ReadResult> {
  const variables = await readVariables(file);
  const val = variables.matrices.find(isWfdbMatrix);
  const pair = val && (await readWfdb2mat(file, val));
  if (pair) return pair;
  if (variables.matrices.some(({ name }) => name === 'datastart')) {
    throw new InputError(
      "this is LabChart's MATLAB export, which strings its channels together; export it as text instead",
    );
  }
  const signals = variables.matrices.filter((matrix) => lengthOf(matrix) > MAX_CHANNELS);
  if (!signals.length)
    throw new InputError(`it holds no array of over ${MAX_CHANNELS} real numbers; save the samples as a plain matrix`);
  const matrices = chooseMatrices(signals, choices.part);
  const heldRows = (matrix: Matrix): number =>
    matrix.rows < matrix.columns ? Math.floor(matrix.heldCount / matrix.rows) : Math.min(matrix.rows, matrix.heldCount);
  const rowCount = Math.max(...matrices.map(heldRows));
  const columns = matrices.flatMap((matrix) => describeMatrix(matrix, variables));
  const width = columns.length;
  const readBlock = blockReader(matrices, rowCount, width);
  const { rows: head } = await readBlock();
  const statedHz = await statedRate(variables, matrices[0]);
  const table: Table = {
    headings: columns.map(({ heading }) => heading),
    units: columns.map(({ unit }) => unit),
    stated: { rateHz: statedHz },
    notes: [],
    rows: Array.from({ length: Math.min(HEAD_ROWS, head.rowCount) }, (_, row) =>
      Array.from(head.values.subarray(row * width, (row + 1) * width), String),
    ),
    decimalMark: '.',
    guesses: [],
    blocks: () => readBlock,
  };
  const lacking = `${stemOf(file.path)}.info or ${stemOf(file.path)}.hea`;
  if (val && !statedHz && !choices.rateHz && !choices.trueRateHz) {
    throw new RateNeededError(
      `its rate and gains are in ${lacking}, which is missing from the folder`,
      'fetch it, or give the rate (--rate HZ)',
    );
  }
  const found = await readTable(table, choices);

  const [all, read] = [signals, matrices].map((list) => [...new Set(list.map(({ name }) => name))]);
  const unread = [...new Set(signals.filter((matrix) => !matrices.includes(matrix)).map(({ name }) => name))];
  const guess: Guess = {
    about: 'part',
    text: `read ${listLabels(read)}, and left out the shorter ${listLabels(unread)}`,
  };
  const isCutShort = matrices.some(({ rows, columns, heldCount }) => heldCount < rows * columns);
  return {
    ...found,
    parts: { all, read },
    guesses: [...(unread.length && choices.part === undefined ? [guess] : []), ...(found.guesses ?? [])],
    warnings: [...found.warnings, ...(isCutShort ? [cutShort('the file', found.durationSeconds)] : [])],
  };
}

export const MATLAB: Format = {
  name: 'MATLAB',
  extensions: ['mat'],
  sideExtensions: ['info'],
  recognises: looksLikeMatlab,
  read: readMatlab,
};
