// Walking through a reference's disagreements.
import type { Dispute } from '../../src-main/archive/studies/adjudication.ts';
import { call } from '../bridge/bridge.ts';
import type { Editor } from './editor.svelte.ts';

/** Goes to the next open disagreement. Returns whether there is one. */
export async function goToDispute(editor: Editor, direction: 1 | -1, seconds = editor.cursorSeconds): Promise<boolean> {
  const { dispute } = await call('studies.dispute', { ...editor.place, seconds, direction });
  if (!dispute) {
    editor.say('No disagreement is left. Shift+F marks the reference final.');
    return false;
  }
  show(editor, dispute);
  return true;
}

function show(editor: Editor, { heart, startSeconds, endSeconds }: Dispute): void {
  if (heart !== editor.heart) editor.switchHeart(heart);
  // Always in the middle, so that the eye need not search.
  editor.viewport.place((startSeconds + endSeconds) / 2);
  editor.goTo(startSeconds);
}

/** Opens the record's reference, drafting it first if need be, at its first open disagreement. */
export async function adjudicate(editor: Editor): Promise<void> {
  if (!editor.study) return;
  await editor.chooseSet(await call('studies.adjudicate', { studyId: editor.study.id, id: editor.session.id }));
  await goToDispute(editor, 1, -1);
}

/** Settles the disagreement at the cursor, with an annotator's beats or as the reference stands, and goes on. */
export async function settle(editor: Editor, annotator?: number): Promise<void> {
  const { summary, seconds } = await call('studies.settle', { ...editor.place, annotator });
  if (await goToDispute(editor, 1, seconds)) editor.say(`${summary}. Saved.`);
}
