import Archive from '@lucide/svelte/icons/archive';
import type { Feature } from '../shell/feature.ts';

export default {
  screens: [
    { id: 'archive', title: 'Archive', icon: Archive, order: 30, load: () => import('./ArchiveScreen.svelte') },
  ],
  sessionDetails: [{ order: 0, load: () => import('./SessionPatient.svelte') }],
} satisfies Feature;
