import type { RouteInput } from '../../src-main/app/routes.ts';
import type { Choices } from '../../src-main/archive/sessions/import-choices.ts';
import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
import { ApiError } from '../bridge/api-error.ts';
import { call, chooseFiles, isDesktop } from '../bridge/bridge.ts';
import { navigate } from '../shell/router.svelte.ts';
import { showDialog } from '../ui/dialogs.ts';
import { errorMessage, toast } from '../ui/toasts.svelte.ts';
import OpenFailures from './OpenFailures.svelte';

const ANY_FILE = { name: 'All files', extensions: ['*'] };

interface Opened {
  ids: string[];
  messages: string[];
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
      const { ids, failures } = await call('sessions.import', { files: [file], choices });
      opened.ids.push(...ids);
      opened.messages.push(...failures.map(({ message }) => message));
    } catch (error) {
      if (error instanceof ApiError && error.kind === 'cancelled') return;
      opened.messages.push(errorMessage(error));
    }
  }
}

/** Stores each recording as a session and shows the first. One that fails does not stop the others. */
export async function openFiles(files: ChosenFile[]): Promise<void> {
  if (files.length === 0) return;
  const { ids, failures, unsure, warnings } = await call('sessions.import', { files, asksFirst: true });
  const messages = failures.filter(({ needsRate }) => !needsRate).map(({ message }) => message);
  const toCheck = [...unsure, ...failures.filter(({ needsRate }) => needsRate).map(({ file }) => file)];
  if (toCheck.length > 0) await openChecked(toCheck, { ids, messages });
  if (ids.length > 0) navigate('session', ids[0]);
  if (ids.length > 1) toast(`Opened ${ids.length} recordings. This is the first; all are in the archive.`);
  for (const warning of warnings) toast(warning);
  if (messages.length > 0) await showDialog(OpenFailures, { messages });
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
