import type { Feature } from '../shell/feature.ts';

export default {
  sessionTabs: [{ id: 'review', title: 'Review', order: 0, load: () => import('./ReviewTab.svelte') }],
} satisfies Feature;
