import { type Episode, NORMAL_FHR_BPM, type Span, TRACE_RATE_HZ } from '../model/ctg.ts';
import { isKnown, joinSpans, secondsOf } from '../trace/series.ts';
import { LEAP_BPM } from './clean.ts';

/** The faster rate over the slower. Halving is 2, and the start of a tachyarrhythmia about 1.6. */
const MIN_RATIO = 1.35;
/** A detector may lose a few beats at the jump. */
const MAX_JUMP_SAMPLES = 6 * TRACE_RATE_HZ;
/** The rate holds for this long on both sides, within this share: the steep side of a deceleration does not. */
const HELD_SAMPLES = 8 * TRACE_RATE_HZ;
const HELD_SHARE = 0.1;
const MIN_HELD_SAMPLES = 0.75 * HELD_SAMPLES;
/** After a longer gap, nothing says that the new rate went on. */
const MAX_GAP_SAMPLES = 30 * TRACE_RATE_HZ;
const USUAL_BPM = (NORMAL_FHR_BPM.low + NORMAL_FHR_BPM.high) / 2;

function holds(side: Float32Array, bpm: number): boolean {
  const isNear = (other: number): boolean => Math.abs(other - bpm) <= HELD_SHARE * bpm;
  return side.filter(isNear).length >= MIN_HELD_SAMPLES;
}

/** The stretch from a jump, in one direction, for which the rate stays on that side of `middleBpm`. */
function stretchFrom(fhr: Float32Array, first: number, direction: 1 | -1, middleBpm: number): Span {
  const side = Math.sign(fhr[first] - middleBpm);
  let last = first;
  for (let i = first; i >= 0 && i < fhr.length && Math.abs(i - last) <= MAX_GAP_SAMPLES; i += direction) {
    if (!isKnown(fhr[i])) continue;
    if (Math.sign(fhr[i] - middleBpm) !== side) break;
    last = i;
  }
  return { start: Math.min(first, last) / TRACE_RATE_HZ, end: (Math.max(first, last) + 1) / TRACE_RATE_HZ };
}

/** Sudden, sustained jumps such as halving. Each event is the stretch spent at the less usual of the two rates. */
export function findAbruptChanges(fhr: Float32Array): Episode[] {
  const spans: Span[] = [];
  for (let i = 0, previous = -Infinity; i < fhr.length; i++) {
    if (!isKnown(fhr[i])) continue;
    const before = previous;
    previous = i;
    if (i - before > MAX_JUMP_SAMPLES) continue;
    const [from, to] = [fhr[before], fhr[i]];
    if (Math.abs(to - from) <= LEAP_BPM || Math.max(from / to, to / from) < MIN_RATIO) continue;
    const earlier = fhr.subarray(Math.max(0, before + 1 - HELD_SAMPLES), before + 1);
    if (!holds(earlier, from) || !holds(fhr.subarray(i, i + HELD_SAMPLES), to)) continue;
    const leaves = Math.abs(Math.log(to / USUAL_BPM)) > Math.abs(Math.log(from / USUAL_BPM));
    spans.push(stretchFrom(fhr, leaves ? i : before, leaves ? 1 : -1, (from + to) / 2));
  }
  return joinSpans(
    spans.sort((a, b) => a.start - b.start),
    0,
  )
    .filter((span) => secondsOf(span) * TRACE_RATE_HZ >= HELD_SAMPLES)
    .map((span) => ({ kind: 'abrupt-rate-change', ...span }));
}
