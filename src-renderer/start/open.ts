import type { RouteInput } from '../../src-main/app/routes.ts';
import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
import { call, chooseFiles, isDesktop } from '../bridge/bridge.ts';
import { navigate } from '../shell/router.svelte.ts';
import { showDialog } from '../ui/dialogs.ts';
import { toast } from '../ui/toasts.svelte.ts';
import OpenFailures from './OpenFailures.svelte';
import RateDialog from './RateDialog.svelte';

const RECORDINGS = { name: 'Recordings', extensions: ['hea', 'edf', 'bdf', 'csv', 'tsv', 'txt', 'wav'] };
const ANY_FILE = { name: 'All files', extensions: ['*'] };

/** Stores each recording as a session and shows the first. One that fails does not stop the others. */
export async function openFiles(files: ChosenFile[]): Promise<void> {
  if (files.length === 0) return;
  const { ids, failures } = await call('sessions.import', { files });
  const messages = failures.filter(({ needsRate }) => !needsRate).map(({ message }) => message);
  let lastRateHz: number | undefined;
  for (const { file } of failures.filter(({ needsRate }) => needsRate)) {
    const rateHz = await showDialog(RateDialog, { name: file.name, suggestedHz: lastRateHz });
    if (rateHz === undefined) break;
    lastRateHz = rateHz;
    const retried = await call('sessions.import', { files: [file], rateHz });
    ids.push(...retried.ids);
    messages.push(...retried.failures.map(({ message }) => message));
  }
  if (ids.length > 0) navigate('session', ids[0]);
  if (ids.length > 1) toast(`Opened ${ids.length} recordings. This is the first; all are in the archive.`);
  if (messages.length > 0) await showDialog(OpenFailures, { messages });
}

export async function chooseAndOpen(): Promise<void> {
  // A browser sees only the files picked, so a header's companions must be among the choices.
  const filters = isDesktop ? [RECORDINGS, ANY_FILE] : [];
  await openFiles(await chooseFiles({ title: 'Open a recording', filters, multiple: true }));
}

export async function openSimulation(options?: RouteInput<'sessions.simulate'>): Promise<void> {
  navigate('session', (await call('sessions.simulate', options)).id);
}
