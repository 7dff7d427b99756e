// What a C block holds, as channels at 4 Hz.
import { qualityLabelOf } from '../../../../src-dsp/devices/monitor.ts';
import { type ChannelRole, MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import type { StreamChannel } from '../common/protocol.ts';
import {
  BLOCK_SAMPLES,
  COUNTS_PER_BPM,
  COUNTS_PER_TOCO_UNIT,
  CTG_BLOCK,
  MAX_RATE_COUNT,
  RATE_MODE,
  RATE_WORD,
  STATUS,
  TOCO_MODE,
} from './ctg-block.ts';

/** From the S block that came before this C block, in the protocol's counts. */
export interface Oximetry {
  spo2?: number;
  pulse?: number;
}

interface Column {
  channel: StreamChannel;
  /** Undefined where there is no value. */
  read(block: Buffer, sample: number, oximetry: Oximetry): number | undefined;
}

const RATES = [
  ['FHR1', 'fhr'],
  ['FHR2', 'fhr'],
  ['MHR', 'mhr'],
] as const;
const RATE_SENSORS = new Map<number, string | null>([
  [RATE_MODE.none, null],
  [RATE_MODE.ultrasound, 'ultrasound'],
  [RATE_MODE.scalp, 'scalp ECG'],
  [RATE_MODE.maternalEcg, 'ECG'],
  [RATE_MODE.maternalPulse, 'pulse sensor'],
]);
const TOCO_SENSORS = new Map<number, string | null>([
  [TOCO_MODE.none, null],
  [TOCO_MODE.external, 'toco'],
  [TOCO_MODE.intrauterine, 'intrauterine'],
]);
const INOPERATIVE = 1;

const rateWord = (block: Buffer, rate: number, sample: number): number =>
  block.readUInt16BE(CTG_BLOCK.rates + 2 * (rate * BLOCK_SAMPLES + sample));
const rateMode = (block: Buffer, rate: number): number =>
  (block.readUInt16BE(CTG_BLOCK.modes) >> (12 - 4 * rate)) & 0xf;
const tocoMode = (block: Buffer): number => block[CTG_BLOCK.tocoMode] & 0xf;

export const statusOf = (block: Buffer): number => block.readUInt16BE(CTG_BLOCK.status) & ~STATUS.always;
export const isMoving = (block: Buffer, sample: number): boolean =>
  (rateWord(block, 0, sample) & RATE_WORD.movement) > 0;

function column(label: string, read: Column['read'], role: ChannelRole = 'other', unit = 'nd', gain = 1): Column {
  return { channel: { label, role, unit, gain, baseline: 0, electrodes: [] }, read };
}

function rateCount(word: number): number | undefined {
  const count = word & RATE_WORD.quarters;
  return count > 0 && count <= MAX_RATE_COUNT ? count : undefined;
}

function tocoCount(block: Buffer, sample: number): number | undefined {
  const count = block[CTG_BLOCK.toco + sample];
  return count === 0 && tocoMode(block) === TOCO_MODE.none ? undefined : count;
}

const COLUMNS: Column[] = [
  ...RATES.map(([label, role], r) =>
    column(label, (block, i) => rateCount(rateWord(block, r, i)), role, 'bpm', COUNTS_PER_BPM),
  ),
  column('TOCO', tocoCount, 'toco', 'nd', COUNTS_PER_TOCO_UNIT),
  ...RATES.map(([label], r) =>
    column(qualityLabelOf(label), (block, i) => (rateWord(block, r, i) >> RATE_WORD.qualityShift) & 3),
  ),
  ...RATES.map(([label], r) => column(`${label} mode`, (block) => rateMode(block, r))),
  column('TOCO mode', tocoMode),
  column('Movement', (block, i) => Number(isMoving(block, i))),
  column('Status', statusOf),
  column('Fetal SpO2', (block) => block[CTG_BLOCK.fetalSpo2] || undefined, 'other', '%'),
  column('SpO2', (_, __, { spo2 }) => spo2, 'other', '%', 2),
  column('SpO2 pulse', (_, __, { pulse }) => pulse, 'other', 'bpm', COUNTS_PER_BPM),
];

export const CHANNELS = COLUMNS.map(({ channel }) => channel);

/** Sample by sample, each with a count for every channel. */
export const countsOf = (block: Buffer, oximetry: Oximetry): Int32Array =>
  Int32Array.from(
    { length: BLOCK_SAMPLES * COLUMNS.length },
    (_, at) => COLUMNS[at % COLUMNS.length].read(block, Math.floor(at / COLUMNS.length), oximetry) ?? MISSING_SAMPLE,
  );

/** The transducer behind each of the first four channels, null where none is plugged in. */
export function sensorsOf(block: Buffer): (string | null)[] {
  const named = (names: Map<number, string | null>, mode: number): string | null => {
    const name = names.get(mode & ~INOPERATIVE);
    return name === undefined ? 'monitor' : name;
  };
  return [...RATES.map((_, r) => named(RATE_SENSORS, rateMode(block, r))), named(TOCO_SENSORS, tocoMode(block))];
}
