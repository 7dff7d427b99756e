import type { Feature } from '../shell/feature.ts';
import { backUp, restore, showExport } from './commands.ts';

export default {
  sessionActions: [{ order: 20, load: () => import('./ExportButton.svelte') }],
  settings: [{ title: 'Backups and data sets', order: 50, load: () => import('./ArchiveSettings.svelte') }],
  commands: { export: showExport, backup: backUp, restore },
} satisfies Feature;
