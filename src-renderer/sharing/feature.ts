import type { Feature } from '../shell/feature.ts';

export default {
  settings: [{ title: 'Sharing', order: 40, isForAdminsOnly: true, load: () => import('./ShareSettings.svelte') }],
} satisfies Feature;
