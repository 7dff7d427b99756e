import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Channel, MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import type { Choices } from '../../../src-main/formats/common/choices.ts';
import { openRecording } from '../../../src-main/formats/open-recording.ts';
import { tempDir } from '../../support/temp-dir.ts';

export type Files = Record<string, string | Uint8Array>;

/** Writes files into a new folder and gives the first one's path. */
export function saved(files: Files) {
  const folder = tempDir();
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  return path.join(folder, Object.keys(files)[0]);
}

export const opened = (files: Files, choices?: Choices) => openRecording(saved(files), choices);

export const int16 = (...values: number[]) => Buffer.from(Int16Array.from(values).buffer);
export const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

export const lead = (label: string, more: Partial<Channel> = {}): Channel => ({
  label,
  role: 'abdominal',
  rateHz: 500,
  gain: 10,
  baseline: 0,
  unit: 'uV',
  ...more,
});

/** Every count of every channel, with null where one is missing. */
export async function countsOf(source: SignalSource) {
  const channels = await source.read(0, source.durationSeconds);
  return channels.map((counts) => Array.from(counts, (count) => (count === MISSING_SAMPLE ? null : count)));
}

export async function valuesOf(source: SignalSource) {
  return (await countsOf(source)).map((counts, c) => {
    const { gain, baseline } = source.channels[c];
    return counts.map((count) => (count === null ? null : (count - baseline) / gain));
  });
}

export const rows = (count: number, row: (i: number) => string | number) =>
  Array.from({ length: count }, (_, i) => `${row(i)}\n`).join('');

/** Whole numbers from -99 to 99 that wander as a lead does, and differ from lead to lead. */
export const sample = (i: number, lead = 0) =>
  Math.round(60 * Math.sin(i / 7 + lead) + 39 * Math.sin(i * (1.3 + lead / 9) + 1)) || 0;
export const samples = (count: number, lead = 0, scale = 1) =>
  Array.from({ length: count }, (_, i) => sample(i, lead) / scale);

/** Such as `I:abdominal:uV`, for each channel. */
export const described = ({ channels }: SignalSource) =>
  channels.map(({ label, role, unit }) => `${label}:${role}:${unit}`).join(' ');
