import type { Feature } from '../shell/feature.ts';
import { showExport } from './show-export.ts';

export default {
  sessionActions: [{ order: 20, load: () => import('./ExportButton.svelte') }],
  commands: { export: showExport },
} satisfies Feature;
