import type { Acceleration, Deceleration, Episode } from '../model/ctg.ts';
import { DECELERATION_TYPE_NAMES, eventName } from '../wording/event-names.ts';
import type { Sheet, StripCtg, StripMark } from './sheet.ts';
import { traceLines } from './traces.ts';

const TINT = 0.16;
const MARK_ROWS = [0, 1, 2];
const MAX_MARK_LETTERS = 36;

/** What lies under the traces: the areas of events, and shading where the fetal rate is absent or in doubt. */
export function shadeEvents(sheet: Sheet, { events = [], fhr, baseline, uc }: StripCtg): void {
  const { rateTop, rateBottom, ucBottom, hasUc } = sheet.layout;
  for (const event of events) {
    if (!sheet.shows(event)) continue;
    if (event.kind === 'signal-loss' || event.kind === 'coincidence') {
      const ink = event.kind === 'coincidence' ? 'mhr' : 'textMuted';
      sheet.box(sheet.x(event.start), rateTop, sheet.x(event.end), rateBottom, ink, TINT / 2);
    } else if (event.kind === 'contraction' && hasUc) {
      for (const line of traceLines(sheet, uc, (units) => sheet.ucY(units), event)) {
        sheet.pen.fill([...line, line[line.length - 2], ucBottom, line[0], ucBottom], 'uc', TINT);
      }
    } else if (baseline && (event.kind === 'acceleration' || event.kind === 'deceleration')) {
      const [level] = traceLines(sheet, baseline, (bpm) => sheet.rateY(bpm), event);
      if (!level) continue;
      for (const line of traceLines(sheet, fhr, (bpm) => sheet.rateY(bpm), event)) {
        sheet.pen.fill([...line, line[line.length - 2], level[level.length - 1], line[0], level[1]], 'fhr', TINT);
      }
    }
  }
}

/** Words on the paper that others must not cover. Rows count down from its top. */
interface Words {
  row: number;
  left: number;
  right: number;
}

export function labelEvents(sheet: Sheet, { events = [] }: StripCtg): Words[] {
  const shown = events.filter((event) => sheet.shows(event));
  labelExcursions(
    sheet,
    shown.filter((event) => 'bpm' in event),
  );
  const rowEnds: number[] = [];
  return shown
    .filter((event): event is Episode => !('peak' in event))
    .flatMap((episode) => labelEpisode(sheet, episode, rowEnds) ?? []);
}

/** Above the paper, an arrow at each peak or nadir, with a deceleration's type where there is room. */
function labelExcursions(sheet: Sheet, excursions: readonly (Acceleration | Deceleration)[]): void {
  const { rateTop, textSize } = sheet.layout;
  excursions.forEach((event, e) => {
    if (!sheet.shows({ start: event.peak, end: event.peak })) return;
    const x = sheet.x(event.peak);
    const size = 0.3 * textSize;
    sheet.triangle(x, rateTop / 2, event.kind === 'acceleration' ? size : -size, 'fhr');
    if (event.kind === 'acceleration' || event.type === 'unclassified') return;
    const room = sheet.x(excursions[e + 1]?.peak ?? Infinity) - x - 3.5 * size;
    const name = DECELERATION_TYPE_NAMES[event.type];
    const text = [name, name[0]].find((choice) => sheet.pen.measure(choice) <= room);
    if (text) sheet.pen.write(text, x + 2 * size, rateTop / 2, 'text');
  });
}

function labelEpisode(sheet: Sheet, episode: Episode, rowEnds: number[]): Words | undefined {
  const { rateTop, ucTop, textSize } = sheet.layout;
  const [left, right] = [sheet.x(episode.start), sheet.x(episode.end)];
  const name = eventName(episode);
  if (episode.kind === 'signal-loss') {
    const spare = right - left - sheet.pen.measure(name);
    if (spare > textSize / 2) sheet.pen.write(name, left + spare / 2, sheet.rateY(135), 'textMuted');
    return;
  }
  const isUterine = episode.kind === 'tachysystole';
  const row = isUterine ? 0 : freeRow(rowEnds, left);
  const y = (isUterine ? ucTop : rateTop) + (2.2 + 1.3 * row) * textSize;
  const tick = textSize / 4;
  const bracket = [left, y + tick, left, y, right, y, right, y + tick];
  sheet.pen.stroke([bracket], 'text', sheet.hairline);
  const labelEnd = sheet.label(episode.kind === 'coincidence' ? `? ${name}` : name, left + textSize / 2, y, 'text');
  if (isUterine) return;
  rowEnds[row] = Math.max(right, labelEnd);
  return { row: row + 1, left, right: labelEnd };
}

function freeRow(rowEnds: readonly number[], x: number): number {
  const row = rowEnds.findIndex((end) => end < x);
  return row < 0 ? rowEnds.length : row;
}

/** A line at each mark. Its words are left out where too many marks crowd together. */
export function drawMarks(sheet: Sheet, marks: readonly StripMark[], episodes: readonly Words[]): void {
  const { rateTop, rateBottom, ucTop, ucBottom, textSize, hasUc } = sheet.layout;
  const taken = [...episodes];
  const shown = marks.filter(({ seconds }) => sheet.shows({ start: seconds, end: seconds }));
  for (const { seconds, label } of shown.sort((a, b) => a.seconds - b.seconds)) {
    const x = sheet.x(seconds);
    const lines = [[x, rateTop, x, rateBottom], ...(hasUc ? [[x, ucTop, x, ucBottom]] : [])];
    sheet.pen.stroke(lines, 'text', 0.8 * sheet.hairline, 2 * sheet.hairline);
    const letters = [...label.replace(/\s+/g, ' ')];
    const text =
      letters.length > MAX_MARK_LETTERS ? `${letters.slice(0, MAX_MARK_LETTERS).join('')}…` : letters.join('');
    const width = sheet.pen.measure(text) + textSize / 2;
    const start = x + width > sheet.right ? x - width : x;
    const row = MARK_ROWS.find(
      (tried) => !taken.some(({ row, left, right }) => row === tried && left < start + width && right >= start),
    );
    if (row === undefined) continue;
    const right = sheet.label(text, start + textSize / 3, rateTop + (0.9 + 1.3 * row) * textSize, 'text');
    taken.push({ row, left: start, right });
  }
}
