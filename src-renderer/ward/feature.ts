import LayoutGrid from '@lucide/svelte/icons/layout-grid';
import { ward } from '../bed/ward.svelte.ts';
import type { Feature } from '../shell/feature.ts';

export default {
  screens: [
    {
      id: 'ward',
      title: 'Ward',
      icon: LayoutGrid,
      order: 5,
      key: 'Alt+0',
      isListed: () => ward.hasSeveral,
      load: () => import('./WardScreen.svelte'),
    },
  ],
  settings: [{ title: 'Beds', order: 8, load: () => import('./BedSettings.svelte') }],
} satisfies Feature;
