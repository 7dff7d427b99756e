import type { Feature } from '../shell/feature.ts';
import { backUp, restore, showExport } from './commands.ts';

export default {
  sessionActions: [{ order: 20, load: () => import('./ExportButton.svelte') }],
  overlays: [{ order: 50, load: () => import('./BackupWarning.svelte') }],
  settings: [
    { title: 'Backups and data sets', order: 50, load: () => import('./ArchiveSettings.svelte') },
    { title: 'Daily backup', order: 51, isForAdminsOnly: true, load: () => import('./DailyBackupSettings.svelte') },
  ],
  commands: { export: showExport, backup: backUp, restore },
} satisfies Feature;
