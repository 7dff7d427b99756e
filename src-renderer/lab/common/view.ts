import type { Stretch } from '../../../src-dsp/model/stretch.ts';

/** About what a sheet of ECG paper shows at its usual speed in the room that a plot has. */
export const VIEW_SECONDS = 5;

/** The start of the view nearest to a cursor that lies inside the stretch. */
export function viewStart(cursorSeconds: number, { startSeconds, endSeconds }: Stretch): number {
  return Math.max(startSeconds, Math.min(cursorSeconds, endSeconds - VIEW_SECONDS));
}
