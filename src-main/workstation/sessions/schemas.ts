import { z } from 'zod';

export const sessionId = z.string().min(1).max(64);

/** Fields for a schema: seconds from the session's start. */
export const timeRange = { startSeconds: z.number(), endSeconds: z.number() };
