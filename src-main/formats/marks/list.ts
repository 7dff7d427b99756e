// Beats as text. The table reader finds the columns; this takes each row's time and kind from them.
import type { HeartId } from '../../../src-dsp/model/fetus.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { markCode, NORMAL_BEAT, NOTE } from '../../../src-dsp/model/mark.ts';
import { SECONDS_PER_DAY } from '../common/start-time.ts';
import { quoted } from '../common/text.ts';
import { isBlank, parseNumber, wordsOf } from '../table/cells.ts';
import { dateOfClockCell, parseClockCell } from '../table/clock.ts';
import { describeColumns } from '../table/columns.ts';
import { cellsOf, isComment, isNumeric } from '../table/dialect.ts';
import { findLayout, type Layout } from '../table/layout.ts';
import { epochUnit } from '../table/time-units.ts';
import { bothHearts, findBeatTimes, heartIn, type ListColumn, notMarks } from './list-columns.ts';
import type { DecodedMarks, TickMark } from './mit.ts';

const BEAT_WORDS = /\b([fm]?qrs|r|beats?|normal|r ?peaks?)\b/;
const NO_BEAT_WORDS =
  /\b([pqstu] ?(waves?|peaks?|on|off)|onset|offset|start|end|noise|noisy|art[ei]fact|bad|contraction|movement|comment|note)s?\b/;
const ODD_BEAT_WORDS = /\b(pvc|pac|s?ves|s?veb|ectopic|premature|ventricular|atrial|paced|abnormal|fo?etal|maternal)\b/;
const WAVE_CODES = new Map([...'ptu'].map((wave) => [wave, markCode(wave)]));
const MAX_KNOWN_LINES = 100;
const BRACKETS = /^[\s[({]+|[\s\])};,]+$/g;

