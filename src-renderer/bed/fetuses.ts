import type { FetusCount } from '../../src-dsp/model/fetus.ts';
import { call } from '../bridge/bridge.ts';
import { confirm } from '../ui/dialogs.ts';
import { live } from './live.svelte.ts';

export const FETUS_OPTIONS: { value: FetusCount; label: string }[] = [
  { value: 1, label: 'One fetus' },
  { value: 2, label: 'Twins' },
];

/** For the bed on show. It asks before a running recording loses a twin. */
export async function setFetuses(fetuses: FetusCount): Promise<void> {
  const { bedId, status } = live;
  const question = {
    title: 'Follow one fetus only?',
    message: 'The second trace and its alarms end, and the whole recording is read as that of one fetus.',
    action: 'Follow one',
  };
  if (fetuses === 1 && status?.sessionId && !(await confirm(question))) return;
  await call('recording.setFetuses', { bedId, fetuses });
}
