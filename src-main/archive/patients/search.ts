// Matching what someone types against names, ids and dates.

/** Letters that Unicode does not split into a plain letter and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};
const SPECIAL_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** Without case, accents or apostrophes. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{Mn}'’ʼ]/gu, '')
    .replace(SPECIAL_LETTER, (letter) => PLAIN_LETTERS[letter]);
}

/** Whether a text holds every word typed, in any order. */
export function wordMatcher(typed: string): (text: string) => boolean {
  const words = fold(typed)
    .split(/[\s,]+/)
    .filter(Boolean);
  if (words.length === 0) return () => true;
  return (text) => {
    const folded = fold(text);
    return words.every((word) => folded.includes(word));
  };
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const MONTH = `(?<name>(?:${MONTHS.map((month) => month.slice(0, 3)).join('|')})[a-z]*)`;
const DAY = '(?<day>\\d{1,2})(?:st|nd|rd|th)?';
const YEAR = '(?<year>\\d{4})';
/** The fullest first. In a date of figures alone, the day comes before the month unless the year leads. */
const DATE_SPELLINGS = [
  `${YEAR}[-/.](?<month>\\d{1,2})(?:[-/.]${DAY})?`,
  `${DAY}[-/.](?<month>\\d{1,2})(?:[-/.](?<year>\\d{4}|\\d{2}))?`,
  `${DAY} ${MONTH}(?:,? ${YEAR})?`,
  `${MONTH}(?: ${DAY})?(?:,? ${YEAR})?`,
  YEAR,
].map((spelling) => new RegExp(`(?<=^| )${spelling}(?=$|[ ,])`));

function findDate(typed: string): { rest: string; isOn(date: Date): boolean } | undefined {
  for (const spelling of DATE_SPELLINGS) {
    const found = spelling.exec(typed);
    if (!found?.groups) continue;
    const { year, name, day } = found.groups;
    const month = name ? MONTHS.findIndex((full) => full.startsWith(name)) + 1 : found.groups.month;
    if (month === 0) continue;
    return {
      rest: typed.replace(spelling, ''),
      isOn: (date) =>
        (!year || date.getFullYear() % 10 ** year.length === Number(year)) &&
        (!month || date.getMonth() + 1 === Number(month)) &&
        (!day || date.getDate() === Number(day)),
    };
  }
  return undefined;
}

/** What looks like a date may be a name or an id, as with May or 2026-07, so both readings count. */
export function sessionMatcher(typed: string): (session: { text: string; at: number }) => boolean {
  const hasWords = wordMatcher(typed);
  const date = findDate(fold(typed).replace(/\s+/g, ' '));
  const hasOtherWords = wordMatcher(date?.rest ?? '');
  return ({ text, at }) => (date?.isOn(new Date(at)) && hasOtherWords(text)) || hasWords(text);
}
