import { InputError } from '../../../src-dsp/model/input-error.ts';
import { checkChannelCount, checkRate } from '../common/channels.ts';
import { refuseForeign } from '../common/foreign.ts';
import type { InputFile } from '../common/input-file.ts';
import { parseClock, parseDate, shiftStart, type StartTime } from '../common/start-time.ts';
import { decodeText, isText, oneLine, parseDecimal, quoted } from '../common/text.ts';

export interface SignalLine {
  file: string;
  format: number;
  samplesPerFrame: number;
  skewFrames: number;
  byteOffset: number;
  gain: number;
  baseline: number;
  unit: string;
  adcBits?: number;
  adcZero: number;
  firstValue: number;
  checksum?: number;
  label: string;
}

interface SegmentLine {
  name: string;
  frameCount: number;
}

export interface Header {
  frameRateHz: number;
  /** 0 where unknown. */
  frameCount: number;
  start?: StartTime;
  /** One of these two is empty. */
  signals: SignalLine[];
  segments: SegmentLine[];
  comments: string[];
  warnings: string[];
}

/** The file or segment name that stands for "nothing stored". */
export const NO_FILE = '~';
const DEFAULT_RATE_HZ = 250;
const DEFAULT_GAIN = 200;
/** Room for tens of thousands of segments. */
const MAX_HEADER_BYTES = 1 << 20;
/** The format allows 255. */
const MAX_LINE_LENGTH = 4096;
const MAX_NAME_LENGTH = 255;

const RECORD_LINE = /^[^\s/]\S*?(?:\/(\d+))?\s+(\d+)(?:\s+(.*))?$/;
const FORMAT_FIELD = /^(\d+)(?:x(\d+))?(?::(\d+))?(?:\+(\d+))?$/i;
const GAIN_FIELD = /^([^(/]*)(?:\(([^)]*)\))?(?:\/(.*))?$/;

function numberField(text: string | undefined, what: string): number | undefined {
  if (!text) return undefined;
  const value = parseDecimal(text);
  if (Number.isNaN(value)) throw new InputError(`the header's ${what} ${quoted(text)} is not a number`);
  return value;
}

function nameField(text: string): string {
  if (text.length > MAX_NAME_LENGTH) throw new InputError(`the header's file name ${quoted(text)} is too long`);
  return text;
}

function countField(text: string | undefined, what: string): number {
  const value = numberField(text, what) ?? 0;
  if (!Number.isInteger(value) || value < 0) throw new InputError(`the header's ${what} ${value} is not a count`);
  return value;
}

/** Writers put the time and date in either order and spell them freely; neither is worth losing a record for. */
function parseStart(fields: string[], warnings: string[]): StartTime | undefined {
  const secondsOfDay = fields.map(parseClock).find((seconds) => seconds !== undefined);
  const date = fields.map(parseDate).find(Boolean);
  const odd = fields.filter((field) => parseClock(field) === undefined && !parseDate(field) && /[^0/]/.test(field));
  if (odd.length) warnings.push(`ignored the start time or date ${quoted(odd.join(' '))}, which cannot be read`);
  return date || secondsOfDay ? shiftStart({ date, secondsOfDay: secondsOfDay ?? 0 }, 0) : undefined;
}

function parseSignalLine(line: string): SignalLine {
  const [file, formatField = '', gainField = '', bits, zero, first, checksum, , ...label] = line.split(' ');
  const format = FORMAT_FIELD.exec(formatField);
  const scale = GAIN_FIELD.exec(gainField);
  if (!format || !scale) throw new InputError(`the header's signal line ${quoted(line)} cannot be read`);
  const adcZero = numberField(zero, 'ADC zero') ?? 0;
  return {
    file: nameField(file),
    format: Number(format[1]),
    samplesPerFrame: Number(format[2] ?? 1) || 1,
    skewFrames: Number(format[3] ?? 0),
    byteOffset: Number(format[4] ?? 0),
    gain: numberField(scale[1], 'gain') || DEFAULT_GAIN,
    baseline: numberField(scale[2], 'baseline') ?? adcZero,
    unit: scale[3] || 'mV',
    adcBits: countField(bits, 'resolution') || undefined,
    adcZero,
    firstValue: numberField(first, 'first value') ?? adcZero,
    checksum: numberField(checksum, 'checksum'),
    label: label.join(' '),
  };
}

function parseSegmentLine(line: string): SegmentLine {
  const [name, frames] = line.split(' ');
  return { name: nameField(name), frameCount: countField(frames, 'segment length') };
}

function parseHeader(text: string): Header {
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => oneLine(line).slice(0, MAX_LINE_LENGTH))
    .filter(Boolean);
  const [recordLine = '', ...body] = lines.filter((line) => !line.startsWith('#'));
  const record = RECORD_LINE.exec(recordLine);
  if (!record) {
    const found = recordLine ? `its first line is ${quoted(recordLine)}` : 'it has no record line';
    throw new InputError(`this is not a WFDB header: ${found}`);
  }
  const [rateField, frames, ...startFields] = record[3]?.split(' ') ?? [];
  const frameRateHz = numberField(rateField?.split('/')[0], 'sampling rate') ?? DEFAULT_RATE_HZ;
  checkRate(frameRateHz);
  checkChannelCount(Number(record[2]));

  const isSegmented = record[1] !== undefined;
  const lineCount = Number(record[1] ?? record[2]);
  if (body.length < lineCount) {
    const kind = isSegmented ? 'segments' : 'signals';
    throw new InputError(`the header is cut short (truncated): it describes ${body.length} of ${lineCount} ${kind}`);
  }
  const described = body.slice(0, lineCount);
  const warnings: string[] = [];
  return {
    frameRateHz,
    frameCount: countField(frames, 'length'),
    start: parseStart(startFields, warnings),
    signals: isSegmented ? [] : described.map(parseSignalLine),
    segments: isSegmented ? described.map(parseSegmentLine) : [],
    comments: lines.flatMap((line) => (line.startsWith('#') && line.slice(1).trim()) || []),
    warnings,
  };
}

export async function readHeader(file: InputFile): Promise<Header> {
  const bytes = await file.read(0, MAX_HEADER_BYTES);
  refuseForeign(bytes, 'a WFDB header');
  if (!isText(bytes)) throw new InputError('this is not a WFDB header: it holds binary data, not text');
  if (file.size > MAX_HEADER_BYTES) throw new InputError('this is not a WFDB header: it is larger than 1 MiB');
  return parseHeader(decodeText(bytes));
}
