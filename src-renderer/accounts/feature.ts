import type { Feature } from '../shell/feature.ts';

export default {
  overlays: [{ order: 1, load: () => import('./IdleLock.svelte') }],
  settings: [{ title: 'Accounts', order: 60, isForAnnotators: true, load: () => import('./AccountSettings.svelte') }],
} satisfies Feature;
