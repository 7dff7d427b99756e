import { createHash } from 'node:crypto';
import { type Channel, mainRateOf, toSignal } from '../../../src-dsp/model/channel.ts';
import type { Choices, Guess } from '../../formats/common/choices.ts';
import { RateNeededError } from '../../formats/common/rate-needed.ts';
import type { Recording } from '../../formats/common/recording.ts';
import { openRecording } from '../../formats/open-recording.ts';

export interface PreviewChannel extends Pick<Channel, 'label' | 'role' | 'unit'> {
  /** The lowest and the highest value of each small part of the first stretch, as in the file; NaN where it has none. */
  lows: Float32Array;
  highs: Float32Array;
}

/** How a file was understood. Lengths are in samples at its main rate, since the user may change that. */
export interface ImportPreview extends Pick<Recording, 'firstLines' | 'parts'> {
  /** Equal for files whose columns, units and rate are stated alike. It holds nothing readable. */
  heading: string;
  /** Undefined where the user must give it. */
  rateHz?: number;
  sampleCount: number;
  shownSampleCount: number;
  channels: PreviewChannel[];
  guesses: Guess[];
}

/** A file with no rate is read at this one, to show its columns. */
const STAND_IN_RATE_HZ = 500;
/** Several beats of an ECG, or ten minutes of a CTG. */
const SHOWN = { seconds: 4, samples: 2400, parts: 360 };

function outline(signal: Float32Array): Pick<PreviewChannel, 'lows' | 'highs'> {
  const length = Math.min(SHOWN.parts, signal.length);
  const [lows, highs] = [new Float32Array(length).fill(NaN), new Float32Array(length).fill(NaN)];
  signal.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    const part = Math.floor((i * length) / signal.length);
    if (!(lows[part] <= value)) lows[part] = value;
    if (!(highs[part] >= value)) highs[part] = value;
  });
  return { lows, highs };
}

async function openAtAnyRate(file: string, choices: Choices): Promise<{ recording: Recording; question?: Guess }> {
  try {
    return { recording: await openRecording(file, choices) };
  } catch (error) {
    if (!(error instanceof RateNeededError)) throw error;
    const recording = await openRecording(file, { ...choices, rateHz: STAND_IN_RATE_HZ });
    return { recording, question: { about: 'rate', text: error.reason, isTossUp: true } };
  }
}

export async function previewImport(file: string, choices: Choices): Promise<ImportPreview> {
  const { recording, question } = await openAtAnyRate(file, choices);
  const { channels, durationSeconds, firstLines, parts, guesses } = recording;
  const mainHz = mainRateOf(channels);
  const rateHz = question ? undefined : mainHz;
  const shownSeconds = Math.min(durationSeconds, Math.max(SHOWN.seconds, SHOWN.samples / mainHz));
  const counts = await recording.read(0, shownSeconds);
  const stated = JSON.stringify([rateHz, parts?.all, channels.map(({ label, unit }) => [label, unit])]);
  return {
    heading: createHash('sha256').update(stated).digest('hex'),
    rateHz,
    sampleCount: Math.round(durationSeconds * mainHz),
    shownSampleCount: Math.round(shownSeconds * mainHz),
    channels: channels.map((channel, c) => {
      const { label, role, unit } = channel;
      return { label, role, unit, ...outline(toSignal({ ...channel, unit: '' }, counts[c])) };
    }),
    guesses: question ? [question, ...guesses.filter(({ about }) => about !== 'rate')] : guesses,
    firstLines,
    parts,
  };
}
