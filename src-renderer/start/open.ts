import type { RouteInput, RouteOutput } from '../../src-main/app/routes.ts';
import type { Choices } from '../../src-main/archive/sessions/import-choices.ts';
import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
import { ApiError } from '../bridge/api-error.ts';
import { call, chooseFiles, isDesktop } from '../bridge/bridge.ts';
import { navigate } from '../shell/router.svelte.ts';
import { showDialog } from '../ui/dialogs.ts';
import { errorMessage, toast } from '../ui/toasts.svelte.ts';
import AlreadyStored from './AlreadyStored.svelte';
import OpenFailures from './OpenFailures.svelte';

const ANY_FILE = { name: 'All files', extensions: ['*'] };

interface Opened {
  ifStored: 'offer' | 'reuse' | 'copy';
  ids: string[];
  messages: string[];
  /** Files whose samples a session holds already, each with the choices that it was read with. */
  stored: (RouteOutput<'sessions.import'>['stored'][number] & { choices?: Choices })[];
}

async function importChecked(file: ChosenFile, choices: Choices, opened: Opened): Promise<void> {
  const { ids, failures, stored } = await call('sessions.import', {
    files: [file],
    choices,
    ifStored: opened.ifStored,
  });
  opened.ids.push(...ids);
  opened.stored.push(...stored.map((one) => ({ ...one, choices })));
  opened.messages.push(...failures.map(({ message }) => message));
}

/** Has the user check each file in turn. Cancelling leaves the rest unopened. */
async function openChecked(files: ChosenFile[], opened: Opened): Promise<void> {
  const { default: ImportDialog } = await import('./ImportDialog.svelte');
  const settled = new Map<string, Choices>();
  for (const [index, file] of files.entries()) {
    try {
      const { remembered, ...preview } = await call('sessions.preview', { file });
      let choices = settled.get(preview.heading);
      if (!choices) {
        const answer = await showDialog(ImportDialog, {
          file,
          preview,
          remembered,
          filesLeft: files.length - index - 1,
        });
        if (!answer) return;
        await call('sessions.rememberChoices', { heading: preview.heading, choices: answer.corrections });
        if (answer.isForAll) settled.set(preview.heading, answer.corrections);
        choices = answer.confirmed;
      }
      await importChecked(file, choices, opened);
    } catch (error) {
      if (error instanceof ApiError && error.kind === 'cancelled') return;
      opened.messages.push(errorMessage(error));
    }
  }
}

async function importAsking(files: ChosenFile[], opened: Opened): Promise<void> {
  const request = { files, asksFirst: true, ifStored: opened.ifStored };
  const { ids, failures, unsure, stored, warnings } = await call('sessions.import', request);
  opened.ids.push(...ids);
  opened.stored.push(...stored);
  opened.messages.push(...failures.filter(({ needsRate }) => !needsRate).map(({ message }) => message));
  const toCheck = [...unsure, ...failures.filter(({ needsRate }) => needsRate).map(({ file }) => file)];
  if (toCheck.length > 0) await openChecked(toCheck, opened);
  for (const warning of warnings) toast(warning);
}

async function offerStored(opened: Opened): Promise<void> {
  const { stored } = opened;
  const choice = await showDialog(AlreadyStored, { stored });
  if (choice === 'reuse') opened.ids.push(...stored.map(({ id }) => id));
  if (choice !== 'copy') return;
  opened.ifStored = 'copy';
  for (const { file, choices } of stored) if (choices) await importChecked(file, choices, opened);
  const unchecked = stored.filter(({ choices }) => !choices).map(({ file }) => file);
  if (unchecked.length > 0) await importAsking(unchecked, opened);
}

/** Stores each recording as a session, and hands their ids to `use`. One that fails does not stop the others. */
export async function storeFiles(
  files: ChosenFile[],
  ifStored: 'offer' | 'reuse',
  use: (ids: string[]) => unknown,
): Promise<void> {
  const opened: Opened = { ifStored, ids: [], messages: [], stored: [] };
  await importAsking(files, opened);
  if (opened.stored.length > 0) await offerStored(opened);
  await use(opened.ids);
  if (opened.messages.length > 0) await showDialog(OpenFailures, { messages: opened.messages });
}

/** Stores the recordings and shows the first. */
export async function openFiles(files: ChosenFile[]): Promise<void> {
  if (files.length === 0) return;
  await storeFiles(files, 'offer', (ids) => {
    if (ids.length > 0) navigate('session', ids[0]);
    if (ids.length > 1) toast(`Opened ${ids.length} recordings. This is the first; all are in the archive.`);
  });
}

export async function chooseAndOpen(): Promise<void> {
  // A browser sees only the files picked, so a header's companions must be among the choices.
  const extensions = isDesktop ? (await call('sessions.formats')).flatMap((format) => format.extensions) : undefined;
  const filters = extensions ? [{ name: 'Recordings', extensions: [...extensions, 'zip'] }, ANY_FILE] : [];
  await openFiles(await chooseFiles({ title: 'Open a recording', filters, multiple: true }));
}

export async function chooseAndOpenFolder(): Promise<void> {
  await openFiles(await chooseFiles({ title: 'Open a folder of recordings', filters: [], isFolder: true }));
}

export async function openSimulation(options?: RouteInput<'sessions.simulate'>): Promise<void> {
  navigate('session', (await call('sessions.simulate', options)).id);
}
