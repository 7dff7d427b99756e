import type { JobContext } from '../../platform/dsp/job.ts';
import { type Copy, copyFile } from './file-streams.ts';
import type { Encryption, Secret } from './keys.ts';

// Every DSP process loads this file, so the library is loaded only when it is asked for.
export const backupJobs = {
  'backup.copy': (copy: Copy, { progress }: JobContext) => copyFile(copy, progress),

  'backup.encrypt': ({ encryption, ...copy }: Copy & { encryption: Encryption }, { progress }: JobContext) =>
    import('./age.ts').then(({ encryptFile }) => encryptFile(copy, encryption, progress)),

  'backup.decrypt': ({ secret, ...copy }: Copy & { secret: Secret }, { progress }: JobContext) =>
    import('./age.ts').then(({ decryptFile }) => decryptFile(copy, secret, progress)),

  'backup.checkRecipients': (recipients: string[]) =>
    import('./age.ts').then(({ checkRecipients }) => checkRecipients(recipients)),

  'backup.newKeyPair': () => import('./age.ts').then(({ newKeyPair }) => newKeyPair()),
};
