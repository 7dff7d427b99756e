import type { Fault } from '../../../src-dsp/model/fault.ts';
import type { LinkCounts } from '../../acquisition/device-link.ts';

export const NO_COUNTS: LinkCounts = { badFrames: 0, junkBytes: 0, gaps: 0, gapSeconds: 0, reconnections: 0 };

export function countsSince(counts: LinkCounts, before: LinkCounts): LinkCounts {
  const since = { ...counts };
  for (const key of Object.keys(since) as (keyof LinkCounts)[]) since[key] -= before[key];
  return since;
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Undefined where nothing was lost. */
export function lossFault({ gaps, gapSeconds, badFrames, reconnections }: LinkCounts): Fault | undefined {
  if (gaps === 0 && badFrames === 0) return undefined;
  const parts = [
    gaps && `${counted(gaps, 'gap')}, ${Number(gapSeconds.toFixed(3))} s in all`,
    badFrames && counted(badFrames, 'damaged frame'),
    reconnections && counted(reconnections, 'reconnection'),
  ];
  const message = `Samples were lost on the way from the device: ${parts.filter(Boolean).join('; ')}.`;
  return { kind: 'data-loss', severity: 'warning', title: 'Samples lost', message };
}

export function backlogFault(lateSeconds: number): Fault {
  return {
    kind: 'backlog',
    severity: 'alarm',
    title: 'The signal is late',
    message: `The device is sending samples that are ${Math.ceil(lateSeconds)} s old. They are saved, but no rate is shown until it has caught up.`,
  };
}
