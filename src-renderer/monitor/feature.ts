import Activity from '@lucide/svelte/icons/activity';
import type { Feature } from '../shell/feature.ts';

export default {
  screens: [
    {
      id: 'monitor',
      title: 'Monitor',
      icon: Activity,
      order: 20,
      isOfBed: true,
      load: () => import('./MonitorScreen.svelte'),
    },
  ],
  sessionTabs: [
    {
      id: 'sensors',
      title: 'Sensors',
      order: 15,
      appliesTo: ({ channels }) => channels.some(({ role }) => role === 'doppler' || role === 'ppg'),
      load: () => import('./SensorsTab.svelte'),
    },
  ],
  overlays: [{ order: 10, load: () => import('./RecordingBar.svelte') }],
} satisfies Feature;
