import path from 'node:path';
import { parseArgs } from 'node:util';

/** Reads `[--data DIR] [FILE...]` from among Chromium's own switches. */
export function readLaunchArguments(argv: string[], isGivenApp: boolean): { data?: string; files: string[] } {
  const { values, positionals } = parseArgs({
    args: argv.slice(1),
    options: { data: { type: 'string' } },
    allowPositionals: true,
    strict: false,
  });
  return {
    data: typeof values.data === 'string' ? values.data : undefined,
    files: positionals.slice(isGivenApp ? 1 : 0).map((file) => path.resolve(file)),
  };
}
