import CircleDot from '@lucide/svelte/icons/circle-dot';
import type { Feature } from '../shell/feature.ts';
import { navigate } from '../shell/router.svelte.ts';

export default {
  screens: [
    {
      id: 'visit',
      title: 'Record',
      icon: CircleDot,
      order: 10,
      isOfBed: true,
      load: () => import('./VisitScreen.svelte'),
    },
  ],
  sessionTabs: [{ id: 'visit', title: 'Visit', order: 40, load: () => import('./VisitTab.svelte') }],
  commands: { record: () => navigate('visit') },
} satisfies Feature;
