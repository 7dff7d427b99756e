import type { Feature } from '../shell/feature.ts';

export default {
  screens: [
    {
      id: 'session',
      isForAnnotators: true,
      title: 'Session',
      order: 100,
      load: () => import('./SessionScreen.svelte'),
    },
  ],
} satisfies Feature;
