// The FIGO class along a trace, shown by how dark it is: red and amber are kept for alarms.
import type { ClassSpan, FigoClass } from '../model/ctg.ts';
import { VERDICT_NAMES } from '../wording/verdict-words.ts';
import type { Ink, Pen, Sheet } from './sheet.ts';

const OPACITY: Record<FigoClass, number> = { 'not enough signal': 0, normal: 0.08, suspicious: 0.36, pathological: 1 };
const WORD_INKS: Record<FigoClass, Ink> = {
  'not enough signal': 'textMuted',
  normal: 'textMuted',
  suspicious: 'text',
  pathological: 'paper',
};

export function fillClass(pen: Pen, figoClass: FigoClass, [left, top, right, bottom]: readonly number[]): void {
  if (OPACITY[figoClass]) pen.fill([left, top, right, top, right, bottom, left, bottom], 'text', OPACITY[figoClass]);
}

export function drawClassBand(sheet: Sheet, band: readonly ClassSpan[]): void {
  const { pen, layout } = sheet;
  const { bandBottom, textSize } = layout;
  const top = 0.15 * textSize;
  for (const span of band.filter((other) => sheet.shows(other))) {
    const { classification } = span;
    const [left, right] = [sheet.x(span.start), sheet.x(span.end)];
    fillClass(pen, classification, [left, top, right, bandBottom]);
    const name = classification === 'not enough signal' ? 'Not classed' : VERDICT_NAMES[classification];
    if (pen.measure(name) + textSize < right - left) {
      pen.write(name, left + textSize / 2, (top + bandBottom) / 2, WORD_INKS[classification]);
    }
  }
}
