import { InputError } from '../../../src-dsp/model/input-error.ts';
import type { InputFile } from '../common/input-file.ts';
import { decodeBytes, oneLine } from '../common/text.ts';

/** Each field's width in bytes, in file order. */
const MAIN_FIELDS = {
  version: 8,
  patient: 80,
  recording: 80,
  date: 8,
  time: 8,
  headerBytes: 8,
  reserved: 44,
  recordCount: 8,
  recordSeconds: 8,
  signalCount: 4,
};
const SIGNAL_FIELDS = {
  label: 16,
  transducer: 80,
  unit: 8,
  physicalMin: 8,
  physicalMax: 8,
  digitalMin: 8,
  digitalMax: 8,
  prefilter: 80,
  samplesPerRecord: 8,
  reserved: 32,
};

export type MainFields = Record<keyof typeof MAIN_FIELDS, string>;
export type SignalFields = Record<keyof typeof SIGNAL_FIELDS, string>;

/** Both the main header and each signal's share have this size. */
export const BLOCK_BYTES = 256;
export const BDF_VERSION = '\xffBIOSEMI';
/** EDF has no value for an absent sample. A transducer field with these words says that its digital minimum is one. */
export const MISSING_NOTE = 'digital minimum = no sample';

/** Names the writer in the recording field. Only its files are read by Pinard's own conventions. */
export const EQUIPMENT = 'Pinard';
export const NUMBER_WIDTH = 8;

export function looksLikeEdf(head: Buffer, isNamedEdf: boolean): boolean {
  const start = head.toString('latin1', 0, BLOCK_BYTES);
  // A table may begin with a 0 and spaces too, but breaks its lines; a header does so by a stray byte at most.
  return start.startsWith(BDF_VERSION) || (/^0[ \0]{7}/.test(start) && (isNamedEdf || !/[\r\n]/.test(start)));
}

/** Signal headers are stored field by field: every label, then every transducer, and so on. */
function splitFields<Name extends string>(bytes: Buffer, widths: Record<Name, number>): Record<Name, string>[] {
  const rows = Array.from({ length: bytes.length / BLOCK_BYTES }, () => ({}) as Record<Name, string>);
  let at = 0;
  for (const [name, width] of Object.entries(widths) as [Name, number][]) {
    for (const row of rows) {
      const text = decodeBytes(bytes.subarray(at, (at += width)));
      // A stray byte before the V is what is left of a prefix.
      row[name] = oneLine(name === 'unit' ? text.replace(/^\p{Cc}+(?=v)/iu, '_') : text);
    }
  }
  return rows;
}

export async function readEdfHeader(file: InputFile): Promise<{ main: MainFields; signals: SignalFields[] }> {
  const cutShort = new InputError('the file is cut short (truncated) inside its EDF header');
  if (file.size < BLOCK_BYTES) throw cutShort;
  const [main] = splitFields(await file.read(0, BLOCK_BYTES), MAIN_FIELDS);
  if (!/^\+?0*[1-9]\d*$/.test(main.signalCount)) throw new InputError('its EDF header gives no number of signals');
  const signalBytes = Number(main.signalCount) * BLOCK_BYTES;
  if (file.size < BLOCK_BYTES + signalBytes) throw cutShort;
  return { main, signals: splitFields(await file.read(BLOCK_BYTES, signalBytes), SIGNAL_FIELDS) };
}

/** Printable ASCII, as the header demands; accents are dropped and other letters become "_". */
export function toAscii(text: string): string {
  return oneLine(text)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '_');
}

function joinFields<Name extends string>(rows: Record<Name, string>[], widths: Record<Name, number>): string {
  return (Object.entries(widths) as [Name, number][])
    .flatMap(([name, width]) => rows.map((row) => row[name].slice(0, width).padEnd(width)))
    .join('');
}

export function encodeEdfHeader(main: MainFields, signals: SignalFields[]): Buffer {
  return Buffer.from(joinFields([main], MAIN_FIELDS) + joinFields(signals, SIGNAL_FIELDS), 'latin1');
}
