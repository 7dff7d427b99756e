import ListChecks from '@lucide/svelte/icons/list-checks';
import type { Feature } from '../shell/feature.ts';

export default {
  screens: [
    {
      id: 'studies',
      isForAnnotators: true,
      title: 'Studies',
      order: 50,
      icon: ListChecks,
      load: () => import('./StudiesScreen.svelte'),
    },
  ],
} satisfies Feature;
