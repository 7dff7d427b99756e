// What the editor draws over the leads.
import type { RouteOutput } from '../../src-main/app/routes.ts';
import type { Dispute } from '../../src-main/archive/studies/adjudication.ts';
import { LONG_INTERVAL_RATIO, type Entry } from '../../src-dsp/model/annotation.ts';
import type { HeartId } from '../../src-dsp/model/fetus.ts';
import { markSymbol, NORMAL_BEAT, NOTE } from '../../src-dsp/model/mark.ts';
import type { Stretch } from '../../src-dsp/model/stretch.ts';
import { drawCursorAt, drawLabel, drawVertical, type EcgSurface, HEART_COLOURS, markRowY } from '../charts/ecg/draw.ts';
import { valueAt, yAt } from '../charts/ecg/lanes.ts';
import { xAt } from '../charts/ecg/scale.ts';
import { formatNumber } from '../ui/format.ts';

export type Marks = RouteOutput<'annotation.marks'>;

/** An interval's figure needs this much room between its beats. */
const INTERVAL_LABEL_PX = 34;
/** So that a disagreement about one beat has a width. */
const DISPUTE_MARGIN_SECONDS = 0.12;
/** The calipers give a rate only for a time that could be a heart period. */
const HEART_PERIOD_SECONDS = { shortest: 0.15, longest: 3 };

function shade(
  surface: EcgSurface,
  from: number,
  to: number,
  colour: string,
  alpha: number,
  top = 0,
  bottom = surface.bottom,
): number {
  const { context, scale, width } = surface;
  const left = Math.max(0, xAt(scale, from));
  context.fillStyle = colour;
  context.globalAlpha = alpha;
  context.fillRect(left, top, Math.max(1, Math.min(width, xAt(scale, to)) - left), bottom - top);
  context.globalAlpha = 1;
  return left;
}

function drawSpansAndNotes(surface: EcgSurface, { spans, notes, reviewed }: Marks): void {
  const { context, palette, scale, top, bottom } = surface;
  const colours = new Map([
    ['contraction', palette.uc],
    ['fetal movement', palette.fhr],
  ]);
  context.font = `600 11px ${palette.font}`;
  for (const { seconds, endSeconds = seconds } of reviewed)
    shade(surface, seconds, endSeconds, palette.accent, 1, bottom - 1, bottom + 3);
  spans.forEach(({ seconds, endSeconds = seconds, text = '' }, index) => {
    const colour = colours.get(text) ?? palette.textMuted;
    const left = shade(surface, seconds, endSeconds, colour, 0.14, top);
    const isRoomy = (endSeconds - seconds) * scale.pxPerSecond > INTERVAL_LABEL_PX;
    if (isRoomy) drawLabel(surface, text, left + 6, bottom - 12 - 17 * (index % 2), colour);
  });
  let freeX = -Infinity;
  for (const { seconds, code, text = '' } of notes) {
    const x = xAt(scale, seconds);
    drawVertical(surface, x, bottom - 54, bottom, palette.text);
    const label = code === NOTE ? text : `${markSymbol(code)} ${text}`;
    if (x > freeX) freeX = x + 8 + drawLabel(surface, label, x + 5, bottom - 46, palette.text);
  }
}

function drawIntervals({ context, palette, scale }: EcgSurface, heart: HeartId, beats: readonly Entry[]): void {
  context.font = `10px ${palette.font}`;
  context.fillStyle = palette.textMuted;
  context.textAlign = 'center';
  for (let i = 1; i < beats.length; i++) {
    const [from, to] = [beats[i - 1].seconds, beats[i].seconds];
    // The middle of a long interval is where the ring of its missing beat goes.
    const isLong = i > 1 && to - from > LONG_INTERVAL_RATIO * (from - beats[i - 2].seconds);
    const x = xAt(scale, from + (to - from) * (isLong ? 0.25 : 0.5));
    if ((to - from) * scale.pxPerSecond >= INTERVAL_LABEL_PX)
      context.fillText(String(Math.round(1000 * (to - from))), x, markRowY(heart) + 0.5);
  }
  context.textAlign = 'left';
}

/** The other set's beats point up from under the row of marks. */
function drawOtherSet({ context, palette, scale, top }: EcgSurface, beats: readonly Entry[]): void {
  context.fillStyle = palette.text;
  context.beginPath();
  for (const { seconds } of beats) {
    const x = xAt(scale, seconds);
    context.moveTo(x, top - 2);
    context.lineTo(x + 4, top + 5);
    context.lineTo(x - 4, top + 5);
  }
  context.fill();
}

