import type { Fault } from '../../src-dsp/model/fault.ts';
import { MIN_ECG_RATE_HZ } from '../../src-dsp/model/limits.ts';
import type { Pace } from './pace-meter.ts';

const RATE_TOLERANCE = 0.02;
/** A fetal QRS lasts about 50 ms; below this rate it is a handful of samples. */
const LOW_RATE_HZ = 250;

export const formatHz = (rateHz: number): string => `${Number(rateHz.toPrecision(5))} Hz`;

/** It takes three quarters of the measurements to raise the fault, and half to keep it. */
export function isRateWrong({ median, low, high }: Pace, wasWrong: boolean): boolean {
  return wasWrong ? Math.abs(median - 1) > RATE_TOLERANCE : low > 1 + RATE_TOLERANCE || high < 1 - RATE_TOLERANCE;
}

/** `ratio` is the true rate over the stated one. */
export function wrongRateFault(label: string, statedHz: number, ratio: number): Fault {
  const percent = (100 * Math.abs(1 / ratio - 1)).toFixed(1);
  return {
    kind: 'wrong-rate',
    severity: 'alarm',
    title: 'Wrong sample rate',
    message:
      `Channel ${label} really comes at ${formatHz(Number((statedHz * ratio).toPrecision(4)))}, not the stated ` +
      `${formatHz(statedHz)}, so every heart rate is ${percent} % too ${ratio > 1 ? 'low' : 'high'}. ` +
      'Connect again with the true rate, or raise the baud rate if the link is too slow.',
  };
}

export function lowRateFault(rateHz: number): Fault | undefined {
  if (rateHz >= LOW_RATE_HZ) return undefined;
  const isUsable = rateHz >= MIN_ECG_RATE_HZ;
  const effect = isUsable ? 'fetal beats may be missed' : `no beats are sought below ${MIN_ECG_RATE_HZ} Hz`;
  return {
    kind: 'low-rate',
    severity: isUsable ? 'warning' : 'alarm',
    title: 'Low sample rate',
    message: `The sample rate of ${formatHz(rateHz)} is below ${LOW_RATE_HZ} Hz: ${effect}. Pinard's firmware gives 853 Hz.`,
  };
}
