import { alarmMarks } from '../../../src-dsp/model/alarm.ts';
import type { Span } from '../../../src-dsp/model/ctg.ts';
import { describePaper, layPaper, type Paper, TWIN_OFFSET_BPM } from '../../../src-dsp/strip/paper.ts';
import { drawStrip } from '../../../src-dsp/strip/draw-strip.ts';
import { hasUterineTrace, Sheet, withBand } from '../../../src-dsp/strip/sheet.ts';
import { visitMarkLabel } from '../../../src-dsp/model/visit-mark.ts';
import type { ReportContent } from './content.ts';
import { BODY_FOOT, BODY_TOP, type ReportPage } from './frame.ts';
import { MARGIN, POINTS_PER_MM, type Printer } from './printer.ts';
import { clockOf, elapsed } from './times.ts';

const TEXT_SIZE = 7.5;
const HAIRLINE = 0.4;
const RULER_MM = 50;

/** The strip at the paper's true scale, a whole number of minutes to a sheet. */
export function stripPages(printer: Printer, content: ReportContent, paper: Paper, range: Span): ReportPage[] {
  const { startedAt } = content;
  const ctg = withBand(content.ctg);
  const layout = layPaper({
    paper,
    hasUc: hasUterineTrace(ctg),
    hasBand: Boolean(ctg.band),
    textSize: TEXT_SIZE,
    unitsPerMm: POINTS_PER_MM,
  });
  const sheetSeconds = 60 * Math.floor((printer.width - 2 * MARGIN - layout.left) / (60 * layout.unitsPerSecond));
  const marks = [
    ...content.marks.map((mark) => ({ seconds: mark.seconds, label: visitMarkLabel(mark) })),
    ...alarmMarks(content.alarmLog),
  ];
  const offset = ctg.fhr2 && paper.hasTwinOffset ? `  ·  FHR2 drawn ${TWIN_OFFSET_BPM} bpm high` : '';
  const first = 60 * Math.floor(range.start / 60);
  return Array.from({ length: Math.ceil((range.end - first) / sheetSeconds) }, (_, page) => {
    const view = { start: first + page * sheetSeconds, end: first + (page + 1) * sheetSeconds };
    return {
      title: `Strip from ${elapsed(view.start)}  ·  ${describePaper(paper)}${offset}`,
      draw() {
        const sheet = new Sheet(printer.pen(TEXT_SIZE), layout, view, HAIRLINE);
        printer.shifted(MARGIN, BODY_TOP + 4, () => drawStrip(sheet, ctg, { marks, clockAt: clockOf(startedAt) }));
        drawRuler(printer, MARGIN + layout.left, printer.height - BODY_FOOT - 8);
      },
    };
  });
}

/** A printer that scales the page changes every slope; this lets the reader check. */
function drawRuler(printer: Printer, left: number, y: number): void {
  const right = left + RULER_MM * POINTS_PER_MM;
  const pen = printer.pen(TEXT_SIZE);
  pen.stroke([[left, y - 3, left, y, right, y, right, y - 3]], 'text', HAIRLINE);
  const key = 'Arrows mark accelerations and decelerations; the dashed line is the baseline.';
  pen.write(`${RULER_MM} mm when printed at 100 %. ${key}`, right + 6, y - 1, 'textMuted');
}
