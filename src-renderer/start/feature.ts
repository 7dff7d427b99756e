import House from '@lucide/svelte/icons/house';
import type { Feature } from '../shell/feature.ts';

export default {
  screens: [{ id: 'start', title: 'Start', icon: House, order: 0, load: () => import('./StartScreen.svelte') }],
} satisfies Feature;
