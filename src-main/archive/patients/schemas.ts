import { z } from 'zod';
import { line } from '../../platform/schemas.ts';

export const page = z.object({ limit: z.int().min(1).max(200).default(50), offset: z.int().min(0).default(0) });
export const search = page.extend({ text: line(200).default('') });
