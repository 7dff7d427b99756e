import type { Entry } from '../model/annotation.ts';
import type { Agreement } from '../model/study.ts';
import { matchBeats } from '../scoring/match.ts';
import { timesOf } from './contents.ts';

/** Pooled over every pair of annotators. Neither is the reference, so every beat counts, wherever it lies. */
export function agreementOf(beatLists: readonly Entry[][]): Agreement {
  const agreement = { pairedBeats: 0, allBeats: 0, distanceSeconds: 0 };
  const times = beatLists.map(timesOf);
  times.forEach((one, index) => {
    for (const other of times.slice(index + 1)) {
      const { pairs } = matchBeats(one, other);
      agreement.pairedBeats += 2 * pairs.length;
      agreement.allBeats += one.length + other.length;
      for (const [a, b] of pairs) agreement.distanceSeconds += Math.abs(one[a] - other[b]);
    }
  });
  return agreement;
}
