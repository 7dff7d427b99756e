import type { AlarmKind, AlarmSettings } from '../model/alarm.ts';
import { median } from '../signal/statistics.ts';

/** What the monitor shows at one moment. */
export interface Observation {
  seconds: number;
  /** Null where the signal supports no rate. */
  fhr: number | null;
  mhr: number | null;
  /** False for a device that has no way to see the fetus. */
  expectsFhr: boolean;
  /** The names of the leads or electrodes that give no signal. */
  leadsOff: readonly string[];
  /** The titles of the recorder's own alarms. */
  faults: readonly string[];
}

export interface Condition {
  /** Null where it cannot be told, as when a rate is missing. */
  holds: boolean | null;
  delaySeconds: number;
  detail: string;
}

/** A brief drop of the link mends itself. */
const FAULT_DELAY_SECONDS = 3;

export function conditionsOf(
  { fhr, mhr, expectsFhr, leadsOff, faults }: Observation,
  levelBpm: number | null,
  settings: AlarmSettings,
): Record<AlarmKind, Condition> {
  const beyond = (bpm: number | null, side: 'under' | 'over', limit: number, delaySeconds: number): Condition => ({
    // Rounded as the numeral is, so that the alarm never contradicts it.
    holds: bpm === null ? null : side === 'under' ? Math.round(bpm) < limit : Math.round(bpm) > limit,
    delaySeconds,
    detail: `${Math.round(bpm ?? 0)} bpm, ${side} the limit of ${limit}`,
  });
  return {
    'fhr-low': beyond(fhr, 'under', settings.fhrLowBpm, settings.fhrLowSeconds),
    'fhr-high': beyond(fhr, 'over', settings.fhrHighBpm, settings.fhrHighSeconds),
    'mhr-low': beyond(mhr, 'under', settings.mhrLowBpm, settings.mhrLowSeconds),
    'mhr-high': beyond(mhr, 'over', settings.mhrHighBpm, settings.mhrHighSeconds),
    'prolonged-deceleration': {
      holds: fhr === null ? null : levelBpm !== null && fhr < levelBpm - settings.decelerationBpm,
      delaySeconds: settings.decelerationSeconds,
      detail: `${Math.round(fhr ?? 0)} bpm, down from ${Math.round(levelBpm ?? 0)}`,
    },
    coincidence: {
      holds: fhr === null || mhr === null ? null : Math.abs(fhr - mhr) <= settings.coincidenceBpm,
      delaySeconds: settings.coincidenceSeconds,
      detail: "The fetal rate may be the mother's: confirm it another way",
    },
    'signal-loss': {
      holds: expectsFhr && fhr === null,
      delaySeconds: settings.signalLossSeconds,
      detail: 'Check the electrodes, and listen to the fetal heart',
    },
    'lead-off': { holds: leadsOff.length > 0, delaySeconds: settings.leadOffSeconds, detail: leadsOff.join(', ') },
    device: { holds: faults.length > 0, delaySeconds: FAULT_DELAY_SECONDS, detail: faults.join(', ') },
  };
}

/** By the guidelines, a rate that has lasted ten minutes is the new baseline. */
const LEVEL_SECONDS = 600;
const MIN_LEVEL_SECONDS = 60;

/**
 * The rate that a deceleration falls from. Unlike the baseline that is drawn it looks only backwards, and stands
 * still during a fall, which so cannot drag it down.
 */
export class RecentLevel {
  bpm: number | null = null;
  private rates: { seconds: number; bpm: number }[] = [];
  private fallen: typeof this.rates = [];
  private lastSeconds = -Infinity;

  take(seconds: number, bpm: number | null, fallBpm: number): void {
    if (bpm === null || seconds < this.lastSeconds + 1) return;
    this.lastSeconds = seconds;
    if (this.bpm !== null && bpm < this.bpm - fallBpm) {
      this.fallen.push({ seconds, bpm });
      if (seconds - this.fallen[0].seconds < LEVEL_SECONDS) return;
      this.rates = this.fallen;
    } else {
      this.rates = [...this.rates.filter((rate) => rate.seconds > seconds - 2 * LEVEL_SECONDS), { seconds, bpm }];
    }
    this.fallen = [];
    if (seconds - this.rates[0].seconds >= MIN_LEVEL_SECONDS) this.bpm = median(this.rates.map((rate) => rate.bpm));
  }
}
