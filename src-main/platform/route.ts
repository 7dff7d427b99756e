import type { z } from 'zod';

export interface Route<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  input: Schema;
  handle(input: z.output<Schema>): Output | Promise<Output>;
}

/** One thing that the screen may ask. The handler sees only input that passed the schema. */
export function route<Schema extends z.ZodType, Output>(
  input: Schema,
  handle: (input: z.output<Schema>) => Output | Promise<Output>,
): Route<Schema, Output> {
  return { input, handle };
}
