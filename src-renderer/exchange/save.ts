import type { SaveOptions } from '../../src-main/platform/protocol.ts';
import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
import type { WriteOutcome } from '../../src-main/platform/write-task.ts';
import { saveAs } from '../bridge/bridge.ts';
import { confirm } from '../ui/dialogs.ts';
import { formatCount } from '../ui/format.ts';
import { showError, toast } from '../ui/toasts.svelte.ts';

const MAX_NAMES_SHOWN = 6;

function listNames(names: string[]): string {
  return names.length > MAX_NAMES_SHOWN ? formatCount(names.length, 'file') : names.join(', ');
}

/** A name that any system and WFDB's tools accept. */
export function plainName(name: string): string {
  const words = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .match(/[\w-]+/g);
  return words?.join('_').slice(0, 40) ?? 'recording';
}

/** Asks where to write, asks again before replacing anything, and says what was written. */
export async function saveFiles(
  options: SaveOptions,
  write: (target: ChosenFile, overwrite: boolean) => Promise<WriteOutcome>,
  onchosen?: () => void,
): Promise<void> {
  const outcome = await saveAs(options, async (target) => {
    onchosen?.();
    const first = await write(target, false);
    if (!first.existing.length) return first;
    const message = `That folder already has ${listNames(first.existing)}. What is replaced cannot be brought back.`;
    return (await confirm({ title: 'Replace files?', message, action: 'Replace' })) ? write(target, true) : undefined;
  }).catch(showError);
  if (!outcome) return;
  toast(`Saved ${listNames(outcome.files)}.`);
  outcome.warnings.forEach(showError);
}
