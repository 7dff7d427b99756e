import type { Feature, Session } from '../shell/feature.ts';
import { showDialog } from '../ui/dialogs.ts';
import { toast } from '../ui/toasts.svelte.ts';

const hasAbdominalLead = ({ channels }: Session): boolean => channels.some(({ role }) => role === 'abdominal');

async function showReport(session?: Session): Promise<void> {
  if (!session) return toast('Open a session first, to make its report.');
  await showDialog((await import('./ReportDialog.svelte')).default, { session });
}

export default {
  sessionTabs: [
    { id: 'reading', title: 'Reading', order: 10, load: () => import('./ReadingTab.svelte') },
    {
      id: 'waveform',
      title: 'Waveform',
      order: 15,
      appliesTo: hasAbdominalLead,
      load: () => import('./WaveformTab.svelte'),
    },
  ],
  sessionActions: [{ order: 10, load: () => import('./ReportButton.svelte') }],
  commands: { report: showReport },
} satisfies Feature;
