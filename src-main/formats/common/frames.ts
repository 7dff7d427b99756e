import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { missingSamples, type SignalSource } from '../../../src-dsp/model/signal-source.ts';

/** The shortest stretch of time in which every channel has a whole number of samples. */
export interface Framing {
  frameRateHz: number;
  samplesPerFrame: number[];
  frameCount: number;
}

/** Rates that share no frame of this many of the slowest channel's samples are taken to share none. */
const MAX_FRAME_SAMPLES = 100_000;
const RATE_TOLERANCE = 1e-11;
const MAX_SAMPLES_PER_FRAME = 1 << 20;
/** Large enough to read quickly, and small enough that a recording never waits long for its turn. */
const BLOCK_SAMPLES = 1 << 18;

export function framingOf({ channels, sampleCounts }: SignalSource): Framing {
  const slowestHz = Math.min(...channels.map(({ rateHz }) => rateHz));
  for (let divisor = 1; divisor <= MAX_FRAME_SAMPLES; divisor++) {
    const ratios = channels.map(({ rateHz }) => (rateHz * divisor) / slowestHz);
    if (ratios.some((ratio) => Math.abs(ratio - Math.round(ratio)) > ratio * RATE_TOLERANCE)) continue;
    const samplesPerFrame = ratios.map(Math.round);
    if (Math.max(...samplesPerFrame) > MAX_SAMPLES_PER_FRAME) break;
    const frameCount = Math.max(...sampleCounts.map((count, c) => Math.ceil(count / samplesPerFrame[c])));
    return { frameRateHz: slowestHz / divisor, samplesPerFrame, frameCount };
  }
  throw new InputError("the channels' sampling rates have no common measure, so they cannot share a file");
}

/** The same samples in frames that are `factor` times as long. */
export function lengthened({ frameRateHz, samplesPerFrame, frameCount }: Framing, factor: number): Framing {
  return {
    frameRateHz: frameRateHz / factor,
    samplesPerFrame: samplesPerFrame.map((samples) => samples * factor),
    frameCount: Math.ceil(frameCount / factor),
  };
}

interface FrameBlock {
  firstFrame: number;
  frameCount: number;
  /** Each channel's samples, filled up to whole frames with missing ones. */
  counts: Int32Array[];
}

export async function* frameBlocks(source: SignalSource, framing: Framing): AsyncGenerator<FrameBlock> {
  const { frameRateHz, samplesPerFrame } = framing;
  const blockFrames = Math.ceil(BLOCK_SAMPLES / samplesPerFrame.reduce((sum, samples) => sum + samples));
  for (let firstFrame = 0; firstFrame < framing.frameCount; firstFrame += blockFrames) {
    const frameCount = Math.min(blockFrames, framing.frameCount - firstFrame);
    // Each edge lies just before a frame, so that rounding in the rates cannot move a sample across it.
    const edge = (frame: number): number => Math.max(0, frame - 0.5 / Math.max(...samplesPerFrame)) / frameRateHz;
    const read = await source.read(edge(firstFrame), edge(firstFrame + frameCount));
    const counts = read.map((samples, c) => {
      if (samples.length === frameCount * samplesPerFrame[c]) return samples;
      const whole = missingSamples(frameCount * samplesPerFrame[c]);
      whole.set(samples);
      return whole;
    });
    yield { firstFrame, frameCount, counts };
  }
}

/** Lays channels out frame after frame. `missingValues` stand in for each channel's missing samples. */
export function interleave({ frameCount, counts }: FrameBlock, missingValues: readonly number[]): Int32Array {
  const stream = new Int32Array(counts.reduce((sum, samples) => sum + samples.length, 0));
  const frameSamples = stream.length / frameCount;
  let offset = 0;
  counts.forEach((samples, c) => {
    const run = samples.length / frameCount;
    const missing = missingValues[c];
    for (let i = 0, at = offset, inRun = 0; i < samples.length; i++) {
      stream[at++] = samples[i] === MISSING_SAMPLE ? missing : samples[i];
      if (++inRun === run) {
        inRun = 0;
        at += frameSamples - run;
      }
    }
    offset += run;
  });
  return stream;
}
