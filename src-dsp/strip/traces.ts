import { type Span, TRACE_RATE_HZ, TRACE_SOURCE_NAMES } from '../model/ctg.ts';
import { median } from '../signal/statistics.ts';
import { knownValues, sliceOf } from '../trace/series.ts';
import { type Ink, type Sheet, type StripCtg, type StripFetus, stripFetuses } from './sheet.ts';

/** In hairlines. The mother's is the finer, so that the two differ in black and white too. */
const LINE_WIDTHS = { fhr: 1.5, fhr2: 1.1, mhr: 0.9, uc: 1.4 };

/** In text sizes: how far apart a twin's names are at least, and the room that one takes. */
const NAME_SPACING = 18;
const NAME_WIDTH = 5;
/** In text sizes, from a name's middle to its trace. */
const NAME_GAP = 0.9;
/** Beside a trace that moves more than this, a name would stand far from most of it. */
const NAME_LEVEL_BPM = 25;
/** A trace has begun by then. */
const NAME_LEAD_SECONDS = 10;
/** In text sizes, between the arrows of a rate that is off the paper. */
const ARROW_SPACING = 0.7;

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

const isOnScale = ({ layout }: Sheet, bpm: number): boolean => bpm >= layout.lowBpm && bpm <= layout.highBpm;

export function drawTraces(sheet: Sheet, ctg: StripCtg): void {
  const { pen, hairline, layout } = sheet;
  const linesOf = (trace: Float32Array, offsetBpm: number): number[][] =>
    traceLines(sheet, trace, (bpm) => (isOnScale(sheet, bpm + offsetBpm) ? sheet.rateY(bpm + offsetBpm) : NaN));
  const fetuses = stripFetuses(ctg, layout.paper);
  for (const { baseline, offsetBpm } of fetuses) {
    if (baseline) pen.stroke(linesOf(baseline, offsetBpm), 'textMuted', 0.8 * hairline, 4 * hairline);
  }
  const mother = { trace: ctg.mhr, ink: 'mhr', offsetBpm: 0 } as const;
  for (const { trace, ink, offsetBpm } of [mother, ...fetuses.toReversed()]) {
    pen.stroke(linesOf(trace, offsetBpm), ink, LINE_WIDTHS[ink] * hairline);
    drawOffScale(sheet, trace, ink, offsetBpm);
  }
  if (!layout.hasUc) return;
  const lines = traceLines(sheet, ctg.uc, (units) => sheet.ucY(units));
  pen.stroke(lines, 'uc', LINE_WIDTHS.uc * hairline);
}

/** A rate off the paper is shown by arrows and its number: a line along the edge would be a false rate. */
function drawOffScale(sheet: Sheet, trace: Float32Array, heart: Ink, offsetBpm: number): void {
  const { textSize } = sheet.layout;
  const [lowBpm, highBpm] = [sheet.layout.lowBpm - offsetBpm, sheet.layout.highBpm - offsetBpm];
  const [first, end] = indexesIn(sheet, trace);
  let arrowX = -Infinity;
  let labelEnd = -Infinity;
  for (let i = first; i < end; i++) {
    const x = sheet.x(i / TRACE_RATE_HZ);
    if (!(trace[i] < lowBpm || trace[i] > highBpm) || x < arrowX + ARROW_SPACING * textSize) continue;
    const inwards = trace[i] > highBpm ? textSize : -textSize;
    const edge = sheet.rateY(trace[i] + offsetBpm);
    sheet.triangle(x, edge + inwards / 4, inwards / 4, heart);
    const isRun = x < arrowX + textSize;
    if (isRun && x > labelEnd + 4 * textSize)
      labelEnd = sheet.label(trace[i].toFixed(0), x, edge + 1.2 * inwards, heart);
    arrowX = x;
  }
}

const nameOf = ({ name = 'FHR', offsetBpm }: StripFetus): string => (offsetBpm ? `${name} +${offsetBpm}` : name);

