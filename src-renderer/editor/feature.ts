import { isEcgLead } from '../../src-dsp/model/annotation.ts';
import type { Feature } from '../shell/feature.ts';

export default {
  sessionTabs: [
    {
      id: 'editor',
      isForAnnotators: true,
      title: 'Editor',
      order: 20,
      appliesTo: ({ state, channels }) => state === 'complete' && channels.some(isEcgLead),
      load: () => import('./EditorTab.svelte'),
    },
  ],
} satisfies Feature;
