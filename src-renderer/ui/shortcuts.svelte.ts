import { onMount } from 'svelte';
import { topDialog } from './modal.ts';

export interface Shortcut {
  /** As `KeyboardEvent.key` spells them, letters in capitals: 'N', 'Shift+ArrowLeft', 'Ctrl+Z', 'Space', '+'. */
  keys: string[];
  label: string;
  /** Holding the key down does not repeat it. */
  isOnce?: boolean;
  /** `key` is the one of `keys` that was pressed. */
  run(key: string): unknown;
}

interface ShortcutGroup {
  title: string;
  shortcuts: Shortcut[];
}

let groups = $state.raw<ShortcutGroup[]>([]);

export const shortcutGroups = (): ShortcutGroup[] => groups;

/** Binds keys while the calling component is on screen, and lists them under `?`. The latest binding wins. */
export function useShortcuts(title: string, shortcuts: Shortcut[]): void {
  const group = { title, shortcuts };
  onMount(() => {
    groups = [...groups, group];
    return () => (groups = groups.filter((other) => other !== group));
  });
}

function keyName(event: KeyboardEvent): string {
  const key = event.key === ' ' ? 'Space' : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  // Which symbols need Shift or AltGr differs from one keyboard layout to the next.
  const isSymbol = key.length === 1 && !/[A-Z]/.test(key);
  if (isSymbol && event.getModifierState('AltGraph')) return key;
  const modifiers = [
    (event.ctrlKey || event.metaKey) && 'Ctrl',
    event.altKey && 'Alt',
    event.shiftKey && !isSymbol && 'Shift',
  ];
  return [...modifiers.filter(Boolean), key].join('+');
}

/** No field has a use for these. */
const NEVER_TYPED = /^(F\d+|Alt\+\d|Ctrl\+O)$/;

function belongsToControl(event: KeyboardEvent): boolean {
  const { target, key } = event;
  if (!(target instanceof Element) || NEVER_TYPED.test(keyName(event))) return false;
  if (target.matches('textarea, input:not([type=checkbox], [type=radio])')) return true;
  if (target.matches('select, [type=radio]') && /^(Arrow|Home|End|Page)/.test(key)) return true;
  return (key === 'Enter' || key === ' ') && target.matches('button, a, input, select, summary');
}

export function handleShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || belongsToControl(event)) return;
  // Function keys reach through a dialog, so that an alarm can always be silenced.
  if (topDialog() && !/^F\d+$/.test(event.key)) return;
  const key = keyName(event);
  const shortcut = groups.flatMap((group) => group.shortcuts).findLast(({ keys }) => keys.includes(key));
  if (!shortcut) return;
  event.preventDefault();
  if (!(event.repeat && shortcut.isOnce)) shortcut.run(key);
}