/** A list on one line, or as Python and MATLAB print one, gets a line for each number. */
function withLinePerBeat(text: string): string {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() && !isComment(line));
  const numbered = lines.filter((line) => /^[\s[("]*\d/.test(line));
  const isPrinted = /^\s*\[\s*[\d.]+[\s,]/.test(numbered[0] ?? '') && !numbered[0].includes(']');
  if (numbered.length !== 1 && !isPrinted) return text;
  const fields = numbered
    .join(' ')
    .replace(BRACKETS, '')
    .split(/[;\t]|\d,\d+ \d/.test(numbered[0]) ? /[\s;"]+/ : /[\s,"]+/)
    .filter(Boolean);
  const others = lines.filter((line) => !numbered.includes(line));
  const hasColumns = others.length > 0 && fields.length <= 3 && /[,;\t]/.test(others[others.length - 1]);
  return fields.every((field) => parseNumber(field.replace(',', '.'), '.') >= 0) && !hasColumns
    ? [...others, ...fields].join('\n')
    : text;
}

/** Times written as dates count from 1 January 1970. Any other date would need the recording's start. */
function secondsOfClock(cell: string): number {
  const seconds = parseClockCell(cell);
  const date = dateOfClockCell(cell);
  return date?.year === 1970 && date.month === 1 ? seconds + (date.day - 1) * SECONDS_PER_DAY : seconds;
}

function readRows(text: string, layout: Layout): string[][] {
  const { leadingLines } = layout;
  // A list with a row for every sample is a few lines, repeated millions of times.
  const known = new Map<string, string[]>();
  const read = (line: string): string[] => {
    const isRow = /[\p{L}\d]/u.test(line) && !isComment(line) && !leadingLines.includes(line);
    const cells = isRow ? cellsOf(line, layout) : [];
    if (known.size < MAX_KNOWN_LINES) known.set(line, cells);
    return cells;
  };
  const lines = text.split(/\r\n|\r|\n/).slice(leadingLines.length);
  return lines.map((line) => known.get(line) ?? read(line)).filter(({ length }) => length);
}

function readColumns(layout: Layout, rows: string[][]): ListColumn[] {
  return describeColumns(layout).map((column) => {
    const all = rows.map(({ [column.index]: cell = '' }) =>
      column.isClock ? secondsOfClock(cell) : parseNumber(cell, layout.decimalMark),
    );
    return { ...column, all, values: all.filter(Number.isFinite) };
  });
}

/** What each label stands for. Where beats are labelled as such, a word that is not known is no beat. */
function kindsOf(labels: Set<string>): Map<string, Pick<TickMark, 'code' | 'text'>> {
  // A list of each beat's waves uses Q and S, which are also WFDB's symbols for kinds of beat.
  const isOfWaves = labels.has('R') && !labels.has('N') && [...'PQST'].some((wave) => labels.has(wave));
  const namesBeats = [...labels].some((label) => label.length > 1 && BEAT_WORDS.test(wordsOf(label)));
  function kindOf(label: string): Pick<TickMark, 'code' | 'text'> {
    const words = wordsOf(label);
    const code = markCode(label);
    if (code && !isOfWaves) return { code };
    const isUnknown = label !== '' && !BEAT_WORDS.test(words) && !ODD_BEAT_WORDS.test(words);
    if (!NO_BEAT_WORDS.test(words) && !(isUnknown && (isOfWaves || namesBeats))) return { code: NORMAL_BEAT };
    const waveCode = WAVE_CODES.get(words.replace(/ ?(wave|peak)$/, ''));
    return waveCode ? { code: waveCode } : { code: NOTE, text: label };
  }
  return new Map([...labels].map((label) => [label, kindOf(label)]));
}

/** The column that says what each mark is: the one that most often holds a symbol or a word for a beat or a wave. */
function findLabels(rows: string[][], timeIndex: number): string[] {
  const head = rows.slice(0, 200);
  const width = Math.max(...head.map(({ length }) => length));
  const isKind = (cell = ''): boolean =>
    Boolean(markCode(cell)) || [BEAT_WORDS, NO_BEAT_WORDS].some((words) => words.test(wordsOf(cell)));
  const scores = Array.from({ length: width }, (_, c) =>
    c === timeIndex ? -1 : head.filter((row) => isKind(row[c])).length,
  );
  const best = Math.max(0, ...scores) ? scores.indexOf(Math.max(...scores)) : timeIndex + 1;
  return rows.map((row) => (isNumeric(row[best] ?? '') ? '' : (row[best] ?? '')));
}

/** Which rows to keep of a list that names a heart on each. */
function rowsOfHeart(rows: string[][], heart?: HeartId): string[][] {
  const hearts = rows.map((row) => (row.length > 1 ? heartIn(wordsOf(row.join(' '))) : undefined));
  if (new Set(hearts.filter(Boolean)).size < 2) return rows;
  if (!heart) throw bothHearts();
  return rows.filter((_, i) => (hearts[i] ?? heart) === heart);
}

export function decodeList(given: string, heart?: HeartId): DecodedMarks {
  const text = withLinePerBeat(
    given.replace('\x1a', '').replace(/\b(True|False)\b/gi, (word) => (word.length === 4 ? '1' : '0')),
  );
  let layout: Layout;
  try {
    layout = findLayout(text, { isList: true });
  } catch (error) {
    throw error instanceof InputError ? notMarks(error.message) : error;
  }
  const rows = rowsOfHeart(readRows(text, layout), heart);
  const {
    column,
    ticks,
    ticksPerSecond = layout.stated.rateHz,
    guesses,
  } = findBeatTimes(readColumns(layout, rows), heart);

  const cells = rows.map((row) => row[column.index] ?? '');
  const stray = cells.find((cell, i) => !isBlank(cell) && !(column.all[i] >= 0));
  if (stray !== undefined) throw notMarks(`${quoted(stray)} is not a time or a sample number`);
  const [firstCell = ''] = cells;
  const isDated = column.isClock
    ? /^\[|\d{4}/.test(firstCell.replace(/[.,]\d+/, '')) && !firstCell.includes('1970')
    : epochUnit(column.values[0]);
  if (isDated)
    throw new InputError(
      `its beats are given by the time of day (${quoted(firstCell)}); give them in seconds from the recording's start`,
    );

  const labels = findLabels(rows, column.index);
  const kinds = kindsOf(new Set(labels));
  const marks = ticks.flatMap((tick, i): TickMark[] =>
    Number.isNaN(tick) ? [] : [{ tick, code: NORMAL_BEAT, ...kinds.get(labels[i]) }],
  );
  const untimed = cells.filter((cell, i) => isBlank(cell) && labels[i]).length;
  return {
    marks,
    ticksPerSecond,
    guesses: untimed ? [...guesses, `left out ${untimed} of its rows, for having no time`] : guesses,
  };
}
