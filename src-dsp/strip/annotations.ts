import type { Acceleration, CtgEvent, Deceleration, Episode } from '../model/ctg.ts';
import { DECELERATION_TYPE_NAMES, eventName } from '../wording/event-names.ts';
import type { Ink, Sheet, StripCtg } from './sheet.ts';
import { traceLines } from './traces.ts';

const TINT = 0.16;
const SHADES: Partial<Record<CtgEvent['kind'], [ink: Ink, opacity: number]>> = {
  'signal-loss': ['textMuted', TINT / 2],
  coincidence: ['mhr', TINT / 2],
  'marked-maternal': ['mhr', TINT],
  'marked-artefact': ['textMuted', TINT],
};

/** What lies under the traces: the areas of events, and shading where the fetal rate is absent or in doubt. */
export function shadeEvents(sheet: Sheet, { events = [], fhr, baseline, uc }: StripCtg): void {
  const { rateTop, rateBottom, ucBottom, hasUc } = sheet.layout;
  for (const event of events) {
    if (!sheet.shows(event)) continue;
    const shade = SHADES[event.kind];
    if (shade) {
      sheet.box(sheet.x(event.start), rateTop, sheet.x(event.end), rateBottom, ...shade);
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
export interface Words {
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
  const rows: EpisodeRow[] = [];
  return shown
    .filter((event): event is Episode => !('peak' in event))
    .flatMap((episode) => labelEpisode(sheet, episode, rows) ?? []);
}

/** Above the paper, an arrow at each peak or nadir, with a deceleration's type where there is room. */
function labelExcursions(sheet: Sheet, excursions: readonly (Acceleration | Deceleration)[]): void {
  const { bandBottom, rateTop, textSize } = sheet.layout;
  const y = (bandBottom + rateTop) / 2;
  excursions.forEach((event, e) => {
    if (!sheet.shows({ start: event.peak, end: event.peak })) return;
    const x = sheet.x(event.peak);
    const size = 0.3 * textSize;
    sheet.triangle(x, y, event.kind === 'acceleration' ? size : -size, 'fhr');
    if (event.kind === 'acceleration' || event.type === 'unclassified') return;
    const room = sheet.x(excursions[e + 1]?.peak ?? Infinity) - x - 3.5 * size;
    const name = DECELERATION_TYPE_NAMES[event.type];
    const text = [name, name[0]].find((choice) => sheet.pen.measure(choice) <= room);
    if (text) sheet.pen.write(text, x + 2 * size, y, 'text');
  });
}

/** The last episode in a row: where its words end, and where it or they do. */
interface EpisodeRow {
  kind: Episode['kind'];
  labelEnd: number;
  end: number;
}

function labelEpisode(sheet: Sheet, episode: Episode, rows: EpisodeRow[]): Words | undefined {
  const { rateTop, ucTop, textSize } = sheet.layout;
  const [left, right] = [sheet.x(episode.start), sheet.x(episode.end)];
  const name = eventName(episode);
  if (episode.kind === 'signal-loss') {
    const spare = right - left - sheet.pen.measure(name);
    if (spare > textSize / 2) sheet.pen.write(name, left + spare / 2, sheet.rateY(135), 'textMuted');
    return;
  }
  const isUterine = episode.kind === 'tachysystole';
  // Episodes of one kind that follow closely share the first one's words.
  const shared = rows.findIndex(({ kind, labelEnd }) => kind === episode.kind && labelEnd >= left);
  const row = isUterine ? 0 : shared >= 0 ? shared : freeRow(rows, left);
  const y = (isUterine ? ucTop : rateTop) + (2.2 + 1.3 * row) * textSize;
  const tick = textSize / 4;
  const bracket = [left, y + tick, left, y, right, y, right, y + tick];
  sheet.pen.stroke([bracket], 'text', sheet.hairline);
  if (shared >= 0) {
    rows[row].end = Math.max(rows[row].end, right);
    return;
  }
  const labelEnd = sheet.label(episode.kind === 'coincidence' ? `? ${name}` : name, left + textSize / 2, y, 'text');
  if (isUterine) return;
  rows[row] = { kind: episode.kind, labelEnd, end: Math.max(right, labelEnd) };
  return { row: row + 1, left, right: labelEnd };
}

function freeRow(rows: readonly EpisodeRow[], x: number): number {
  const row = rows.findIndex(({ end }) => end < x);
  return row < 0 ? rows.length : row;
}
