import { type VisitMark, visitMarkLabel } from '../../src-dsp/model/visit-mark.ts';
import { call } from '../bridge/bridge.ts';
import { showDialog } from '../ui/dialogs.ts';
import TextDialog from '../ui/TextDialog.svelte';

/** The marks of the recording under way. The mark buttons keep it up to date. */
export const liveMarks = $state<{ marks: VisitMark[] }>({ marks: [] });

export const stripMarks = (): { seconds: number; label: string }[] =>
  liveMarks.marks.map((mark) => ({ seconds: mark.seconds, label: visitMarkLabel(mark) }));

export async function reword(sessionId: string, { id: markId, kind, text }: VisitMark, hint?: string): Promise<void> {
  await showDialog(TextDialog, {
    title: visitMarkLabel({ kind, text: '' }),
    label: kind === 'medication' ? 'Drug and dose' : 'Text',
    hint,
    text,
    save: (typed) => call('marks.reword', { id: sessionId, markId, text: typed }),
  });
}
