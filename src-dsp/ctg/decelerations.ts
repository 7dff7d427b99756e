import { type Contraction, type Deceleration, type DecelerationType, PROLONGED_SECONDS } from '../model/ctg.ts';
import type { Excursion } from './excursions.ts';
import { secondsOf } from '../trace/series.ts';

/** FIGO and NICHD part an abrupt descent from a gradual one here. */
const ABRUPT_SECONDS = 30;
/** A nadir this near the contraction's peak is in step with it. */
const IN_STEP_SECONDS = 15;
/** A late deceleration may reach its nadir after its contraction has ended. */
const MAX_TRAIL_SECONDS = 45;

/** The contraction that a deceleration belongs to, if any. */
export function contractionOf(
  { peak }: { peak: number },
  contractions: readonly Contraction[],
): Contraction | undefined {
  const distance = (contraction: Contraction): number => Math.abs(contraction.peak + IN_STEP_SECONDS - peak);
  return contractions
    .filter(({ start, end }) => peak >= start - IN_STEP_SECONDS && peak <= end + MAX_TRAIL_SECONDS)
    .sort((a, b) => distance(a) - distance(b))[0];
}

function typeOf(fall: Excursion, contractions: readonly Contraction[]): DecelerationType {
  if (secondsOf(fall) > PROLONGED_SECONDS) return 'prolonged';
  if (fall.onsetSeconds < ABRUPT_SECONDS) return 'variable';
  const lagSeconds = fall.peak - (contractionOf(fall, contractions)?.peak ?? NaN);
  if (lagSeconds > IN_STEP_SECONDS) return 'late';
  return lagSeconds >= -IN_STEP_SECONDS ? 'early' : 'unclassified';
}

export function typeDecelerations(falls: readonly Excursion[], contractions: readonly Contraction[]): Deceleration[] {
  return falls.map((fall) => {
    const { start, end, peak, bpm } = fall;
    return { kind: 'deceleration', start, end, peak, bpm, type: typeOf(fall, contractions) };
  });
}
