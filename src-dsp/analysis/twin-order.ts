// An engine numbers the twins as it finds them. This keeps the numbers that an earlier engine gave.
import type { Beat } from '../model/detection.ts';
import type { Fetus } from '../model/fetus.ts';
import { matchBeats } from '../scoring/match.ts';

type Timed = Pick<Beat, 'seconds'>;

export type TwinBeats = Record<Fetus, readonly Beat[]>;

/** Two engines place one beat this near each other. Another heart's falls so near about one time in seven. */
const SAME_BEAT_SECONDS = 0.03;
/** One order must pair this many more beats than the other, and this many times as many. */
const MIN_LEAD_BEATS = 6;
const MIN_LEAD_RATIO = 1.5;

function pairCount(...lists: [readonly Timed[], readonly Timed[]]): number {
  const [earlier, later] = lists.map((beats) => beats.map(({ seconds }) => seconds));
  return matchBeats(earlier, later, SAME_BEAT_SECONDS).pairs.length;
}

/** Whether beats that were found for one twin are the other's: most of them fall on its beats. */
export function belongToOther(found: readonly Timed[], other: readonly Timed[]): boolean {
  return pairCount(other, found) > Math.max(MIN_LEAD_BEATS, found.length / 2);
}

/** How two results for the same stretch number the twins. Undefined where their beats do not tell. */
export function twinOrder(earlier: TwinBeats, later: TwinBeats): 'same' | 'swapped' | undefined {
  const same = pairCount(earlier.fetal, later.fetal) + pairCount(earlier.fetal2, later.fetal2);
  const swapped = pairCount(earlier.fetal, later.fetal2) + pairCount(earlier.fetal2, later.fetal);
  const [fewer, more] = [Math.min(same, swapped), Math.max(same, swapped)];
  if (more < fewer + MIN_LEAD_BEATS || more < fewer * MIN_LEAD_RATIO) return undefined;
  return more === same ? 'same' : 'swapped';
}
