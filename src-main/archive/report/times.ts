// The month is spelt and the clock has 24 hours, so that no date reads two ways.
const DATE_TIME = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' });
const CLOCK = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short' });

export const dateAndTime = (epochMs: number): string => DATE_TIME.format(epochMs);

/** Takes YYYY-MM-DD. */
export const day = (date: string): string => DAY.format(Date.parse(date));

/** Gives the time of day at a place in a recording, where its start is known. */
export function clockOf(startedAt: number | null): ((seconds: number) => string) | undefined {
  return startedAt === null ? undefined : (seconds) => CLOCK.format(startedAt + 1000 * seconds);
}

/** Always with its hours, since on paper 14:05 would pass for a time of day. */
export function elapsed(seconds: number): string {
  const [minutes, rest] = [Math.floor(seconds / 60) % 60, Math.floor(seconds % 60)].map((part) =>
    String(part).padStart(2, '0'),
  );
  return `${Math.floor(seconds / 3600)}:${minutes}:${rest}`;
}
