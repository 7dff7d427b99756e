import { InputError } from '../model/input-error.ts';
import { type BeatScore, DEFAULT_MATCH_WINDOW_SECONDS, scoreBeats as scoreSorted } from '../scoring/match.ts';
import { checkNumbers, checkWithin } from './checks.ts';

/** A wider window is surely given in milliseconds. */
const MAX_WINDOW_SECONDS = 1;

function sortedTimes(name: string, seconds: ArrayLike<number>): Float64Array {
  checkNumbers(name, seconds);
  if (!Array.from(seconds).every(Number.isFinite)) throw new InputError(`${name} holds a time that is not a number.`);
  return Float64Array.from(seconds).sort();
}

/**
 * Pairs beat times one to one, within 50 ms by default, and gives sensitivity, precision and F1 in percent. Test beats
 * before, after or in a pause of over 2 s in the reference count neither way.
 */
export function scoreBeats(
  reference: ArrayLike<number>,
  test: ArrayLike<number>,
  windowSeconds = DEFAULT_MATCH_WINDOW_SECONDS,
): BeatScore {
  checkWithin('The window in seconds', windowSeconds, 0, MAX_WINDOW_SECONDS);
  return scoreSorted(sortedTimes('The reference', reference), sortedTimes('The test', test), windowSeconds);
}
