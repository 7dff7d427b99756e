import { type AlarmSettings, outOfLimits } from '../model/alarm-settings.ts';
import { median } from '../signal/statistics.ts';

/** By the guidelines, a rate that has lasted ten minutes is the new baseline. */
const LEVEL_SECONDS = 600;
const MIN_LEVEL_SECONDS = 60;
/** Falls and losses are counted over this long. */
export const WINDOW_SECONDS = 600;
/** The guidelines' shortest deceleration. */
const MIN_FALL_SECONDS = 15;
/** A fall is over once the rate has been back, or lost, for this long. */
const FALL_END_SECONDS = { back: 5, lost: 30 };
/** Whether the rate was falling as it was lost is judged on this much of it, so that one odd value decides nothing. */
const LAST_RATE_SECONDS = 4;
/** A rate this far under its level is falling, though it may still be within the limits. */
const STEEP_FALL_BPM = 30;
/** Fewer seconds of signal than this do not end a loss. */
const MIN_RETURN_SECONDS = 3;

interface Rate {
  seconds: number;
  bpm: number;
}

interface Fall {
  endSeconds: number;
  /** The time under the low limit. A very low rate counts double. */
  weightSeconds: number;
  lowestBpm: number;
}

/**
 * The rate that a deceleration falls from. Unlike the baseline that is drawn it looks only backwards, and stands
 * still during a fall, so that the fall does not lower it.
 */
class RecentLevel {
  bpm: number | null = null;
  private rates: Rate[] = [];
  private fallen: Rate[] = [];
  private lastSeconds = -Infinity;

  take(seconds: number, bpm: number, fallBpm: number): void {
    if (seconds < this.lastSeconds + 1) return;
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

/** What the alarms remember of the fetal rate: its level, its falls and its losses. */
export class RecentTrace {
  /** The rate at which the signal was lost, where that was during a fall. Null once the signal is back. */
  lostAtBpm: number | null = null;
  private readonly level = new RecentLevel();
  private lastRates: Rate[] = [];
  private fallsSoFar: Fall[] = [];
  private backSeconds = Infinity;
  private losses: { startSeconds: number; endSeconds: number }[] = [];
  private isLost = false;
  private returnedSeconds = 0;

  get levelBpm(): number | null {
    return this.level.bpm;
  }

  /** Those of the window, the one under way included. */
  get falls(): Fall[] {
    return this.fallsSoFar.filter(({ weightSeconds }) => weightSeconds >= MIN_FALL_SECONDS);
  }

  /** The share of the window without a rate, 0 to 100. Each loss counts up to `mostSeconds`. */
  lossPercent(seconds: number, mostSeconds: number): number {
    const lengths = this.losses.map(({ startSeconds, endSeconds }) =>
      Math.min(mostSeconds, endSeconds - Math.max(startSeconds, seconds - WINDOW_SECONDS)),
    );
    return (100 * lengths.reduce((sum, length) => sum + length, 0)) / WINDOW_SECONDS;
  }

  take(seconds: number, elapsed: number, bpm: number | null, isExpected: boolean, settings: AlarmSettings): void {
    const isRecent = ({ endSeconds }: { endSeconds: number }): boolean => endSeconds > seconds - WINDOW_SECONDS;
    this.fallsSoFar = this.fallsSoFar.filter(isRecent);
    this.losses = this.losses.filter(isRecent);
    if (bpm !== null) this.takeRate({ seconds, bpm }, elapsed, settings);
    else if (isExpected) this.takeLoss(seconds, elapsed, settings);
  }

  private takeRate({ seconds, bpm }: Rate, elapsed: number, settings: AlarmSettings): void {
    this.level.take(seconds, bpm, settings.decelerationBpm);
    this.lastRates = [...this.lastRates.filter((rate) => rate.seconds > seconds - LAST_RATE_SECONDS), { seconds, bpm }];
    this.isLost = false;
    this.returnedSeconds += elapsed;
    if (this.returnedSeconds >= MIN_RETURN_SECONDS) this.lostAtBpm = null;
    if (outOfLimits('fhr', bpm, settings) !== 'low') return void (this.backSeconds += elapsed);

    let fall = this.fallsSoFar.at(-1);
    if (!fall || this.backSeconds >= FALL_END_SECONDS.back || seconds - fall.endSeconds >= FALL_END_SECONDS.lost) {
      this.fallsSoFar.push((fall = { endSeconds: seconds, weightSeconds: 0, lowestBpm: bpm }));
    }
    this.backSeconds = 0;
    fall.endSeconds = seconds;
    fall.weightSeconds += bpm < settings.fhrVeryLowBpm ? 2 * elapsed : elapsed;
    fall.lowestBpm = Math.min(fall.lowestBpm, bpm);
  }

  private takeLoss(seconds: number, elapsed: number, settings: AlarmSettings): void {
    const loss = this.losses.at(-1);
    if (this.isLost && loss) return void (loss.endSeconds = seconds);
    this.losses.push({ startSeconds: seconds - elapsed, endSeconds: seconds });
    this.isLost = true;
    this.returnedSeconds = 0;
    if (this.lastRates.length === 0) return;
    const lastBpm = median(this.lastRates.map(({ bpm }) => bpm));
    const isSteep = this.levelBpm !== null && lastBpm < this.levelBpm - STEEP_FALL_BPM;
    if (isSteep || outOfLimits('fhr', lastBpm, settings) === 'low') this.lostAtBpm = lastBpm;
  }
}
