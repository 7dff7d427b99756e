import { z } from 'zod';

export const patientId = z.int().positive();

/** Typed or pasted text, as one line with single spaces. */
export const line = (maxLength: number): z.ZodString =>
  z
    .string()
    .max(maxLength, `Use at most ${maxLength} characters.`)
    .overwrite((text) => text.replace(/[\s\p{Cc}]+/gu, ' ').trim());
