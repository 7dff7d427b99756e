import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import type { SignalLine } from './header.ts';
import type { SignalFile } from './signal-file.ts';

/** A few milliseconds' work. Summing a longer file would double the time to read it. */
const MAX_CHECKED_SAMPLES = 1 << 22;

function sumOf(samples: Int32Array, missingValue: number): number {
  let sum = 0;
  for (let i = 0; i < samples.length; i++)
    sum = (sum + (samples[i] === MISSING_SAMPLE ? missingValue : samples[i])) | 0;
  return sum;
}

/** Whether the samples add up, modulo 2^16, to what the header says. Writers that do not sum leave a 0. */
export async function matchesChecksums(
  file: SignalFile,
  signals: readonly SignalLine[],
  frameCount: number,
): Promise<boolean> {
  const requests = signals.flatMap(({ checksum, samplesPerFrame }, channel) =>
    checksum ? { channel, start: 0, end: frameCount * samplesPerFrame } : [],
  );
  const frameSamples = signals.reduce((sum, { samplesPerFrame }) => sum + samplesPerFrame, 0);
  if (!frameCount || frameCount > file.frameCount || frameCount * frameSamples > MAX_CHECKED_SAMPLES) return true;
  return (await file.reader(requests)).every((samples, r) => {
    const sum = sumOf(samples, file.missingValue);
    return ((sum - Number(signals[requests[r].channel].checksum)) & 0xffff) === 0;
  });
}
