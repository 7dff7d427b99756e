import { toSignal } from '../model/channel.ts';
import type { SignalSource } from '../model/signal-source.ts';
import type { Stretch } from '../model/stretch.ts';
import { resample } from '../signal/resampler.ts';

/** A stretch of one channel at another rate, with a length that depends on the stretch alone. NaN where missing. */
export async function readResampled(
  source: SignalSource,
  index: number,
  { startSeconds, endSeconds }: Stretch,
  rateHz: number,
): Promise<Float32Array> {
  const channel = source.channels[index];
  const [counts] = await source.read(startSeconds, endSeconds, [index]);
  const signal = toSignal(channel, counts);
  const samples = new Float32Array(Math.round((endSeconds - startSeconds) * rateHz)).fill(NaN);
  samples.set(
    (channel.rateHz === rateHz ? signal : resample(signal, channel.rateHz, rateHz)).subarray(0, samples.length),
  );
  return samples;
}
