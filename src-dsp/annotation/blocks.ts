import type { Stretch } from '../model/stretch.ts';

/** Short enough for constant memory, and for a fetus to keep its shape. */
const BLOCK_SECONDS = 50;

/** Works through a stretch of any length in equal blocks, and joins the results. */
export async function inBlocks<Item>(
  { startSeconds, endSeconds }: Stretch,
  onProgress: (fraction: number) => void,
  work: (block: Stretch, isLast: boolean) => Promise<Item[]>,
): Promise<Item[]> {
  const count = Math.max(1, Math.ceil((endSeconds - startSeconds) / BLOCK_SECONDS));
  const edge = (index: number): number =>
    index === count ? endSeconds : startSeconds + ((endSeconds - startSeconds) * index) / count;
  const results: Item[][] = [];
  for (let index = 0; index < count; index++) {
    results.push(await work({ startSeconds: edge(index), endSeconds: edge(index + 1) }, index === count - 1));
    onProgress((index + 1) / count);
  }
  return results.flat();
}

export const timesIn = (times: readonly number[], { startSeconds, endSeconds }: Stretch): number[] =>
  times.filter((seconds) => seconds >= startSeconds && seconds <= endSeconds);
