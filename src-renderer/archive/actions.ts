import type { Patient } from '../../src-main/storage/patients.ts';
import { call } from '../bridge/bridge.ts';
import { confirm, showDialog } from '../ui/dialogs.ts';
import TextDialog from '../ui/TextDialog.svelte';
import { toast } from '../ui/toasts.svelte.ts';
import FileDialog from './FileDialog.svelte';

interface Named {
  id: string;
  name: string;
}

export async function choosePatient(sessionId: string, current: Patient | undefined): Promise<void> {
  await showDialog(FileDialog, { sessionId, current });
}

export async function renameSession({ id, name }: Named): Promise<void> {
  await showDialog(TextDialog, {
    title: 'Rename session',
    label: 'Name',
    text: name,
    required: true,
    save: (renamed) => call('archive.rename', { id, name: renamed }),
  });
}

export async function setBinned({ id, name }: Named, isBinned: boolean): Promise<void> {
  await call('archive.setBinned', { id, isBinned });
  toast(isBinned ? `“${name}” is in the bin, where you can restore it.` : `“${name}” is back in the archive.`);
}

export async function eraseSession({ id, name }: Named): Promise<void> {
  const message = 'Its samples, marks and annotations will be overwritten on the disk. This cannot be undone.';
  if (await confirm({ title: `Erase “${name}”?`, message, action: 'Erase session' }))
    await call('archive.erase', { id });
}

export async function emptyBin(): Promise<void> {
  const message = 'Every session in the bin will be overwritten on the disk. This cannot be undone.';
  if (await confirm({ title: 'Empty the bin?', message, action: 'Erase them all' })) await call('archive.emptyBin');
}
