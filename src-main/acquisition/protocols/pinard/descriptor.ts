import { z } from 'zod';
import { CHANNEL_ROLES } from '../../../../src-dsp/model/channel.ts';
import { MAX_CHANNELS } from '../../../../src-dsp/model/limits.ts';

/** One bit each in a frame's lead-off flags. */
const MAX_ELECTRODES = 32;
export const MAX_NAME_LENGTH = 80;
/** Enough for audio. */
const MAX_STREAM_RATE_HZ = 48_000;
/** One sample in 100 s. */
const MIN_STREAM_RATE_HZ = 0.01;

const name = z.string().max(MAX_NAME_LENGTH);

const channelSchema = z.object({
  label: name.min(1),
  // A role from a later version is still recorded.
  role: z.enum(CHANNEL_ROLES).catch('other'),
  unit: name.default(''),
  gain: z.number().refine((gain) => gain !== 0),
  baseline: z.number().default(0),
  adcBits: z.int().min(1).max(32).optional(),
  adcZero: z.number().optional(),
  electrodes: z.array(name).max(MAX_ELECTRODES).default([]),
});

const streamSchema = z.object({
  rateHz: z.number().min(MIN_STREAM_RATE_HZ).max(MAX_STREAM_RATE_HZ),
  sampleBytes: z.int().min(2).max(4),
  channels: z.array(channelSchema).min(1),
});

const descriptorSchema = z.object({
  device: name,
  simulated: z.boolean().optional().catch(undefined),
  electrodes: z.array(name).max(MAX_ELECTRODES).default([]),
  streams: z
    .array(streamSchema)
    .min(1)
    .refine(
      (streams) => streams.flatMap(({ channels }) => channels).length <= MAX_CHANNELS,
      `more than ${MAX_CHANNELS} channels`,
    ),
});

export type Descriptor = z.output<typeof descriptorSchema>;

/** The descriptor, or what is wrong with it. */
export function parseDescriptor(text: string): Descriptor | string {
  try {
    const parsed = descriptorSchema.safeParse(JSON.parse(text));
    if (parsed.success) return parsed.data;
    const [{ path, message }] = parsed.error.issues;
    return `${path.join('.')}: ${message}`;
  } catch {
    return 'it is not JSON';
  }
}
