import House from '@lucide/svelte/icons/house';
import type { Feature } from '../shell/feature.ts';
import { chooseAndOpen, chooseAndOpenFolder, openSimulation } from './open.ts';

export default {
  screens: [{ id: 'start', title: 'Start', icon: House, order: 0, load: () => import('./StartScreen.svelte') }],
  commands: { open: chooseAndOpen, openFolder: chooseAndOpenFolder, simulate: () => openSimulation() },
} satisfies Feature;
