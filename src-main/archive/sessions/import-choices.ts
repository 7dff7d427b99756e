import { z } from 'zod';
import { CHANNEL_ROLES } from '../../../src-dsp/model/channel.ts';
import type { Choices } from '../../formats/common/choices.ts';
import type { Settings } from '../../storage/settings.ts';

export type { Choices };

const label = z.string().max(100);

export const choicesSchema = z.object({
  trueRateHz: z.number().positive().optional(),
  roles: z.record(label, z.enum(CHANNEL_ROLES)).optional(),
  units: z.record(label, z.string().max(20)).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  part: z.string().max(1000).optional(),
}) satisfies z.ZodType<Choices>;

const SETTING = 'importChoices';
const MAX_HEADINGS = 100;
const rememberedSchema = z.array(z.object({ heading: z.string(), choices: choicesSchema }));

/** What the user last corrected in a file with this heading. */
export function recallChoices(settings: Settings, heading: string): Choices | undefined {
  return settings.get(SETTING, rememberedSchema, []).find((entry) => entry.heading === heading)?.choices;
}

export function rememberChoices(settings: Settings, heading: string, choices: Choices): void {
  const others = settings.get(SETTING, rememberedSchema, []).filter((entry) => entry.heading !== heading);
  settings.trySet(SETTING, [{ heading, choices }, ...others].slice(0, MAX_HEADINGS));
}
