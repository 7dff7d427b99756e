import type { Session } from '../shell/feature.ts';
import { showDialog } from '../ui/dialogs.ts';

/** With no session, the dialog offers a data set of several. */
export async function showExport(session?: Session): Promise<void> {
  await showDialog((await import('./ExportDialog.svelte')).default, { session });
}
