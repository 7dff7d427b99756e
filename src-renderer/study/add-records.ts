import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
import { call } from '../bridge/bridge.ts';
import { storeFiles } from '../start/open.ts';
import { formatCount } from '../ui/format.ts';
import { showError, toast } from '../ui/toasts.svelte.ts';

/** Files or folders that are yet to be stored, and sessions of the archive. */
export interface RecordChoice {
  files: ChosenFile[];
  ids: string[];
}

/** A file that is stored already joins as that session, with its edits. */
export async function addRecords(studyId: string, { files, ids }: RecordChoice): Promise<void> {
  if (files.length + ids.length === 0) return;
  const add = async (stored: string[]): Promise<void> => {
    const all = [...new Set([...stored, ...ids])];
    const { added, warnings } = await call('studies.addRecords', { studyId, ids: all });
    const known = all.length - added - warnings.length;
    toast(`Added ${formatCount(added, 'record')}.${known ? ` The study had ${known} already.` : ''}`);
    if (warnings.length > 0) showError(warnings.join(' '));
  };
  await (files.length > 0 ? storeFiles(files, 'reuse', add) : add([])).catch(showError);
}
