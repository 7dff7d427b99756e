import type { Feature } from '../shell/feature.ts';

export default {
  overlays: [{ order: 0, load: () => import('./AlarmBar.svelte') }],
  settings: [{ title: 'Alarms', order: 10, load: () => import('./ClinicSettings.svelte') }],
} satisfies Feature;
