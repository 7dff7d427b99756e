/** The methods were published on records of about a minute, and assume that nothing moves within one. */
export const BLOCK_SECONDS = 60;
/** Run on either side of a block and thrown away, so that filters and thresholds have settled inside it. */
export const MARGIN_SECONDS = 5;
/** A shorter remainder joins the last block. */
export const MIN_TAIL_SECONDS = 30;

/** The stretch, margins included, that a method ran on to find the beats at this time. */
export function blockAround(seconds: number, durationSeconds: number): { startSeconds: number; endSeconds: number } {
  const last = Math.max(0, Math.floor((durationSeconds - MIN_TAIL_SECONDS) / BLOCK_SECONDS));
  const block = Math.min(last, Math.max(0, Math.floor(seconds / BLOCK_SECONDS)));
  return {
    startSeconds: Math.max(0, block * BLOCK_SECONDS - MARGIN_SECONDS),
    endSeconds: block === last ? durationSeconds : (block + 1) * BLOCK_SECONDS + MARGIN_SECONDS,
  };
}
