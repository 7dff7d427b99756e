import type { MonitorParts } from '../bed/parts.ts';

export default { actions: [{ order: 20, load: () => import('./ShareButton.svelte') }] } satisfies MonitorParts;