/** Where a twin's name goes over a span; undefined where it could be taken for another trace's. */
function nameY(sheet: Sheet, twin: StripFetus, other: StripFetus, mhr: Float32Array, span: Span): number | undefined {
  const { textSize } = sheet.layout;
  const [own, ...others] = [twin, other, { trace: mhr, offsetBpm: 0 }].map(({ trace, offsetBpm }) =>
    knownValues(sliceOf(trace, span)).map((bpm) => bpm + offsetBpm),
  );
  const [lowBpm, highBpm] = [Math.min(...own), Math.max(...own)];
  if (!isOnScale(sheet, lowBpm) || !isOnScale(sheet, highBpm) || highBpm - lowBpm > NAME_LEVEL_BPM) return undefined;
  const isAbove = !(median(others[0]) > median(own));
  const y = isAbove ? sheet.rateY(highBpm) - NAME_GAP * textSize : sheet.rateY(lowBpm) + NAME_GAP * textSize;
  const isNear = (bpm: number): boolean => Math.abs(sheet.rateY(bpm) - y) < NAME_GAP * textSize;
  return others.some((rates) => rates.some(isNear)) ? undefined : y;
}

/** Writes each twin's name along its trace, on the side away from the other: colour is lost in a photocopy. */
export function nameTwins(sheet: Sheet, ctg: StripCtg): void {
  const { paper, textSize, unitsPerSecond } = sheet.layout;
  const twins = stripFetuses(ctg, paper);
  if (twins.length < 2) return;
  const stepSeconds = 60 * Math.ceil((NAME_SPACING * textSize) / (60 * unitsPerSecond));
  const widthSeconds = (NAME_WIDTH * textSize) / unitsPerSecond;
  for (let at = stepSeconds * Math.floor(sheet.view.start / stepSeconds); at < sheet.view.end; at += stepSeconds) {
    twins.forEach((twin, t) => {
      const end = Math.min(at + stepSeconds, sheet.view.end);
      for (let start = at + NAME_LEAD_SECONDS; start + widthSeconds <= end; start += widthSeconds / 2) {
        const y = nameY(sheet, twin, twins[1 - t], ctg.mhr, { start, end: start + widthSeconds });
        if (y === undefined) continue;
        if (start >= sheet.view.start) sheet.label(nameOf(twin), sheet.x(start), y, twin.ink);
        return;
      }
    });
  }
}

/** Names each trace and its source, in its own ink, in the corner that a trace reaches last. */
export function drawLegend(sheet: Sheet, ctg: StripCtg): void {
  const { pen, layout } = sheet;
  const { left, rateBottom, ucTop, textSize, hasUc, paper } = layout;
  const { sources, ucNote } = ctg;
  const from = (trace: 'fhr' | 'mhr' | 'uc'): string =>
    sources?.[trace] ? ` · ${TRACE_SOURCE_NAMES[sources[trace]]}` : '';
  const keys: { ink: keyof typeof LINE_WIDTHS; name: string; detail: string }[] = [];
  for (const fetus of sources?.fhr === null ? [] : stripFetuses(ctg, paper)) {
    keys.push({ ink: fetus.ink, name: nameOf(fetus), detail: fetus.offsetBpm ? ' bpm offset' : from('fhr') });
  }
  if (sources?.mhr !== null) keys.push({ ink: 'mhr', name: 'MHR', detail: from('mhr') });
  if (hasUc) keys.push({ ink: 'uc', name: 'UC', detail: `${from('uc')}, relative` });
  const fullWidth = pen.measure(keys.map(({ name, detail }) => name + detail).join('')) + 2 * textSize * keys.length;
  const y = rateBottom - 0.8 * textSize;
  let x = sheet.right;
  for (const { ink, name, detail } of keys.reverse()) {
    const text = fullWidth < sheet.right - left ? name + detail : name;
    x -= pen.measure(text) + 2 * textSize;
    pen.stroke([[x, y, x + textSize, y]], ink, LINE_WIDTHS[ink] * sheet.hairline);
    sheet.label(text, x + 1.4 * textSize, y, ink);
  }
  if (!hasUc) pen.write(ucNote ?? 'No uterine activity is known.', left, ucTop + textSize / 2, 'textMuted');
}
