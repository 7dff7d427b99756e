import type { ReadingContext } from '../../../src-dsp/ctg/find-events.ts';
import type { Platform } from '../../platform/platform.ts';
import { listEdits } from '../../storage/interpretations.ts';
import { describeVisit } from '../patients/visit.ts';

/** What the clinic knows that bears on a reading of the session from `startSeconds` on, with times counted from there. */
export function readingContext(
  services: Platform,
  id: string,
  startSeconds = 0,
): Required<Pick<ReadingContext, 'changes'>> & ReadingContext {
  const changes = listEdits(services.db, id)
    .filter(({ withdrawn, change }) => !withdrawn && change.end > startSeconds)
    .map(({ change }) => ({
      ...change,
      start: Math.max(0, change.start - startSeconds),
      end: change.end - startSeconds,
    }));
  const { kind, gestationDays, marks } = describeVisit(services, id);
  if (kind !== 'antenatal') return { changes };
  const felt = marks.filter((mark) => mark.kind === 'movement' && mark.seconds >= startSeconds).length;
  // Nobody could have marked a movement while a file was recorded elsewhere.
  const movements = felt || services.sessions.get(id).origin !== 'file' ? felt : undefined;
  return { changes, antenatal: { gestationDays, movements } };
}
