import { TRACE_RATE_HZ } from '../model/ctg.ts';
import { labelEvents, shadeEvents } from './annotations.ts';
import { drawClassBand } from './class-band.ts';
import { drawMarks } from './marks.ts';
import { drawEnd, drawGrid, drawTimes } from './grid.ts';
import type { Sheet, StripCtg, StripMark } from './sheet.ts';
import { drawLegend, drawTraces, nameTwins } from './traces.ts';

interface StripExtras {
  marks: readonly StripMark[];
  /** The time of day, where the recording's start is known. */
  clockAt?: (seconds: number) => string;
  isRunning?: boolean;
}

/** The strip, drawn by this one routine on every screen and in the report. */
export function drawStrip(sheet: Sheet, ctg: StripCtg, { marks, clockAt, isRunning }: StripExtras): void {
  drawGrid(sheet);
  drawTimes(sheet, clockAt);
  if (!isRunning) drawEnd(sheet, ctg.fhr.length / TRACE_RATE_HZ);
  if (ctg.band) drawClassBand(sheet, ctg.band);
  shadeEvents(sheet, ctg);
  // Words go under the traces, so that they never hide a rate.
  drawLegend(sheet, ctg);
  nameTwins(sheet, ctg);
  drawMarks(sheet, marks, labelEvents(sheet, ctg));
  drawTraces(sheet, ctg);
}
