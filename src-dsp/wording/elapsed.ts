/** A place in a recording as people type it: seconds, M:S or H:M:S. */
export function parseElapsed(text: string): number | undefined {
  if (!/^(\d+:){0,2}\d+([.,]\d+)?$/.test(text)) return undefined;
  const fields = text.replace(',', '.').split(':');
  return fields.reduce((seconds, field) => seconds * 60 + Number(field), 0);
}
