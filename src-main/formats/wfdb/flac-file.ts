import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { missingSamples } from '../../../src-dsp/model/signal-source.ts';
import { openFlac } from '../flac/stream.ts';
import type { InputFile } from '../common/input-file.ts';
import type { SignalLine } from './header.ts';
import type { SignalFile } from './signal-file.ts';

export const FLAC_FORMATS = [508, 516, 524];

/** Each signal is a channel of the stream, and the header's byte offset counts samples. */
export async function openFlacFile(
  file: InputFile,
  signals: readonly SignalLine[],
  mostFrames: number,
): Promise<SignalFile> {
  const [{ format, samplesPerFrame, byteOffset: skipped }] = signals;
  if (signals.some((signal) => signal.samplesPerFrame !== samplesPerFrame)) {
    throw new InputError('the header gives its signals differing rates, which FLAC cannot hold');
  }
  const stream = await openFlac(file, skipped + mostFrames * samplesPerFrame);
  if (stream.channelCount !== signals.length) {
    throw new InputError(`it has ${stream.channelCount} channels where the header lists ${signals.length}`);
  }
  const missingValue = -(2 ** (format - 500 - 1));
  return {
    frameCount: Math.max(0, Math.floor((stream.sampleCount - skipped) / samplesPerFrame)),
    missingValue,
    async reader(requests) {
      const results = requests.map(({ start, end }) => missingSamples(end - start));
      const first = skipped + Math.min(...requests.map(({ start }) => start));
      const last = skipped + Math.max(...requests.map(({ end }) => end));
      if (last <= first) return results;
      await stream.read(first, last, (channels, firstSample) =>
        requests.forEach(({ channel, start }, r) => {
          const [samples, result, shift] = [channels[channel], results[r], firstSample - skipped - start];
          for (let i = Math.max(0, -shift); i < Math.min(samples.length, result.length - shift); i++) {
            result[i + shift] = samples[i] === missingValue ? MISSING_SAMPLE : samples[i];
          }
        }),
      );
      return results;
    },
  };
}
