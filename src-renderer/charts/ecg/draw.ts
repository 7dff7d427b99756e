import { FETUSES, type HeartId } from '../../../src-dsp/model/fetus.ts';
import { formatElapsed } from '../../ui/format.ts';
import type { Surface } from '../surface.ts';
import { BOX_PX, type PlacedLane, yAt } from './lanes.ts';
import { PX_PER_MM, type TimeScale, timeTicks, xAt } from './scale.ts';

/** Above the lanes lie a row of fetal marks and a row of maternal ones. */
export const MARK_ROW_PX = 19;
export const AXIS_PX = 20;
export const HEART_COLOURS = { fetal: 'fhr', fetal2: 'fhr2', maternal: 'mhr' } as const;
/** Closer than this, beats' lines would hide the trace, and only ticks are drawn. */
const MIN_MARK_SPACING_PX = 14;

const CURSOR_WIDTH_PX = 9;

export interface BeatMark {
  seconds: number;
  /** Shown in place of the dot. */
  symbol?: string;
  /** Drawn hollow. */
  isDoubtful?: boolean;
}

export interface EcgSurface extends Surface {
  scale: TimeScale;
  lanes: PlacedLane[];
  /** The band that the lanes fill. */
  top: number;
  bottom: number;
}

const MARK_ROWS = ['maternal', ...FETUSES] as const;

/** The hearts that have a row of marks, from the top. */
export const markRows = (hasTwin: boolean): HeartId[] => MARK_ROWS.slice(0, hasTwin ? undefined : -1);

export const markRowsHeight = (rows: readonly HeartId[]): number => rows.length && rows.length * MARK_ROW_PX + 2;

export const markRowY = (heart: HeartId): number => (MARK_ROWS.indexOf(heart) + 0.5) * MARK_ROW_PX + 1;

export function drawVertical(
  { context }: Surface,
  x: number,
  from: number,
  to: number,
  colour: string,
  width = 1,
): void {
  context.fillStyle = colour;
  context.fillRect(Math.round(x - width / 2), from, width, to - from);
}

/** Text on a patch of paper, legible over any trace. */
export function drawLabel({ context, palette }: Surface, text: string, x: number, y: number, colour: string): number {
  const { width } = context.measureText(text);
  context.fillStyle = palette.paper;
  context.globalAlpha = 0.88;
  context.fillRect(x - 3, y - 8, width + 6, 16);
  context.globalAlpha = 1;
  context.fillStyle = colour;
  context.fillText(text, x, y);
  return width;
}

/** A translucent bar with a point at each end, which leaves the wave under it in view. */
export function drawCursorAt(surface: EcgSurface, seconds: number): void {
  const { context, palette, scale, top, bottom } = surface;
  const x = xAt(scale, seconds);
  context.globalAlpha = 0.2;
  drawVertical(surface, x, 0, bottom, palette.accent, CURSOR_WIDTH_PX);
  context.globalAlpha = 1;
  drawVertical(surface, x, top, top + 8, palette.accent, 2);
  drawVertical(surface, x, bottom - 8, bottom + 4, palette.accent, 2);
}

export function drawGrid(surface: EcgSurface): void {
  const { context, width, palette, scale, top, bottom } = surface;
  for (const [stepPx, colour] of [
    [PX_PER_MM, palette.gridMinor],
    [BOX_PX, palette.gridMajor],
  ] as const) {
    context.globalAlpha = 0.55;
    for (let x = xAt(scale, 0) % stepPx; x < width; x += stepPx) drawVertical(surface, x, top, bottom, colour);
    for (let y = top; y < bottom; y += stepPx) context.fillRect(0, Math.round(y), width, 1);
  }
  context.globalAlpha = 1;
}

