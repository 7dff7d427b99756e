import { MAX_ECG_RATE_HZ, MIN_ECG_RATE_HZ } from '../../../src-dsp/model/limits.ts';
import { RateNeededError } from '../common/rate-needed.ts';
import { parseDecimal } from '../common/text.ts';
import { wordsOf } from './cells.ts';

interface TimeUnit {
  name: string;
  seconds: number;
  spelling: RegExp;
}

const TIME_UNITS: TimeUnit[] = [
  { name: 'milliseconds', seconds: 1e-3, spelling: /\b(ms|msecs?|milli ?s\w*)\b/ },
  { name: 'microseconds', seconds: 1e-6, spelling: /\b([uµμ]s|[uµμ]secs?|micro ?s\w*)\b/ },
  { name: 'nanoseconds', seconds: 1e-9, spelling: /\b(ns|nanos\w*)\b/ },
  { name: 'seconds', seconds: 1, spelling: /\b(s|se[ck]s?|seconds?|sekunden)\b/ },
  { name: 'minutes', seconds: 60, spelling: /\b(mins?|minute[sn]?)\b/ },
  { name: 'hours', seconds: 3600, spelling: /\b(h|hrs|hours?)\b/ },
  { name: 'days', seconds: 86_400, spelling: /\bdays?\b/ },
];
const [MILLISECONDS, , , SECONDS] = TIME_UNITS;
/** The rates at which monitors store a heart rate. */
const TRACE_RATES_HZ = [1, 2, 4, 5, 8, 10];
const SAME_RATE_SHARE = 0.01;
/** That of a 4 Hz trace, the slowest signal whose time unit is guessed. */
const MAX_STEP_SECONDS = 0.25;
const ROUNDING_SECONDS = 1e-6;

/** The seconds that one unit stands for: "ms" is 0.001, and "0.25 sec" or "1/4 s" is 0.25. */
export function secondsIn(text: string): number | undefined {
  const unit = TIME_UNITS.find(({ spelling }) => spelling.test(wordsOf(text)));
  const [, count = '1', divisor = '1'] =
    /(?:^|[\s([])(\d[\d.,]*(?:e[-+]?\d+)?)(?:\/(\d+))? ?(?:[muµμ]?s|milli|micro|min)/i.exec(text) ?? [];
  return (unit && (unit.seconds * parseDecimal(count)) / Number(divisor)) || undefined;
}

/** A count since 1970 shows its unit by its size, for any date from 2001 to 2096. */
export function epochUnit(time: number): number | undefined {
  return [1, 1e-3, 1e-6, 1e-9].find((seconds) => time * seconds >= 1e9 && time * seconds < 4e9);
}

/** A smaller step is no ECG's, and may be in days, as spreadsheets count. */
export const looksLikeSeconds = (step: number): boolean =>
  step > (1 - SAME_RATE_SHARE) / MAX_ECG_RATE_HZ && step <= MAX_STEP_SECONDS + ROUNDING_SECONDS;

/** What a table holds, by its labels or else by its values. */
export type Content = 'heart rates' | 'perhaps heart rates' | 'signals';

function plausibleUnit(step: number, content: Content): TimeUnit | undefined {
  // Rows that count 0, 1, 2 are as likely to be numbered as to be timed.
  if (Math.abs(step - 1) < SAME_RATE_SHARE) return undefined;
  const ofTrace = TIME_UNITS.find(({ seconds }) =>
    TRACE_RATES_HZ.some((rateHz) => Math.abs(rateHz * step * seconds - 1) < SAME_RATE_SHARE),
  );
  if (content === 'heart rates') return ofTrace;
  const couldBeMinutes = 1 / (step * 60) >= MIN_ECG_RATE_HZ * (1 - SAME_RATE_SHARE);
  const ofSignal =
    looksLikeSeconds(step) && !couldBeMinutes
      ? SECONDS
      : step > 1 && step <= 1000 * MAX_STEP_SECONDS
        ? MILLISECONDS
        : undefined;
  return content === 'signals' || !ofTrace || ofTrace === ofSignal ? ofSignal : undefined;
}

/** A wrong rate would give a wrong heart rate, so only a unit that alone makes sense for the channels is assumed. */
export function guessTimeUnit(step: number, content: Content): TimeUnit {
  const unit = plausibleUnit(step, content);
  if (unit) return unit;
  const shown = Number(step.toPrecision(4));
  throw new RateNeededError(`its time column rises by ${shown} a row and has no unit`);
}
