import { live } from '../bed/live.svelte.ts';
import type { MonitorParts } from '../bed/parts.ts';
import { runningReading } from './live-reading.svelte.ts';

const parts = {
  panels: [{ order: 0, load: () => import('./LivePanel.svelte') }],
  stripReading(): object {
    const { sessionId, baseline, events, band, summary } = runningReading.value ?? {};
    return sessionId === live.status?.sessionId ? { baseline, events, band: summary?.nst ? undefined : band } : {};
  },
};

export default parts satisfies MonitorParts;
