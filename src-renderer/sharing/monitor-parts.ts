import type { MonitorParts } from '../monitor/parts.ts';

export default { actions: [{ order: 20, load: () => import('./ShareButton.svelte') }] } satisfies MonitorParts;
