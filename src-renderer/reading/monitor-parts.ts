import { live } from '../bed/live.svelte.ts';
import type { MonitorParts } from '../bed/parts.ts';
import { runningReading } from './live-reading.svelte.ts';

const parts = {
  panels: [{ order: 0, load: () => import('./LivePanel.svelte') }],
  stripReading(): object {
    const { sessionId, baseline, events } = runningReading.value ?? {};
    return sessionId === live.status?.sessionId ? { baseline, events } : {};
  },
};

export default parts satisfies MonitorParts;
