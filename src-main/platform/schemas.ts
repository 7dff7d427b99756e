import { z } from 'zod';
import { FETUS_COUNTS } from '../../src-dsp/model/fetus.ts';
import { PAPER_SCALES, PAPER_SPEEDS } from '../../src-dsp/strip/paper.ts';

export const sessionId = z.string().min(1).max(64);

/** Fields for a schema: seconds from the session's start. */
export const timeRange = { startSeconds: z.number(), endSeconds: z.number() };

export const bedId = z.string().min(1).max(64);

export const studyId = z.string().min(1).max(64);

export const patientId = z.int().positive();

export const fetuses = z.literal(FETUS_COUNTS);

export const paper = z.object({
  cmPerMinute: z.literal(PAPER_SPEEDS),
  scale: z.enum(PAPER_SCALES),
  hasTwinOffset: z.boolean().optional(),
});

/** Typed or pasted text, as one line with single spaces. */
export const line = (maxLength: number): z.ZodString =>
  z
    .string()
    .max(maxLength, `Use at most ${maxLength} characters.`)
    .overwrite((text) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim());
