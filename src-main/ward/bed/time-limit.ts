import type { Fault } from '../../../src-dsp/model/fault.ts';

const NOTICE_SECONDS = 1800;

const hours = (seconds: number): string => `${Number((seconds / 3600).toPrecision(2))} hours`;

export function timeLimitFault(limitSeconds: number, nowSeconds: number): Fault | undefined {
  const leftSeconds = Math.max(0, limitSeconds - nowSeconds);
  if (leftSeconds > NOTICE_SECONDS) return undefined;
  return {
    kind: 'time-limit',
    severity: 'alarm',
    title: 'The recording will soon stop',
    message: `It reaches its limit of ${hours(limitSeconds)} in ${Math.ceil(leftSeconds / 60)} min. Stop it, and start another.`,
  };
}

export const timeLimitReason = (limitSeconds: number): string =>
  `The recording reached its limit of ${hours(limitSeconds)}. Nothing is being watched: start another`;
