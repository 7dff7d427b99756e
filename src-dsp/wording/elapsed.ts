/** A place in a recording as people type it: seconds, M:S or H:M:S. */
export function parseElapsed(text: string): number | undefined {
  if (!/^(\d+:){0,2}\d+([.,]\d+)?$/.test(text)) return undefined;
  const fields = text.replace(',', '.').split(':');
  return fields.reduce((seconds, field) => seconds * 60 + Number(field), 0);
}

/** A length of time: 45 s, 3.5 min, 40 min. */
export function formatLength(seconds: number): string {
  return seconds < 90 ? `${Math.round(seconds)} s` : `${+(seconds / 60).toFixed(seconds < 600 ? 1 : 0)} min`;
}
