import type { Feature } from '../shell/feature.ts';

export default {
  settings: [{ title: 'Sharing', order: 40, load: () => import('./ShareSettings.svelte') }],
} satisfies Feature;
