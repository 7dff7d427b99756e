import { type Command, Option } from 'commander';
import { InputError } from '../../../../src-dsp/model/input-error.ts';
import type { Encryption, Secret } from '../../../archive/backup/keys.ts';
import { dataOption, recipientOption } from '../common/options.ts';
import { print, printTable, showProgress } from '../common/output.ts';
import { overwriteOption, stoppably, writeAsking } from '../common/overwrite.ts';
import { withExistingServices, withServices } from '../common/with-services.ts';

interface BackupOptions {
  data?: string;
  overwrite?: boolean;
  recipient?: string[];
  passphrase?: boolean;
}

interface RestoreOptions {
  data?: string;
  erased?: boolean;
  identity?: string;
  passphrase?: boolean;
}

async function askPassphrase(isNew: boolean): Promise<{ passphrase: string }> {
  const { readPassphrase } = await import('../common/passphrase.ts');
  return { passphrase: await readPassphrase({ isNew }) };
}

async function encryptionOf({ recipient, passphrase }: BackupOptions): Promise<Encryption | undefined> {
  return passphrase ? askPassphrase(true) : recipient && { recipients: recipient };
}

async function secretFor(file: string, { identity, passphrase }: RestoreOptions): Promise<Secret | undefined> {
  const { protectionOf, readKeyFile } = await import('../../../archive/backup/keys.ts');
  const protection = await protectionOf(file);
  if (protection === 'none') return undefined;
  if (protection === 'key' && identity !== undefined) return readKeyFile(identity);
  if (protection === 'passphrase' && (passphrase || process.stdin.isTTY)) return askPassphrase(false);
  const needed = protection === 'key' ? 'a public key; add --identity FILE' : 'a passphrase; add --passphrase';
  throw new InputError(`${file}: this backup is encrypted to ${needed}`);
}

export function addBackup(program: Command): void {
  program
    .command('backup')
    .description('copy the whole archive into one file, also while recording')
    .argument('<FILE>', 'the backup to write')
    .addOption(dataOption())
    .addOption(overwriteOption())
    .addOption(recipientOption())
    .addOption(
      new Option('--passphrase', 'encrypt to a passphrase, asked for or read from standard input').conflicts(
        'recipient',
      ),
    )
    .action((file: string, options: BackupOptions) =>
      withExistingServices(options.data, async (services) => {
        const { backUp } = await import('../../../archive/backup/back-up.ts');
        const onProgress = (fraction: number): void => showProgress(file, fraction);
        const encryption = await encryptionOf(options);
        await writeAsking(options.overwrite, (overwrite, signal) =>
          backUp(services, file, { overwrite, encryption, signal, onProgress }),
        );
        print(file);
      }),
    );

  program
    .command('restore')
    .description('add to the archive what it lacks of a backup; nothing is removed or changed')
    .argument('<FILE>', 'a backup')
    .addOption(dataOption())
    .option('--erased', 'also bring back sessions and patients that were erased from this archive')
    .option('--identity <FILE>', 'the file with the secret key of an encrypted backup')
    .addOption(
      new Option('--passphrase', 'read the passphrase from standard input; a terminal is asked anyway').conflicts(
        'identity',
      ),
    )
    .action((file: string, options: RestoreOptions) =>
      withServices(options.data, async (services) => {
        const { restore } = await import('../../../archive/backup/restore.ts');
        const onProgress = (fraction: number): void => showProgress(file, fraction);
        const { erased } = options;
        const secret = await secretFor(file, options);
        const found = await stoppably(
          (signal) => restore(services, file, { includeErased: erased, secret, signal, onProgress }),
          'restore again to add the rest',
        );
        const counts = {
          'Sessions restored': found.absent + (erased ? found.erased : 0),
          "Restored as copies, having more than the archive's": found.ahead,
          'Already in the archive': found.present,
          'Left out, having been erased (see --erased)': erased ? 0 : found.erased,
          'Patients restored who have no session': found.patients,
        };
        printTable(
          Object.entries(counts).flatMap(([label, count], i) => (count || i === 0 ? [[label, String(count)]] : [])),
        );
      }),
    );
}
