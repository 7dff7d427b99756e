// Which of two trains of beats is whose. Where that is unclear, no fetus is shown.
import { median } from '../../signal/statistics.ts';
import { NARROW_HZ, type Train, WIDE_HZ } from '../common/shape.ts';
import { areCoupled, intervalsOf, isSteady, SLOW_INTERVAL, SLOWEST_MOTHER } from '../common/timing.ts';

/** A fetus that dwarfs its mother stands far out of the noise. */
const LARGER_FETUS_EVIDENCE_PER_BEAT = 3.5;

/** Whether a train of beats is a second heart and the smaller one, rather than another face of the mother. */
export function looksFetal(fetal: Train, maternal: Train, evidence: number): boolean {
  const { frequencyHz, heights } = fetal.shape;
  const narrowness = frequencyHz / maternal.shape.frequencyHz;
  const [fetalInterval, maternalInterval] = [fetal, maternal].map(({ beats }) => median(intervalsOf(beats)));
  const size = Math.max(...heights) / Math.max(...maternal.shape.heights.slice(0, heights.length));
  const isLarge = size > 0.4;
  const isSlow = fetalInterval > SLOW_INTERVAL;
  const isIndependent = !areCoupled(fetal.beats, maternal.beats);
  const isMotherSteady = isSteady(maternal.beats);
  if (!(maternalInterval < SLOWEST_MOTHER)) return false;
  // Else it is her own QRS, too distorted to be found, and what was taken for her is her P or T wave.
  if (size > 1 && !(isIndependent && evidence > LARGER_FETUS_EVIDENCE_PER_BEAT * fetal.beats.length)) return false;
  // In the everyday case the rhythms tell the hearts apart, and the shape need only not contradict them.
  if (isIndependent && isMotherSteady && !isSlow && maternalInterval > 1.1 * fetalInterval) {
    return frequencyHz > 0.85 * WIDE_HZ && (!isLarge || narrowness > 0.95);
  }
  // Otherwise the two trains may be the wrong way round, or be her ordinary and her ectopic beats.
  const mayBeSwapped = isLarge || maternalInterval < Math.min(fetalInterval, SLOW_INTERVAL);
  if (frequencyHz < WIDE_HZ || (mayBeSwapped && narrowness < 1.15)) return false;
  return frequencyHz > NARROW_HZ || (isIndependent && (isMotherSteady || !(isLarge || isSlow)));
}
