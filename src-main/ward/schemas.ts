import { z } from 'zod';
import { CHANNEL_ROLES } from '../../src-dsp/model/channel.ts';
import { type DeviceSettings, ENCODINGS, MAX_BAUD, MAX_SPEED } from '../../src-dsp/devices/device.ts';
import { MAX_CHANNELS, MAX_ECG_RATE_HZ } from '../../src-dsp/model/limits.ts';
import { bedId, line } from '../platform/schemas.ts';
import type { OutputSettings } from './bed/station-output.ts';
import { DEVICE_IDS } from './devices.ts';

/** Without an id, the first bed. */
export const atBed = z.object({ bedId: bedId.optional() });
/** For a route that needs no other input. */
export const anyBed = atBed.default({});

export const bedLabel = line(30).refine(Boolean, 'Give the bed a label.');

export const channelChoices = z
  .array(
    z.object({
      label: z.string().trim().max(80).optional(),
      role: z.enum(CHANNEL_ROLES).optional(),
      microvolts: z.number().positive().optional(),
    }),
  )
  .max(MAX_CHANNELS);

export const outputSettings = z.object({
  port: z.string().trim().min(1).max(300),
  baud: z.int().positive().max(MAX_BAUD).optional(),
}) satisfies z.ZodType<OutputSettings>;

export const deviceSettings = z.object({
  device: z.enum(DEVICE_IDS),
  port: z.string().trim().max(300).optional(),
  baud: z.int().positive().max(MAX_BAUD).optional(),
  rateHz: z.number().min(1).max(MAX_ECG_RATE_HZ).optional(),
  encoding: z.enum(ENCODINGS).optional(),
  channels: channelChoices.optional(),
  scenario: z.string().max(80).optional(),
  seed: z.int().nonnegative().optional(),
  hasSensors: z.boolean().optional(),
  speed: z.number().positive().max(MAX_SPEED).optional(),
}) satisfies z.ZodType<DeviceSettings>;
