import type { Waveform } from '../../../src-dsp/annotation/waveforms.ts';
import { sampleRange } from '../../../src-dsp/model/signal-source.ts';
import type { Stretch } from '../../../src-dsp/model/stretch.ts';
import type { Envelope } from '../../storage/pyramid.ts';

/** A computed signal in the form in which stored ones reach the screen. */
export function envelopeOf(waveform: Waveform, { startSeconds, endSeconds }: Stretch, pixels: number): Envelope {
  const { rateHz, samples } = waveform;
  const [from, to] = [startSeconds - waveform.startSeconds, endSeconds - waveform.startSeconds];
  const { start, end } = sampleRange(rateHz, samples.length, from, to);
  const samplesPerPixel = ((to - from) * rateHz) / pixels;
  if (samplesPerPixel <= 1) {
    const exact = samples.slice(start, end);
    return {
      startSeconds: waveform.startSeconds + start / rateHz,
      stepSeconds: 1 / rateHz,
      isExact: true,
      min: exact,
      max: exact,
    };
  }
  const min = new Float32Array(pixels).fill(NaN);
  const max = new Float32Array(pixels).fill(NaN);
  for (let i = start; i < end; i++) {
    const column = Math.floor((i - from * rateHz) / samplesPerPixel);
    if (samples[i] < min[column] || Number.isNaN(min[column])) min[column] = samples[i];
    if (samples[i] > max[column] || Number.isNaN(max[column])) max[column] = samples[i];
  }
  return { startSeconds, stepSeconds: (to - from) / pixels, isExact: false, min, max };
}
