import { call, chooseFiles } from '../bridge/bridge.ts';
import type { Session } from '../shell/feature.ts';
import { showDialog } from '../ui/dialogs.ts';

const BACKUP_FILTER = { name: 'Pinard backup', extensions: ['pinard', 'age'] };

/** With no session, the dialog offers a data set of several. */
export async function showExport(session?: Session): Promise<void> {
  await showDialog((await import('./ExportDialog.svelte')).default, { session });
}

export async function backUp(): Promise<void> {
  await showDialog((await import('./BackupDialog.svelte')).default, {});
}

export async function restore(): Promise<void> {
  const filters = [BACKUP_FILTER, { name: 'All files', extensions: ['*'] }];
  const [file] = await chooseFiles({ title: 'Restore from a backup', filters });
  if (!file) return;
  const protection = await call('backup.protection', { file });
  const opened =
    protection === 'none'
      ? { contents: await call('backup.inspect', { file }) }
      : await showDialog((await import('./UnlockDialog.svelte')).default, { file, protection });
  if (opened) await showDialog((await import('./RestoreDialog.svelte')).default, { file, ...opened });
}
