import type { LeadState, SecondQuality } from '../model/detection.ts';
import type { Lead } from './common/lead.ts';
import { samplesIn, type SampleRange, WORK_RATE_HZ } from './common/timebase.ts';
import { noiseLevel } from './common/waves.ts';
import type { RawLead } from './intake/intake.ts';
import type { Separation } from './separate.ts';

/** A lead stuck further from zero than this is at its amplifier's limit rather than dead. */
const RAIL_MICROVOLTS = 400;
/** Noise that hides all but the largest fetal beats; or noise that many times the lead's usual. */
const NOISY_MICROVOLTS = 25;
const NOISY_RATIO = 4;
/** A beat vouches for the signal this far each side of it. */
const BEAT_REACH = samplesIn(0.75);

function leadState(raw: RawLead, residual: Lead, usualNoise: number, { start, end }: SampleRange): LeadState {
  const covered = (kind: 'stuck' | 'missing'): number =>
    raw.faults.reduce(
      (sum, fault) =>
        sum + (fault.kind === kind ? Math.max(0, Math.min(end, fault.end) - Math.max(start, fault.start)) : 0),
      0,
    ) /
    (end - start);
  if (covered('missing') >= 0.5) return 'off';
  if (covered('stuck') >= 0.5)
    return Math.abs(raw.samples[(start + end) >> 1]) > RAIL_MICROVOLTS ? 'saturated' : 'flat';
  const noise = noiseLevel(residual.signal, start, end, 4);
  const isNoisy =
    noise > NOISY_MICROVOLTS || noise > NOISY_RATIO * usualNoise || residual.usable.subarray(start, end).includes(0);
  return isNoisy ? 'noisy' : 'good';
}

/** Judges whole seconds of a window whose first sample is `windowStart`. */
export function judgeSeconds(
  seconds: readonly number[],
  windowStart: number,
  raw: readonly RawLead[],
  { fetal, residuals, next: { fetus } }: Separation,
): SecondQuality[] {
  if (!seconds.length) return [];
  const noises = residuals.map(({ signal }) => noiseLevel(signal, 0, signal.length, 11));
  const heights = residuals.map((_, c) =>
    fetus ? Math.max(...fetus.templates[c]) - Math.min(...fetus.templates[c]) : 0,
  );
  return seconds.map((second) => {
    const start = second * WORK_RATE_HZ - windowStart;
    const range = { start, end: Math.min(start + WORK_RATE_HZ, raw[0].samples.length) };
    const near = fetal.filter(({ position }) => Math.abs(position - (range.start + range.end) / 2) <= BEAT_REACH);
    const leadStates = raw.map((lead, c) => leadState(lead, residuals[c], noises[c], range));
    const fetalMicrovolts = heights.map((height, c) =>
      near.length && ['good', 'noisy'].includes(leadStates[c]) ? height : 0,
    );
    return {
      second,
      fetal: near.reduce((sum, beat) => sum + beat.confidence / near.length, 0),
      leadStates,
      fetalMicrovolts,
      fetalSnr: fetalMicrovolts.map((height, c) => height / (noises[c] || 1)),
    };
  });
}