export function drawMarks(surface: EcgSurface, heart: HeartId, marks: Marks): void {
  const { context, palette, scale } = surface;
  drawSpansAndNotes(surface, marks);
  drawIntervals(surface, heart, marks[heart]);
  drawOtherSet(surface, marks.other);
  context.strokeStyle = palette.text;
  context.setLineDash([2.5, 2]);
  for (const { seconds } of marks.doubts) {
    context.beginPath();
    context.arc(xAt(scale, seconds), markRowY(heart), 7.5, 0, 2 * Math.PI);
    context.stroke();
  }
  context.setLineDash([]);
  context.font = `11px ${palette.font}`;
  if (marks.isCrowded) drawLabel(surface, 'Zoom in to see the beats', 10, markRowY(heart), palette.textMuted);
}

/** Each annotator's beats hang from a row of their own, under the key that takes them. */
export function drawDispute(surface: EcgSurface, { startSeconds, endSeconds, versions }: Dispute): void {
  const { context, palette, scale, top, bottom } = surface;
  shade(
    surface,
    startSeconds - DISPUTE_MARGIN_SECONDS,
    endSeconds + DISPUTE_MARGIN_SECONDS,
    palette.textMuted,
    0.12,
    top,
  );
  context.font = `650 12px ${palette.font}`;
  versions.forEach(({ annotator, beats }, row) => {
    const colour = palette.series[annotator % palette.series.length];
    const y = top + 20 + 18 * row;
    context.globalAlpha = 0.45;
    for (const { seconds } of beats) drawVertical(surface, xAt(scale, seconds), y, bottom, colour);
    context.globalAlpha = 1;
    for (const { seconds, code } of beats) {
      const label = `${annotator + 1}${code === NORMAL_BEAT ? '' : ` ${markSymbol(code)}`}`;
      drawLabel(surface, label, xAt(scale, seconds) - 3.5, y, colour);
    }
  });
}

export function drawCursor(
  surface: EcgSurface,
  heart: HeartId,
  seconds: number,
  isOnBeat: boolean,
  selection?: Stretch,
): void {
  const { context, palette, scale } = surface;
  const x = xAt(scale, seconds);
  if (selection) shade(surface, selection.startSeconds, selection.endSeconds, palette.accent, 0.16);
  drawCursorAt(surface, seconds);
  if (!isOnBeat) return;
  context.strokeStyle = palette[HEART_COLOURS[heart]];
  context.lineWidth = 2;
  context.beginPath();
  context.roundRect(x - 9, markRowY(heart) - 9, 18, 18, 5);
  context.stroke();
  context.lineWidth = 1;
}

/** Measures time, the rate that it would mean as a heart period, and height on the highlighted lead. */
export function drawCalipers(surface: EcgSurface, fromSeconds: number, toSeconds: number): void {
  const { context, palette, scale, lanes, top, bottom, width } = surface;
  const lane = lanes.find(({ isActive }) => isActive);
  const [fromX, toX] = [xAt(scale, fromSeconds), xAt(scale, toSeconds)];
  const seconds = Math.abs(toSeconds - fromSeconds);
  const y = lane ? lane.top + lane.height - 6 : (top + bottom) / 2;
  drawVertical(surface, fromX, top, bottom, palette.text);
  context.fillRect(Math.min(fromX, toX), Math.round(y), Math.abs(toX - fromX), 1);

  const readings = [`${formatNumber(1000 * seconds)} ms`];
  if (seconds > HEART_PERIOD_SECONDS.shortest && seconds < HEART_PERIOD_SECONDS.longest)
    readings.push(`${formatNumber(60 / seconds)} bpm`);
  if (lane) {
    const [from, to] = [valueAt(lane.trace, fromSeconds), valueAt(lane.trace, toSeconds)];
    context.fillRect(fromX - 3, yAt(lane, from) - 3, 6, 6);
    context.fillRect(toX - 3, yAt(lane, to) - 3, 6, 6);
    if (Number.isFinite(to - from)) readings.push(`${formatNumber(to - from, 1)} ${lane.unit}`);
  }
  const text = readings.join(' · ');
  context.font = `650 13px ${palette.font}`;
  drawLabel(
    surface,
    text,
    Math.min(Math.max(fromX, toX) + 10, width - context.measureText(text).width - 8),
    y,
    palette.text,
  );
}
