import { type Channel, microvoltsPerUnit } from '../../model/channel.ts';
import { TRACE_RATE_HZ, unknownTrace } from '../../model/ctg.ts';
import { isKnown, knownMedian, knownValues } from '../../trace/series.ts';
import { BandPower, type Powers } from './band-power.ts';
import { aboveRest, octavesAboveRest, toRelativeUnits } from './envelope.ts';
import { MIN_JUDGED_SECONDS, type UterineSensor } from './sensors.ts';
import { swampedSeconds } from './swamping.ts';

const REACH_SECONDS = 15;
const WEIGHTS = [
  ['slow', 0.2],
  ['low', 0.4],
  ['high', 0.4],
] as const;
/** Unfiltered leads hold at least this much of the burst band's power in the slow band, from baseline wander. */
const MIN_SLOW_POWER_RATIO = 0.2 ** 2;
/** With this much more power than the ECG, the burst band is there whatever became of the slow one. */
const SURE_BURST_POWER_RATIO = 2.5 ** 2;
/** Where less of the trace is left, what is left cannot be trusted either. */
const MIN_CLEAR_SHARE = 0.3;

/** The uterus's own electrical activity, from leads on the abdomen. */
export class Electrohysterogram implements UterineSensor {
  private readonly leads: { bands: BandPower; isInMicrovolts: boolean }[];

  constructor(channels: readonly Pick<Channel, 'rateHz' | 'unit'>[]) {
    this.leads = channels.map(({ rateHz, unit }) => ({
      bands: new BandPower(rateHz),
      isInMicrovolts: microvoltsPerUnit(unit) !== undefined,
    }));
  }

  push(signals: readonly Float32Array[]): void {
    this.leads.forEach(({ bands }, l) => bands.push(signals[l]));
  }

  traceFrom(second: number): Float32Array | string {
    const usable = this.leads
      .map(({ bands, isInMicrovolts }) => ({ powers: bands.powersFrom(second), isInMicrovolts }))
      .filter(({ powers }) => !isFilteredOut(powers));
    if (!usable.length)
      return "The recording's filters have removed the uterine band, so no contractions can be shown.";
    const length = Math.max(0, ...usable.map(({ powers }) => powers.burst.length));
    const [sums, clear, swamped] = [0, 1, 2].map(() => new Float32Array(length));
    for (const { powers, isInMicrovolts } of usable) {
      const rises = WEIGHTS.map(([band]) => octavesAboveRest(powers[band], REACH_SECONDS));
      const isSwamped = swampedSeconds(powers, REACH_SECONDS, isInMicrovolts);
      for (let s = 0; s < powers.burst.length; s++) {
        const rise = WEIGHTS.reduce((sum, [, weight], band) => sum + weight * rises[band][s], 0);
        if (!isKnown(rise)) continue;
        if (isSwamped[s]) swamped[s]++;
        else {
          sums[s] += rise;
          clear[s]++;
        }
      }
    }
    // What swamps half of the leads is in the others too, only smaller.
    const octaves = sums.map((sum, s) => (clear[s] > swamped[s] ? sum / clear[s] : NaN));
    const seenSeconds = clear.filter((count, s) => count + swamped[s] > 0).length;
    if (seenSeconds >= MIN_JUDGED_SECONDS && knownValues(octaves).length < MIN_CLEAR_SHARE * seenSeconds) {
      // A late stretch says nothing of the trace before it.
      if (second > 0) return unknownTrace(length * TRACE_RATE_HZ);
      return 'Movement, wander or the ECG swamps the uterine band, so no contractions can be shown.';
    }
    return toRelativeUnits(aboveRest(octaves));
  }
}

/** Judged from the signal, since few files state their filters and some state them wrongly. */
function isFilteredOut(powers: Powers): boolean {
  if (knownValues(powers.burst).length < MIN_JUDGED_SECONDS) return false;
  const [slow, burst, heart] = [powers.slow, powers.whole, powers.heart].map(knownMedian);
  return slow < MIN_SLOW_POWER_RATIO * burst && burst < SURE_BURST_POWER_RATIO * heart;
}
