import type { LiveStatus } from '../../src-main/ward/bed/live.ts';

/** What a screen calls a signal that is not the woman's in the bed. */
export function pretenceOf(status: LiveStatus | undefined): string | undefined {
  if (status?.settings?.device === 'replay') return 'Replay';
  return status?.isSimulated || status?.settings?.device === 'simulator' ? 'Simulated' : undefined;
}
