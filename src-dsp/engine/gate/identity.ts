// Which of two trains of beats is whose. Where that is unclear, no fetus is shown.
import { median } from '../../signal/statistics.ts';
import { positionsIn } from '../common/found-beat.ts';
import type { Lead } from '../common/lead.ts';
import { NARROW_HZ, shapeOf, type Train, WIDE_HZ } from '../common/shape.ts';
import { areCoupled, followsMother, intervalsOf, isSteady, SLOW_INTERVAL, SLOWEST_MOTHER } from '../common/timing.ts';
import type { Mother } from '../maternal/mother.ts';
import { staysNearTicks } from './clock.ts';
import type { Fit } from './fit.ts';

/** Two hearts beat at the same time. A train that mostly fills the gaps in hers is she, with another shape. */
const LEAST_ACCOMPANIED_SHARE = 0.5;
/** An unsteady train with less power over the noise than this may be the noise, and the "fetus" the only heart. */
const PLAIN_MOTHER_POWER = 10;
/** Against her height. Her ectopic beats are seldom smaller, and a fetus is seldom larger. */
const LARGE_SIZE = 0.4;
/** A fetus that dwarfs its mother stands far out of the noise. */
const LARGER_FETUS_EVIDENCE_PER_BEAT = 3.5;
/** Rates this far apart tell the hearts apart: closer, a window's medians can change places. */
const DISTINCT_RATE_RATIO = 1.1;
/** Slow sampling and the noise in a faint average make a fetal complex measure down to this. */
const WIDEST_FETUS_HZ = 0.85 * WIDE_HZ;
/** Frequencies against hers. A large fetus must be no wider than she is, within the error of measuring. */
const NO_WIDER = 0.95;
/** And this much narrower where nothing else tells the two apart, which is more than her own beats vary. */
const PLAINLY_NARROWER = 1.15;
/** Half-way between two fetal beats the average is flat. Flutter waves have this share of their power there, or more. */
const FLUTTER_POWER_SHARE = 0.25;
/** Pacing pulses measure this or more, and hardly any fetus does. Sampling moves their marks too much for the clock test. */
const NEEDLE_HZ = 49;

function isAccompanied(beats: readonly number[], maternal: readonly number[]): boolean {
  const accompanied = beats.filter((beat) => maternal.some((hers) => Math.abs(hers - beat) < SLOWEST_MOTHER));
  return accompanied.length >= LEAST_ACCOMPANIED_SHARE * beats.length && !followsMother(accompanied, maternal);
}

/** Whether the complexes are crests of a steady wave, such as her atrial flutter. */
function isWave(leads: readonly Lead[], { beats, shape }: Train): boolean {
  const halfways = beats.slice(1).map((beat, i) => (beat + beats[i]) / 2);
  return shapeOf(leads, halfways).powerOverNoise > FLUTTER_POWER_SHARE * shape.powerOverNoise;
}

/** Whether a train in the mother-cancelled leads is a second heart and the smaller one, and not a part of her ECG. */
export function looksFetal(leads: readonly Lead[], fetal: Train, mother: Mother, { evidence, match }: Fit): boolean {
  const maternal = positionsIn(mother.beats);
  const { frequencyHz, heights } = fetal.shape;
  const narrowness = frequencyHz / mother.shape.frequencyHz;
  const [fetalInterval, maternalInterval] = [fetal.beats, maternal].map((beats) => median(intervalsOf(beats)));
  const size = Math.max(...heights) / Math.max(...mother.shape.heights.slice(0, heights.length));
  const isLarge = size > LARGE_SIZE;
  const isSlow = fetalInterval > SLOW_INTERVAL;
  const isIndependent = !areCoupled(fetal.beats, maternal);
  const isMotherSteady = isSteady(maternal);
  if (!(maternalInterval < SLOWEST_MOTHER) || !(isMotherSteady || mother.power > PLAIN_MOTHER_POWER)) return false;
  if (!isAccompanied(fetal.beats, maternal) || (frequencyHz < NARROW_HZ && isWave(leads, fetal))) return false;
  if (frequencyHz > NEEDLE_HZ && staysNearTicks(fetal.beats)) return false;
  // Her own size at her own rate is she with another shape, such as a paced beat, unless it was the fetus before.
  const isAtHerRate = Math.abs(Math.log(fetalInterval / maternalInterval)) < Math.log(DISTINCT_RATE_RATIO);
  if (isLarge && isSlow && isAtHerRate && !match.isKnownShape) return false;
  // Else it is her own QRS, too distorted to be found, and what was taken for her is her P or T wave.
  if (size > 1 && !(isIndependent && evidence > LARGER_FETUS_EVIDENCE_PER_BEAT * fetal.beats.length)) return false;
  // In the everyday case the rhythms tell the hearts apart, and the shape need only not contradict them.
  if (isIndependent && isMotherSteady && !isSlow && maternalInterval > DISTINCT_RATE_RATIO * fetalInterval) {
    return frequencyHz > WIDEST_FETUS_HZ && (!isLarge || narrowness > NO_WIDER);
  }
  // Otherwise the two trains may be the wrong way round, or be her ordinary and her ectopic beats.
  const mayBeSwapped = isLarge || maternalInterval < Math.min(fetalInterval, SLOW_INTERVAL);
  if (frequencyHz < WIDE_HZ || (mayBeSwapped && narrowness < PLAINLY_NARROWER)) return false;
  return frequencyHz > NARROW_HZ || (isIndependent && (isMotherSteady || !(isLarge || isSlow)));
}
