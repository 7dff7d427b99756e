import { NORMAL_BEAT, markCode } from '../../src-dsp/model/mark.ts';
import { type Shortcut, useShortcuts } from '../ui/shortcuts.svelte.ts';
import * as actions from './actions.ts';
import type { Editor } from './editor.svelte.ts';
import { toggleFinal } from './final.ts';

const FINE_NUDGE_SECONDS = 0.002;
const COARSE_NUDGE_SECONDS = 0.01;
/** How far a free step moves the cursor, so that it suits any zoom. */
const FREE_STEP_PX = 4;
const QUICK_TYPES: Record<string, string> = { 1: 'N', 2: 'A', 3: 'V', 4: 'Q' };
const SPAN_KEYS = { X: 'noise', U: 'contraction', B: 'fetal movement' } as const;

const directionOf = (key: string): 1 | -1 => (/(Left|Up|Home|[,<PK])$/.test(key) ? -1 : 1);
const hasShift = (key: string): boolean => key.includes('Shift+');
const withShift = (...keys: string[]): string[] => keys.map((key) => key.replace(/^(Ctrl\+)?/, '$1Shift+'));

/** `stepLead` moves the highlight up or down the leads. */
export function useEditorKeys(editor: Editor, stepLead: (direction: 1 | -1) => void): void {
  const bind = (title: string, shortcuts: Shortcut[]): void =>
    useShortcuts(
      title,
      shortcuts.map((shortcut) => ({ ...shortcut, run: (key) => editor.run(() => shortcut.run(key)) })),
    );

  const stepBeat = (key: string): unknown => editor.find('beat', directionOf(key), { isExtending: hasShift(key) });
  const stepFreely = (key: string): void =>
    editor.goTo(editor.cursorSeconds + (directionOf(key) * FREE_STEP_PX) / editor.viewport.scale.pxPerSecond, {
      isExtending: hasShift(key),
    });
  const turnPage = (key: string): void => actions.turnPage(editor, directionOf(key), hasShift(key));

  bind('Review', [
    { keys: ['N', 'P'], label: 'Next, previous doubtful place', run: (key) => editor.find('doubt', directionOf(key)) },
    { keys: ['Space'], label: 'Accept the page, go to the next doubt', run: () => actions.acceptPage(editor) },
    {
      keys: ['Shift+Space'],
      label: 'Accept it, go to the next page',
      run: () => actions.markReviewed(editor, true).then(() => actions.turnPage(editor, 1)),
    },
    { keys: ['Shift+U'], label: 'Mark it as not reviewed', run: () => actions.markReviewed(editor, false) },
    { keys: ['O'], label: 'Compare with another set', run: () => actions.compareWithNext(editor) },
    {
      keys: ['J', 'K'],
      label: 'Next, previous disagreement',
      run: (key) => actions.findDisagreement(editor, directionOf(key)),
    },
    {
      keys: ['H'],
      label: 'Fetal or maternal beats',
      run: () => editor.switchHeart(editor.hearts[editor.hearts.indexOf(editor.heart) + 1] ?? 'fetal'),
    },
    { keys: ['L'], label: 'List, start and import sets', run: () => actions.manageSets(editor) },
    { keys: ['Shift+F'], label: 'Mark the set final, or reopen it', run: () => toggleFinal(editor) },
  ]);

  bind('Spans and notes', [
    {
      keys: Object.keys(SPAN_KEYS),
      label: 'Noise, contraction, fetal movement',
      run: (key) => actions.markSpan(editor, SPAN_KEYS[key as keyof typeof SPAN_KEYS]),
    },
    { keys: ['W'], label: 'Write or change a note', run: () => actions.writeNote(editor) },
    { keys: ['E'], label: 'Erase spans and notes here', run: () => actions.eraseMarks(editor) },
    {
      keys: withShift('N', 'P'),
      label: 'Next, previous span or note',
      run: (key) => editor.find('mark', directionOf(key)),
    },
  ]);

  bind('Edit beats', [
    { keys: ['A'], label: 'Add a beat at the cursor', run: () => actions.addBeat(editor) },
    { keys: ['I'], label: 'Insert one midway in the interval', run: () => actions.insertBeat(editor) },
    { keys: ['M'], label: 'Move the nearest to the cursor', run: () => actions.pullBeat(editor, false) },
    {
      keys: withShift('A', 'M'),
      label: 'Add, move without snapping',
      run: (key) => (key.endsWith('A') ? actions.addBeat : actions.pullBeat)(editor, true),
    },
    {
      keys: ['D', 'Delete', 'Backspace'],
      label: 'Delete',
      run: () => editor.edit({ type: 'delete', ...editor.target }),
    },
    {
      keys: [',', '.'],
      label: 'Nudge by 2 ms',
      run: (key) => actions.nudge(editor, directionOf(key) * FINE_NUDGE_SECONDS),
    },
    {
      keys: ['<', '>'],
      label: 'Nudge by 10 ms',
      run: (key) => actions.nudge(editor, directionOf(key) * COARSE_NUDGE_SECONDS),
    },
    { keys: ['S'], label: 'Snap to the peak', run: () => actions.snapBeats(editor) },
    {
      keys: Object.keys(QUICK_TYPES),
      label: 'Type N, A, V, Q',
      run: (key) => editor.edit({ type: 'retype', ...editor.target, code: markCode(QUICK_TYPES[key]) ?? NORMAL_BEAT }),
    },
    { keys: ['T'], label: 'Any other type', run: () => actions.chooseType(editor) },
    { keys: ['Enter'], label: 'Confirm as right', run: () => editor.edit({ type: 'confirm', ...editor.target }) },
    { keys: ['R'], label: 'Re-detect the selection or page', run: () => actions.redetect(editor) },
    { keys: ['Ctrl+Z'], label: 'Undo', run: () => editor.travel('undo') },
    { keys: ['Ctrl+Y', 'Ctrl+Shift+Z'], label: 'Redo', run: () => editor.travel('redo') },
  ]);

  bind('Move and select', [
    { keys: ['ArrowLeft', 'ArrowRight'], label: 'Previous, next beat', run: stepBeat },
    { keys: ['Ctrl+ArrowLeft', 'Ctrl+ArrowRight'], label: 'A small step', run: stepFreely },
    { keys: ['PageUp', 'PageDown'], label: 'Previous, next page', run: turnPage },
    { keys: ['Home', 'End'], label: 'Start, end', run: (key) => editor.goTo(directionOf(key) * Infinity) },
    { keys: ['G'], label: 'Go to a time', run: () => actions.askForTime(editor) },
    { keys: withShift('ArrowLeft', 'ArrowRight'), label: 'Select by beats', run: stepBeat },
    { keys: withShift('Ctrl+ArrowLeft', 'Ctrl+ArrowRight'), label: 'By small steps', run: stepFreely },
    { keys: withShift('PageUp', 'PageDown'), label: 'By pages', run: turnPage },
    {
      keys: ['Ctrl+A'],
      label: 'Select all',
      run: () => ([editor.anchorSeconds, editor.cursorSeconds] = [editor.session.durationSeconds, 0]),
    },
    {
      keys: ['Escape'],
      label: 'Drop the selection and calipers',
      run: () => (editor.anchorSeconds = editor.caliperSeconds = undefined),
    },
    { keys: ['ArrowUp', 'ArrowDown'], label: 'Lead to snap on and measure', run: (key) => stepLead(directionOf(key)) },
    { keys: ['C'], label: 'Calipers, from here to the cursor', run: () => actions.toggleCalipers(editor) },
  ]);
}
