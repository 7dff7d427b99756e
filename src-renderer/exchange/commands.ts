import { call, chooseFiles } from '../bridge/bridge.ts';
import type { Session } from '../shell/feature.ts';
import { showDialog } from '../ui/dialogs.ts';
import { saveFiles } from './save.ts';

const BACKUP_FILTER = { name: 'Pinard backup', extensions: ['pinard'] };

/** With no session, the dialog offers a data set of several. */
export async function showExport(session?: Session): Promise<void> {
  await showDialog((await import('./ExportDialog.svelte')).default, { session });
}

export function backUp(): Promise<void> {
  // Swedish dates are written year first, so the names sort by age.
  const suggestedName = `backup-${new Date().toLocaleDateString('sv')}.pinard`;
  return saveFiles({ title: 'Back up', suggestedName, filters: [BACKUP_FILTER] }, (target, overwrite) =>
    call('backup.write', { target, overwrite }),
  );
}

export async function restore(): Promise<void> {
  const filters = [BACKUP_FILTER, { name: 'All files', extensions: ['*'] }];
  const [file] = await chooseFiles({ title: 'Restore from a backup', filters });
  if (!file) return;
  const contents = await call('backup.inspect', { file });
  await showDialog((await import('./RestoreDialog.svelte')).default, { file, contents });
}
