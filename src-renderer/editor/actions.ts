// The editing steps that take more than one call. Keys and buttons share them.
import { MAX_PROCESSED_VIEW_SECONDS, type SPAN_KINDS } from '../../src-dsp/model/annotation.ts';
import { NOTE } from '../../src-dsp/model/mark.ts';
import { ApiError } from '../bridge/api-error.ts';
import { call } from '../bridge/bridge.ts';
import type { LeadId } from '../leads/channels.ts';
import { showDialog } from '../ui/dialogs.ts';
import type { Editor } from './editor.svelte.ts';
import GoToDialog from './GoToDialog.svelte';
import NoteDialog from './NoteDialog.svelte';
import SetsDialog from './SetsDialog.svelte';
import TypeDialog from './TypeDialog.svelte';

/** How near the cursor must be for a note to count as under it. */
const NOTE_REACH_PX = 8;

/** The override turns snapping off, or on where it is off. */
const snapLead = (editor: Editor, isOverridden: boolean): LeadId | undefined =>
  editor.isSnapping.value === isOverridden ? undefined : editor.lead;

export async function addBeat(editor: Editor, isOverridden = false, seconds = editor.cursorSeconds): Promise<void> {
  const placed = await editor.edit({
    type: 'add',
    heart: editor.heart,
    seconds,
    snapOn: snapLead(editor, isOverridden),
  });
  [editor.cursorSeconds, editor.anchorSeconds] = [placed, undefined];
}

/** Halves the interval that holds the cursor, or that ends at it. */
export async function insertBeat(editor: Editor): Promise<void> {
  const search = { ...editor.scope, target: 'beat' } as const;
  const before = await call('annotation.find', { ...search, direction: -1, fromSeconds: editor.cursorSeconds });
  const after = before && (await call('annotation.find', { ...search, direction: 1, fromSeconds: before.seconds }));
  if (!before || !after) return editor.say('Put the cursor between two beats first.', true);
  await addBeat(editor, false, (before.seconds + after.seconds) / 2);
}

export async function moveBeat(editor: Editor, from: number, to: number, isOverridden: boolean): Promise<void> {
  editor.cursorSeconds = await editor.edit({
    type: 'move',
    heart: editor.heart,
    from,
    to,
    snapOn: snapLead(editor, isOverridden),
  });
}

/** Brings the nearest beat to the cursor. */
export async function pullBeat(editor: Editor, isOverridden: boolean): Promise<void> {
  const to = editor.cursorSeconds;
  const search = { ...editor.scope, target: 'beat', fromSeconds: to } as const;
  const around = await Promise.all(
    ([-1, 1] as const).map((direction) => call('annotation.find', { ...search, direction })),
  );
  const [from] = around.flatMap((beat) => beat?.seconds ?? []).sort((a, b) => Math.abs(a - to) - Math.abs(b - to));
  if (from === undefined) return editor.say('There is no beat to move.', true);
  await moveBeat(editor, from, to, isOverridden);
}

export async function nudge(editor: Editor, bySeconds: number): Promise<void> {
  const { selection, anchorSeconds = 0 } = editor;
  const seconds = await editor.edit({ type: 'shift', ...editor.target, bySeconds });
  if (!selection) return void ([editor.cursorSeconds, editor.anchorSeconds] = [seconds, undefined]);
  // Rounded as beats are, so that a selection which ends on a beat still holds it.
  const shifted = (edge: number): number => Math.round((edge + bySeconds) * 1e6) / 1e6;
  [editor.cursorSeconds, editor.anchorSeconds] = [shifted(editor.cursorSeconds), shifted(anchorSeconds)];
}

export async function snapBeats(editor: Editor): Promise<void> {
  const seconds = await editor.edit({ type: 'snap', ...editor.target, snapOn: editor.lead });
  if (!editor.selection) [editor.cursorSeconds, editor.anchorSeconds] = [seconds, undefined];
}

export async function chooseType(editor: Editor): Promise<void> {
  const code = await showDialog(TypeDialog, {});
  if (code !== undefined) await editor.edit({ type: 'retype', ...editor.target, code });
}

export async function redetect(editor: Editor): Promise<void> {
  await editor.edit({ type: 'redetect', heart: editor.heart, ...(editor.selection ?? editor.viewport.stretch) });
}

export async function markReviewed(editor: Editor, isReviewed: boolean): Promise<number> {
  if (isReviewed && !editor.selection && editor.viewport.spanSeconds > MAX_PROCESSED_VIEW_SECONDS) {
    throw new ApiError({
      kind: 'input',
      message: 'This page is too wide to judge its beats. Zoom in, or select the stretch.',
    });
  }
  const stretch = editor.selection ?? editor.viewport.stretch;
  await editor.edit({ type: 'review', heart: editor.heart, ...stretch, isReviewed });
  editor.anchorSeconds = undefined;
  return stretch.endSeconds;
}

export function turnPage(editor: Editor, direction: 1 | -1, isExtending = false): void {
  editor.goTo(editor.cursorSeconds + editor.viewport.page(direction), { isExtending });
}

export async function markSpan(editor: Editor, text: (typeof SPAN_KINDS)[number]): Promise<void> {
  if (!editor.selection) return editor.say('Select a stretch first: drag, or hold Shift and press an arrow.', true);
  await editor.edit({ type: 'span', ...editor.selection, text });
  editor.anchorSeconds = undefined;
}

function aroundCursor({ cursorSeconds, viewport }: Editor): { startSeconds: number; endSeconds: number } {
  const reach = NOTE_REACH_PX / viewport.scale.pxPerSecond;
  return { startSeconds: cursorSeconds - reach, endSeconds: cursorSeconds + reach };
}

export async function writeNote(editor: Editor): Promise<void> {
  const { notes } = await call('annotation.marks', { ...editor.scope, ...aroundCursor(editor) });
  const old = notes.find(({ code }) => code === NOTE);
  const seconds = old?.seconds ?? editor.cursorSeconds;
  await showDialog(NoteDialog, {
    seconds,
    text: old?.text ?? '',
    save: (text) => editor.edit({ type: 'note', seconds, text }),
  });
}

export async function eraseMarks(editor: Editor): Promise<void> {
  await editor.edit({ type: 'erase', ...(editor.selection ?? aroundCursor(editor)) });
}

export async function askForTime(editor: Editor): Promise<void> {
  const seconds = await showDialog(GoToDialog, { durationSeconds: editor.session.durationSeconds });
  if (seconds !== undefined) editor.goTo(seconds);
}

export async function findDisagreement(editor: Editor, direction: 1 | -1): Promise<void> {
  if (!editor.otherSetId) return editor.say('Choose a set to compare with first.', true);
  await editor.find('disagreement', direction);
}

export function compareWithNext(editor: Editor): void {
  const ids = ['', ...(editor.sets ?? []).map(({ id }) => id).filter((id) => id !== editor.setId)];
  editor.otherSetId = ids[(ids.indexOf(editor.otherSetId) + 1) % ids.length];
}

export function toggleCalipers(editor: Editor): void {
  editor.caliperSeconds = editor.caliperSeconds === undefined ? editor.cursorSeconds : undefined;
  editor.say(editor.caliperSeconds === undefined ? '' : 'Calipers set. Move the cursor to measure.');
}

export const manageSets = (editor: Editor): Promise<void> => showDialog(SetsDialog, { editor });

/** The queue's one key: all on this page is right, so show the next place that may not be. */
export async function acceptPage(editor: Editor): Promise<void> {
  await editor.find('doubt', 1, { fromSeconds: await markReviewed(editor, true) });
}
