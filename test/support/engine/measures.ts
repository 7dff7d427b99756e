import { matchBeats, scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { mean, median } from '../../../src-dsp/signal/statistics.ts';
import { type Case, runEngine, secondsOf } from './cases.ts';

export const timesOf = (beats) => beats.map((beat) => beat.seconds);

/** Live results are scored after the time allowed for the first rate. */
export const LIVE_START_SECONDS = 10;

export const scoreLive = (reference: number[], beats) =>
  scoreBeats(
    reference.filter((time) => time > LIVE_START_SECONDS),
    timesOf(beats),
  );

export function scoreCase(signal: Case, mode: 'offline' | 'live' = 'offline') {
  const { fetal } = runEngine(signal, mode);
  return mode === 'live' ? scoreLive(signal.fetal, fetal) : scoreBeats(signal.fetal, timesOf(fetal));
}

export const meanF1 = (signals: Case[], mode: 'offline' | 'live' = 'offline') =>
  mean(signals.map((signal) => scoreCase(signal, mode).f1));

export const maternalF1 = (signals: Case[]) =>
  mean(
    signals
      .filter((signal) => signal.maternal)
      .map((signal) => scoreBeats(signal.maternal, timesOf(runEngine(signal).maternal)).f1),
  );

/** The percentage of the time that lies between two linked beats, plus half a second for each unlinked one. */
export function shareWithBeats(beats, seconds: number) {
  return (
    (100 * beats.reduce((sum, beat, i) => sum + (beat.follows ? beat.seconds - beats[i - 1].seconds : 0.5), 0)) /
    seconds
  );
}

export const fetalShare = (signal: Case, mode: 'offline' | 'live' = 'offline') =>
  shareWithBeats(runEngine(signal, mode).fetal, secondsOf(signal));

export function medianIntervalErrorMs(signals: Case[]) {
  return median(
    signals.flatMap((signal) => {
      const found = timesOf(runEngine(signal).fetal);
      const { pairs } = matchBeats(signal.fetal, found);
      return pairs.flatMap(([r, t], i) =>
        i && pairs[i - 1][0] === r - 1 && pairs[i - 1][1] === t - 1
          ? [1000 * Math.abs(found[t] - found[t - 1] - signal.fetal[r] + signal.fetal[r - 1])]
          : [],
      );
    }),
  );
}

/** The percentage of the time for which a fetal rate is drawn. */
export function rateShare(signal: Case) {
  const { fetal } = runEngine(signal);
  return (
    (100 * fetal.reduce((sum, beat, i) => sum + (beat.follows ? beat.seconds - fetal[i - 1].seconds : 0), 0)) /
    secondsOf(signal)
  );
}
