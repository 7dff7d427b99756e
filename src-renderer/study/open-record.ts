import { call } from '../bridge/bridge.ts';
import { navigate } from '../shell/router.svelte.ts';
import { toast } from '../ui/toasts.svelte.ts';

/** The study last worked in, for a record that is in several. */
export const studyInHand = { id: '' };

function openRecord(studyId: string, id: string): void {
  studyInHand.id = studyId;
  navigate('session', id, 'editor');
}

/** Opens the record that needs this person next or, where none does, the work list. */
export async function openNextRecord(studyId: string, fromId?: string): Promise<void> {
  const id = await call('studies.next', { studyId, id: fromId });
  if (id) return openRecord(studyId, id);
  toast(`No ${fromId ? 'other ' : ''}record of this study is waiting for you.`);
  navigate('studies', studyId);
}
