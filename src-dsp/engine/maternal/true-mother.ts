import { NARROW_HZ, type Train, WIDE_HZ } from '../common/shape.ts';
import { areCoupled, isSteady } from '../common/timing.ts';

/** Whether the second train is the mother's ordinary beat, and the first her ectopic beats or a large fetus. */
export function isTrueMother(second: Train, first: Train): boolean {
  if (second.beats.length < 6 || !isSteady(second.beats)) return false;
  const isCoupled = areCoupled(second.beats, first.beats);
  if (second.shape.frequencyHz > first.shape.frequencyHz)
    return first.shape.frequencyHz < WIDE_HZ && (isCoupled || !isSteady(first.beats));
  return !isCoupled && first.shape.frequencyHz > Math.max(NARROW_HZ, 1.25 * second.shape.frequencyHz);
}