export function drawTimeAxis(surface: Surface, scale: TimeScale, y: number): void {
  const { context, width, palette } = surface;
  const { seconds, decimals } = timeTicks(scale, width);
  context.font = `11px ${palette.font}`;
  context.textBaseline = 'middle';
  context.fillStyle = palette.gridMajor;
  context.fillRect(0, y, width, 1);
  for (const tick of seconds) {
    const [x, text] = [xAt(scale, tick), formatElapsed(tick, decimals)];
    drawVertical(surface, x, y, y + 6, palette.textMuted);
    if (x + 4 + context.measureText(text).width < width) context.fillText(text, x + 4, y + AXIS_PX / 2 + 1);
  }
}

function drawTrace({ context, palette, scale }: EcgSurface, lane: PlacedLane): void {
  const { startSeconds, stepSeconds, isExact, min, max } = lane.trace;
  const firstX = xAt(scale, startSeconds + (isExact ? 0 : stepSeconds / 2));
  const stepPx = stepSeconds * scale.pxPerSecond;
  const colour = palette[lane.colour ?? 'ecg'];
  if (isExact) {
    context.beginPath();
    for (let i = 0; i < min.length; i++) {
      if (Number.isNaN(min[i])) continue;
      if (Number.isNaN(min[i - 1])) context.moveTo(firstX + i * stepPx, yAt(lane, min[i]));
      else context.lineTo(firstX + i * stepPx, yAt(lane, min[i]));
    }
    context.strokeStyle = colour;
    context.lineJoin = 'bevel';
    context.stroke();
    return;
  }
  // Columns, each reaching to its neighbour: far quicker without a graphics card than a path that zigzags.
  context.fillStyle = colour;
  for (let i = 0; i < min.length; i++) {
    if (Number.isNaN(min[i])) continue;
    const high = yAt(lane, min[i - 1] > max[i] ? min[i - 1] : max[i]);
    const low = yAt(lane, max[i - 1] < min[i] ? max[i - 1] : min[i]);
    context.fillRect(firstX + (i - 0.5) * stepPx, high - 0.5, stepPx, low - high + 1);
  }
}

export function drawTraces(surface: EcgSurface): void {
  const { context, width, lanes, top, bottom } = surface;
  context.save();
  context.beginPath();
  context.rect(0, top, width, bottom - top);
  context.clip();
  for (const lane of lanes) drawTrace(surface, lane);
  context.restore();
}

/** Fetal beats are round and maternal ones square, so that colour is not the only sign. */
export function drawBeats(surface: EcgSurface, heart: HeartId, beats: readonly BeatMark[]): void {
  const { context, width, palette, scale, top, bottom } = surface;
  const colour = palette[HEART_COLOURS[heart]];
  const y = markRowY(heart);
  const isCrowded = beats.length * MIN_MARK_SPACING_PX > width;
  context.font = `650 12px ${palette.font}`;
  context.strokeStyle = colour;
  context.fillStyle = colour;
  context.lineWidth = 1.5;
  const lines = new Path2D();
  for (const { seconds, symbol, isDoubtful } of beats) {
    const x = xAt(scale, seconds);
    if (isCrowded) {
      drawVertical(surface, x, y - 4, y + 4, colour);
      continue;
    }
    lines.moveTo(Math.floor(x) + 0.5, top);
    lines.lineTo(Math.floor(x) + 0.5, bottom);
    context.beginPath();
    if (symbol) context.fillText(symbol, x - context.measureText(symbol).width / 2, y + 0.5);
    else if (heart !== 'maternal') context.arc(x, y, 3.25, 0, 2 * Math.PI);
    else context.rect(x - 2.75, y - 2.75, 5.5, 5.5);
    context.stroke();
    if (!isDoubtful) context.fill();
  }
  context.lineWidth = 1;
  // Dotted, since a solid line would pass for a spike in the trace.
  context.setLineDash([2, 5]);
  context.globalAlpha = heart === 'maternal' ? 0.4 : 0.6;
  context.stroke(lines);
  context.globalAlpha = 1;
  context.setLineDash([]);
}
