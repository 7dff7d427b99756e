import { type Span, TRACE_RATE_HZ, TRACE_SOURCE_NAMES } from '../model/ctg.ts';
import type { Ink, Sheet, StripCtg } from './sheet.ts';

/** In hairlines. The mother's is the finer, so that the two differ in black and white too. */
const LINE_WIDTHS = { fhr: 1.5, fhr2: 1.2, mhr: 0.9, uc: 1.4 };

function indexesIn(sheet: Sheet, trace: Float32Array, { start, end }: Span = sheet.view): [number, number] {
  const first = Math.max(0, Math.ceil(Math.max(start, sheet.view.start) * TRACE_RATE_HZ));
  return [first, Math.min(trace.length, Math.floor(Math.min(end, sheet.view.end) * TRACE_RATE_HZ) + 1)];
}

/** One line for each unbroken run of samples. `toY` gives NaN for a sample that is not to be drawn. */
export function traceLines(sheet: Sheet, trace: Float32Array, toY: (value: number) => number, span?: Span): number[][] {
  const lines: number[][] = [];
  let line: number[] | undefined;
  const [first, end] = indexesIn(sheet, trace, span);
  for (let i = first; i < end; i++) {
    const [x, y] = [sheet.x(i / TRACE_RATE_HZ), toY(trace[i])];
    if (Number.isNaN(y)) line = undefined;
    else if (line) line.push(x, y);
    // A lone sample is still a dot.
    else lines.push((line = [x, y, sheet.x((i + 0.5) / TRACE_RATE_HZ), y]));
  }
  return lines;
}

export function drawTraces(sheet: Sheet, ctg: StripCtg): void {
  const { pen, hairline, layout } = sheet;
  const onScale = (bpm: number): number => (bpm < layout.lowBpm || bpm > layout.highBpm ? NaN : sheet.rateY(bpm));
  if (ctg.baseline) pen.stroke(traceLines(sheet, ctg.baseline, onScale), 'textMuted', 0.8 * hairline, 4 * hairline);
  const second = ctg.sensors?.secondFhr;
  if (second) {
    pen.stroke(traceLines(sheet, second, onScale), 'text', LINE_WIDTHS.fhr2 * hairline);
    drawOffScale(sheet, second, 'text');
  }
  for (const heart of ['mhr', 'fhr'] as const) {
    pen.stroke(traceLines(sheet, ctg[heart], onScale), heart, LINE_WIDTHS[heart] * hairline);
    drawOffScale(sheet, ctg[heart], heart);
  }
  if (!layout.hasUc) return;
  const lines = traceLines(sheet, ctg.uc, (units) => sheet.ucY(units));
  pen.stroke(lines, 'uc', LINE_WIDTHS.uc * hairline);
}

/** A rate off the paper is shown by arrows and its number: a line along the edge would be a false rate. */
function drawOffScale(sheet: Sheet, trace: Float32Array, heart: Ink): void {
  const { lowBpm, highBpm, textSize } = sheet.layout;
  const [first, end] = indexesIn(sheet, trace);
  let arrowX = -Infinity;
  let labelEnd = -Infinity;
  for (let i = first; i < end; i++) {
    const x = sheet.x(i / TRACE_RATE_HZ);
    if (!(trace[i] < lowBpm || trace[i] > highBpm) || x < arrowX + 0.7 * textSize) continue;
    const inwards = trace[i] > highBpm ? textSize : -textSize;
    const edge = sheet.rateY(trace[i]);
    sheet.triangle(x, edge + inwards / 4, inwards / 4, heart);
    const isRun = x < arrowX + textSize;
    if (isRun && x > labelEnd + 4 * textSize)
      labelEnd = sheet.label(trace[i].toFixed(0), x, edge + 1.2 * inwards, heart);
    arrowX = x;
  }
}

/** Names each trace and its source, in its own ink, in the corner that a trace reaches last. */
export function drawLegend(sheet: Sheet, { sources, ucNote, sensors }: StripCtg): void {
  const { pen, layout } = sheet;
  const { left, rateBottom, ucTop, textSize, hasUc } = layout;
  const traces = (['uc', 'mhr', 'fhr'] as const).filter((trace) =>
    trace === 'uc' ? hasUc : sources?.[trace] !== null,
  );
  const full = traces.map((trace) => {
    const source = sources?.[trace] ? ` · ${TRACE_SOURCE_NAMES[sources[trace]]}` : '';
    return `${trace.toUpperCase()}${source}${trace === 'uc' ? ', relative' : ''}`;
  });
  const hasRoom = pen.measure(full.join('')) + 2 * textSize * traces.length < sheet.right - left;
  const y = rateBottom - 0.8 * textSize;
  let x = sheet.right;
  traces.forEach((trace, t) => {
    const name = hasRoom ? full[t] : trace.toUpperCase();
    x -= pen.measure(name) + 2 * textSize;
    pen.stroke([[x, y, x + textSize, y]], trace, LINE_WIDTHS[trace] * sheet.hairline);
    sheet.label(name, x + 1.4 * textSize, y, trace);
  });
  if (sensors?.secondFhr) {
    const name = 'Second FHR, not read';
    const [left, above] = [sheet.right - pen.measure(name) - 2 * textSize, y - 1.3 * textSize];
    pen.stroke([[left, above, left + textSize, above]], 'text', LINE_WIDTHS.fhr2 * sheet.hairline);
    sheet.label(name, left + 1.4 * textSize, above, 'text');
  }
  if (!hasUc) pen.write(ucNote ?? 'No uterine activity is known.', left, ucTop + textSize / 2, 'textMuted');
}
