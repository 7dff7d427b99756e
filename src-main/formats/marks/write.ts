import path from 'node:path';
import { type Channel, mainRateOf } from '../../../src-dsp/model/channel.ts';
import { MIN_ECG_RATE_HZ } from '../../../src-dsp/model/limits.ts';
import type { Mark, MarkSet } from '../../../src-dsp/model/mark.ts';
import type { OutputFile } from '../common/output-files.ts';
import { encodeMit } from './mit.ts';
import { decodeMarkFile, inSeconds } from './read.ts';

const FINE_TICKS_PER_SECOND = 1000;

/**
 * Marks count in samples of the fastest ECG lead, as tools that ignore the stated resolution assume. Only where
 * they fall between the samples of a slow trace do they get milliseconds.
 */
function ticksPerSecond(channels: readonly Channel[], marks: readonly Mark[]): number {
  const rateHz = mainRateOf(channels);
  const isOnSample = ({ seconds }: Mark): boolean => Math.abs(seconds * rateHz - Math.round(seconds * rateHz)) < 1e-6;
  return rateHz >= MIN_ECG_RATE_HZ || marks.every(isOnSample) ? rateHz : FINE_TICKS_PER_SECOND;
}

/** An MIT annotation file for each set, named `record.annotator`. */
export function markFiles(record: string, channels: readonly Channel[], markSets: readonly MarkSet[]): OutputFile[] {
  return markSets.map(({ annotator, marks }) => ({
    name: `${record}.${annotator}`,
    chunks: () => [encodeMit(marks, ticksPerSecond(channels, marks))],
  }));
}

/** Whether a set's file is already there with the same marks, as when a record is converted within its folder. */
export async function isWritten(recordPath: string, channels: readonly Channel[], set: MarkSet): Promise<boolean> {
  const existing = await decodeMarkFile(path.resolve(`${recordPath}.${set.annotator}`)).catch(() => undefined);
  if (!existing || existing.isCutShort) return false;
  const ticks = ticksPerSecond(channels, set.marks);
  const hasOneRate = channels.every(({ rateHz }) => rateHz === ticks);
  if (!existing.ticksPerSecond && !hasOneRate) return false;
  return Buffer.compare(encodeMit(inSeconds(existing, ticks), ticks), encodeMit(set.marks, ticks)) === 0;
}
