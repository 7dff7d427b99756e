import FlaskConical from '@lucide/svelte/icons/flask-conical';
import type { Feature } from '../shell/feature.ts';
import { ecgChannels } from './common/leads.ts';

export default {
  screens: [{ id: 'lab', title: 'Lab', order: 40, icon: FlaskConical, load: () => import('./LabScreen.svelte') }],
  sessionTabs: [
    {
      id: 'lab',
      title: 'Lab',
      order: 30,
      appliesTo: (session) => ecgChannels(session).length > 0,
      load: () => import('./Lab.svelte'),
    },
  ],
} satisfies Feature;
