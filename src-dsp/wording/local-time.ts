// Local time in ISO order, which sorts and cannot be read two ways. The Swedish locale writes it so.

/** As in "2026-03-14 09:05:30". */
export const localSecond = (atMs: number): string => new Date(atMs).toLocaleString('sv');

/** As in "2026-03-14 09:05". */
export const localMinute = (atMs: number): string => localSecond(atMs).slice(0, -':SS'.length);

/** As in "2026-03-14". */
export const localDay = (atMs: number): string => new Date(atMs).toLocaleDateString('sv');
