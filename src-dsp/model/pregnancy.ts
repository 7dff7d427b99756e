/** Before labour a trace is a non-stress test; in labour it is classed by FIGO. The words are stored. */
export const VISIT_KINDS = ['antenatal', 'labour'] as const;

export type VisitKind = (typeof VISIT_KINDS)[number];

const TERM_DAYS = 280;
/** No pregnancy runs this long: a later date belongs to another one. */
const LONGEST_DAYS = 45 * 7;
const EARLIEST_DAYS = 20 * 7;
const VERNIX_DAYS = { from: 28 * 7, before: 33 * 7 };
const DAY_MS = 86_400_000;

/** Days of gestation on the local day of a clock time, from a due date as YYYY-MM-DD. Undefined outside a pregnancy. */
export function gestationDays(dueDate: string | null | undefined, atMs: number): number | undefined {
  if (!dueDate) return undefined;
  const at = new Date(atMs);
  const days = TERM_DAYS - (Date.parse(dueDate) - Date.UTC(at.getFullYear(), at.getMonth(), at.getDate())) / DAY_MS;
  return days >= 0 && days < LONGEST_DAYS ? days : undefined;
}

/** As obstetricians write it: 38+2 weeks. */
export function formatGestation(days: number): string {
  return `${Math.floor(days / 7)}+${days % 7} weeks`;
}

/** In weeks 28 to 32 the vernix insulates the fetus, and its ECG often cannot be had. */
export function isUnderVernix(days: number | undefined): boolean {
  return days !== undefined && days >= VERNIX_DAYS.from && days < VERNIX_DAYS.before;
}

/** Before week 20 the fetal ECG is too small to record. */
export function isTooEarly(days: number | undefined): boolean {
  return days !== undefined && days < EARLIEST_DAYS;
}
