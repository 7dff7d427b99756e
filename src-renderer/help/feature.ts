import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
import type { Feature } from '../shell/feature.ts';
import { navigate } from '../shell/router.svelte.ts';

export default {
  screens: [
    {
      id: 'help',
      title: 'Help',
      icon: CircleHelp,
      order: 95,
      isForAnnotators: true,
      load: () => import('./HelpScreen.svelte'),
    },
  ],
  commands: {
    guide: () => navigate('help', 'guide'),
    alarmsHelp: () => navigate('help', 'alarms'),
    readingHelp: () => navigate('help', 'ctg'),
    hazards: () => navigate('help', 'hazards'),
  },
} satisfies Feature;
