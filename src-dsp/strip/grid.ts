import { NORMAL_FHR_BPM } from '../model/ctg.ts';
import { UC_FULL_SCALE } from './paper.ts';
import type { Points, Sheet } from './sheet.ts';

const MINOR_BPM = 10;
const UC_STEP = 25;
/** By paper speed, so that a small box is about as wide as it is high. */
const MINOR_SECONDS = { 1: 30, 2: 15, 3: 10 };
const LABEL_MINUTES = [1, 2, 5, 10, 20, 30, 60];
/** The room that a label needs, in text sizes. */
const LINE_HEIGHT = 1.2;

function multiples(step: number, from: number, to: number): number[] {
  const values: number[] = [];
  for (let value = Math.ceil(from / step) * step; value <= to; value += step) values.push(value);
  return values;
}

export function drawGrid(sheet: Sheet): void {
  const { pen, layout, view, right, hairline } = sheet;
  const { left, rateTop, rateBottom, ucTop, ucBottom, lowBpm, highBpm, bpmPerCm, hasUc, textSize } = layout;
  const across = (y: number): Points => [left, y, right, y];
  const down = (seconds: number): Points[] => {
    const x = sheet.x(seconds);
    return [[x, rateTop, x, rateBottom], ...(hasUc ? [[x, ucTop, x, ucBottom]] : [])];
  };
  const rates = (step: number): [number, number][] =>
    multiples(step, lowBpm, highBpm).map((bpm) => [bpm, sheet.rateY(bpm)]);
  const tones = (step: number): [number, number][] =>
    hasUc ? multiples(step, 0, UC_FULL_SCALE).map((units) => [units, sheet.ucY(units)]) : [];

  sheet.box(left, sheet.rateY(NORMAL_FHR_BPM.high), right, sheet.rateY(NORMAL_FHR_BPM.low), 'normalBand');
  const minorTimes = multiples(MINOR_SECONDS[layout.paper.cmPerMinute], view.start, view.end);
  const minorLevels = [...rates(MINOR_BPM), ...tones(UC_STEP / 2)];
  pen.stroke([...minorLevels.map(([, y]) => across(y)), ...minorTimes.flatMap(down)], 'gridMinor', hairline);
  const levels = [...rates(bpmPerCm), ...tones(UC_STEP)];
  const majorYs = [rateTop, rateBottom, ...levels.map(([, y]) => y)];
  pen.stroke([...majorYs.map(across), ...multiples(60, view.start, view.end).flatMap(down)], 'gridMajor', hairline);

  const isCrowded = 10 * layout.unitsPerMm < LINE_HEIGHT * textSize;
  for (const [value, y] of isCrowded ? [...rates(2 * bpmPerCm), ...tones(2 * UC_STEP)] : levels) {
    pen.write(String(value), left - pen.measure(String(value)) - textSize / 2, y, 'textMuted');
  }
}

/** Fades the paper after a finished recording, which must not look like signal loss. */
export function drawEnd(sheet: Sheet, seconds: number): void {
  const { rateTop, rateBottom, ucBottom, hasUc, textSize } = sheet.layout;
  const [x, text] = [sheet.x(seconds), 'End of the recording'];
  if (seconds >= sheet.view.end) return;
  sheet.box(x, rateTop - 1, sheet.right + 1, (hasUc ? ucBottom : rateBottom) + 1, 'paper', 0.6);
  const hasRoom = x + sheet.pen.measure(text) + 2 * textSize < sheet.right;
  // Half way down, clear of the marks' labels and the legend.
  if (hasRoom) sheet.pen.write(text, x + textSize, (rateTop + rateBottom) / 2, 'textMuted');
}

/** Minutes from the start, with the time of day where `clockAt` knows it. */
export function drawTimes(sheet: Sheet, clockAt?: (seconds: number) => string): void {
  const { pen, layout, view } = sheet;
  const { rateBottom, ucTop, textSize, unitsPerSecond } = layout;
  const room = (clockAt ? 11 : 6) * textSize;
  const minutes = LABEL_MINUTES.find((step) => step * 60 * unitsPerSecond >= room) ?? 120;
  for (const seconds of multiples(minutes * 60, view.start, view.end)) {
    const elapsed =
      seconds < 3600 ? `${seconds / 60} min` : `${Math.floor(seconds / 3600)} h ${(seconds / 60) % 60} min`;
    const text = clockAt ? `${elapsed} · ${clockAt(seconds)}` : elapsed;
    const x = sheet.x(seconds);
    if (x + textSize / 3 + pen.measure(text) > sheet.right) continue;
    pen.stroke([[x, rateBottom, x, ucTop - textSize / 2]], 'gridMajor', sheet.hairline);
    pen.write(text, x + textSize / 3, (rateBottom + ucTop) / 2, 'textMuted');
  }
}
