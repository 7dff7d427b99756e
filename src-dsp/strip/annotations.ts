import { type Acceleration, type CtgEvent, type Deceleration, type Episode, isShared } from '../model/ctg.ts';
import { DECELERATION_TYPE_NAMES, eventName } from '../wording/event-names.ts';
import { type Ink, type Sheet, type StripCtg, type StripFetus, stripFetuses } from './sheet.ts';
import { traceLines } from './traces.ts';

const TINT = 0.16;
const SHADES: Partial<Record<CtgEvent['kind'], [ink: Ink, opacity: number]>> = {
  'signal-loss': ['textMuted', TINT / 2],
  coincidence: ['mhr', TINT / 2],
  'marked-maternal': ['mhr', TINT],
  'marked-artefact': ['textMuted', TINT],
};

/** What lies under the traces: the areas of events, and shading where the fetal rate is absent or in doubt. */
export function shadeEvents(sheet: Sheet, ctg: StripCtg): void {
  for (const fetus of stripFetuses(ctg, sheet.layout.paper)) shadeFetus(sheet, fetus, ctg.uc);
}

function shadeFetus(sheet: Sheet, { events, trace, ink, offsetBpm, baseline }: StripFetus, uc: Float32Array): void {
  const toY = (bpm: number): number => sheet.rateY(bpm + offsetBpm);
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
      const [level] = traceLines(sheet, baseline, toY, event);
      if (!level) continue;
      for (const line of traceLines(sheet, trace, toY, event)) {
        sheet.pen.fill([...line, line[line.length - 2], level[level.length - 1], line[0], level[1]], ink, TINT);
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

type Owned<Event> = Event & { fetus: StripFetus };

export function labelEvents(sheet: Sheet, ctg: StripCtg): Words[] {
  const shown = stripFetuses(ctg, sheet.layout.paper)
    .flatMap((fetus) => fetus.events.filter((event) => sheet.shows(event)).map((event) => ({ ...event, fetus })))
    .sort((a, b) => a.start - b.start);
  labelExcursions(
    sheet,
    shown.filter((event) => 'bpm' in event).sort((a, b) => a.peak - b.peak),
  );
  const rows: EpisodeRow[] = [];
  return shown
    .filter((event): event is Owned<Episode> => !('peak' in event))
    .flatMap((episode) => labelEpisode(sheet, episode, rows) ?? []);
}

/** Above the paper, an arrow at each peak or nadir, with its twin and a deceleration's type where there is room. */
function labelExcursions(sheet: Sheet, excursions: readonly Owned<Acceleration | Deceleration>[]): void {
  const { bandBottom, rateTop, textSize } = sheet.layout;
  const y = (bandBottom + rateTop) / 2;
  excursions.forEach((event, e) => {
    if (!sheet.shows({ start: event.peak, end: event.peak })) return;
    const x = sheet.x(event.peak);
    const size = 0.3 * textSize;
    sheet.triangle(x, y, event.kind === 'acceleration' ? size : -size, event.fetus.ink);
    const room = sheet.x(excursions[e + 1]?.peak ?? Infinity) - x - 3.5 * size;
    const type =
      event.kind === 'deceleration' && event.type !== 'unclassified' ? DECELERATION_TYPE_NAMES[event.type] : '';
    const twin = event.fetus.name ?? '';
    const choices = [`${twin} ${type}`.trim(), twin.slice(-1) + type.slice(0, 1)];
    const text = choices.find((choice) => sheet.pen.measure(choice) <= room);
    if (text) sheet.pen.write(text, x + 2 * size, y, 'text');
  });
}

/** The last episode in a row: where its words end, and where it or they do. */
interface EpisodeRow {
  name: string;
  labelEnd: number;
  end: number;
}

function labelEpisode(sheet: Sheet, episode: Owned<Episode>, rows: EpisodeRow[]): Words | undefined {
  const { rateTop, ucTop, textSize } = sheet.layout;
  const [left, right] = [sheet.x(episode.start), sheet.x(episode.end)];
  const twin = isShared(episode.kind) ? undefined : episode.fetus.name;
  const name = twin ? `${twin}: ${eventName(episode)}` : eventName(episode);
  if (episode.kind === 'signal-loss') {
    const spare = right - left - sheet.pen.measure(name);
    // A twin's words keep clear of the other's trace, which is likely to be at a normal rate.
    const y = twin ? sheet.rateY(episode.fetus.ink === 'fhr' ? 195 : 185) : sheet.rateY(135);
    if (spare > textSize / 2) sheet.pen.write(name, left + spare / 2, y, 'textMuted');
    return;
  }
  const isUterine = episode.kind === 'tachysystole';
  // Episodes of one kind that follow closely share the first one's words.
  const shared = rows.findIndex((other) => other.name === name && other.labelEnd >= left);
  const row = isUterine ? 0 : shared >= 0 ? shared : freeRow(rows, left);
  const y = (isUterine ? ucTop : rateTop) + (2.2 + 1.3 * row) * textSize;
  const tick = textSize / 4;
  const bracket = [left, y + tick, left, y, right, y, right, y + tick];
  sheet.pen.stroke([bracket], 'text', sheet.hairline);
  if (shared >= 0) {
    rows[row].end = Math.max(rows[row].end, right);
    return;
  }
  const labelEnd = sheet.label(
    episode.kind.endsWith('coincidence') ? `? ${name}` : name,
    left + textSize / 2,
    y,
    'text',
  );
  if (isUterine) return;
  rows[row] = { name, labelEnd, end: Math.max(right, labelEnd) };
  return { row: row + 1, left, right: labelEnd };
}

function freeRow(rows: readonly EpisodeRow[], x: number): number {
  const row = rows.findIndex(({ end }) => end < x);
  return row < 0 ? rows.length : row;
}
