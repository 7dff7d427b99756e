import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { type Channel, MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import type { SignalSource } from '../../../src-dsp/model/signal-source.ts';
import { type OpenOptions, openRecording } from '../../../src-main/formats/open-recording.ts';
import { tempDir } from '../../support/temp-dir.ts';

export type Files = Record<string, string | Uint8Array>;

/** Writes files into a new folder and gives the first one's path. */
export function saved(files: Files) {
  const folder = tempDir();
  for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
  return path.join(folder, Object.keys(files)[0]);
}

export const opened = (files: Files, options?: OpenOptions) => openRecording(saved(files), options);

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
