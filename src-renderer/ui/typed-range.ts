import { parseElapsed } from '../../src-dsp/wording/elapsed.ts';

export interface TypedRange {
  from: string;
  to: string;
}

/** An end that was left empty is undefined. What it throws is fit to show. */
export function readRange(
  { from, to }: TypedRange,
  durationSeconds: number,
): { startSeconds?: number; endSeconds?: number } {
  const [startSeconds, endSeconds] = [from.trim(), to.trim()].map((text) => {
    const seconds = parseElapsed(text);
    if (text && seconds === undefined) throw new Error(`“${text}” is not a time. Type it as 4:30 or 1:04:30.`);
    return seconds;
  });
  if ((startSeconds ?? 0) >= Math.min(endSeconds ?? Infinity, durationSeconds)) {
    throw new Error('The range is empty. It must start before it ends, and before the recording does.');
  }
  return { startSeconds, endSeconds };
}
