import { drawMarks, labelEvents, shadeEvents } from './annotations.ts';
import { drawGrid, drawTimes } from './grid.ts';
import type { Sheet, StripCtg, StripMark } from './sheet.ts';
import { drawLegend, drawTraces } from './traces.ts';

/** The strip, drawn by this one routine on every screen and in the report. */
export function drawStrip(
  sheet: Sheet,
  ctg: StripCtg,
  marks: readonly StripMark[],
  clockAt?: (seconds: number) => string,
): void {
  drawGrid(sheet);
  drawTimes(sheet, clockAt);
  shadeEvents(sheet, ctg);
  // Words go under the traces, so that they never hide a rate.
  drawLegend(sheet, ctg);
  labelEvents(sheet, ctg);
  drawMarks(sheet, marks);
  drawTraces(sheet, ctg);
}
