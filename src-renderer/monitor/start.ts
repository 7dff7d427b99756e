import type { RouteInput } from '../../src-main/app/routes.ts';
import { call } from '../bridge/bridge.ts';
import { confirm } from '../ui/dialogs.ts';
import { live } from '../bed/live.svelte.ts';
import { nextVisitKind } from '../bed/visit-kind.ts';
import { ward } from '../bed/ward.svelte.ts';

/** Turns the preview into a recording, and gives the session's id. */
export async function startRecording(options: RouteInput<'recording.start'> = {}): Promise<string> {
  const id = await call('recording.start', { ...options, bedId: live.bedId });
  if (nextVisitKind.value === 'antenatal') await call('visit.setKind', { id, kind: 'antenatal' });
  return id;
}

/** Asks first. */
export async function stopRecording(): Promise<void> {
  const { bedId } = live;
  const where = ward.hasSeveral ? ` at ${ward.shown?.label}` : '';
  const discardUnsaved = Boolean(
    live.status?.faults.some(({ kind, severity }) => kind === 'storage' && severity === 'alarm'),
  );
  const question = discardUnsaved
    ? {
        title: 'Stop before everything is saved?',
        message: 'The end of this recording is not on the disk, and will be lost. To keep it, free some space first.',
        action: 'Stop and lose the end',
      }
    : {
        title: `Stop the recording${where}?`,
        message: 'Monitoring ends, and the session opens for review.',
        action: 'Stop recording',
      };
  if (await confirm(question)) await call('recording.stop', { bedId, discardUnsaved });
}
