import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { inputFile, naming } from '../../formats/common/input-file.ts';
import { writeFiles } from '../../formats/common/output-files.ts';
import type { Platform } from '../../platform/platform.ts';

/** What a backup is encrypted to. Any one of the recipients' secret keys opens it. */
export type Encryption = { passphrase: string } | { recipients: string[] };

/** What opens an encrypted backup. */
export type Secret = { passphrase: string } | { identities: string[] };

export type Protection = 'none' | 'passphrase' | 'key';

/** Whoever finds the disk can guess for as long as they like. */
const MIN_PASSPHRASE_LENGTH = 10;
const MAX_KEY_FILE_BYTES = 65_536;
const AGE_START = 'age-encryption.org/';
const ARMOR_START = '-----BEGIN AGE ENCRYPTED FILE';

export async function checkEncryption({ dsp }: Platform, encryption: Encryption): Promise<void> {
  if ('recipients' in encryption) {
    if (!encryption.recipients.length) throw new InputError('Give a public key to encrypt to.');
    await dsp.ask('backup.checkRecipients', encryption.recipients);
  } else if ([...encryption.passphrase].length < MIN_PASSPHRASE_LENGTH) {
    throw new InputError(`A passphrase needs at least ${MIN_PASSPHRASE_LENGTH} characters.`);
  }
}

/** Goes by the file's first lines, whatever its name. */
export function protectionOf(file: string): Promise<Protection> {
  return naming(path.basename(file), async () => {
    const start = (await (await inputFile(file)).read(0, 64)).toString('latin1');
    if (start.startsWith(ARMOR_START)) throw new InputError("this is in age's text form; decrypt it with the age tool");
    if (!start.startsWith(AGE_START)) return 'none';
    return start.includes('\n-> scrypt ') ? 'passphrase' : 'key';
  });
}

/** Reads the secret keys in a file such as `age-keygen` writes. */
export function readKeyFile(file: string): Promise<Secret> {
  return naming(path.basename(file), async () => {
    const bytes = await (await inputFile(file)).read(0, MAX_KEY_FILE_BYTES);
    // Keys are ASCII, so this reads the UTF-16 that PowerShell saves too.
    const text = bytes.toString('latin1').replaceAll('\0', '');
    if (text.startsWith(AGE_START) || text.startsWith(ARMOR_START)) {
      throw new InputError('this file is itself encrypted; give a key file as age-keygen writes it');
    }
    const identities = text.toUpperCase().match(/AGE-SECRET-KEY-[\w-]+/g);
    if (!identities) throw new InputError('this file has no secret key, which starts with AGE-SECRET-KEY-');
    return { identities };
  });
}

/** Writes a new secret key as `age-keygen` would, and gives its public key. It never replaces a file. */
export async function writeKeyFile({ dsp }: Platform, file: string): Promise<string> {
  const { identity, recipient } = await dsp.ask('backup.newKeyPair', undefined);
  const text = `# created: ${new Date().toISOString()}\n# public key: ${recipient}\n${identity}\n`;
  await writeFiles(path.dirname(file), [
    { name: path.basename(file), make: (staged) => writeFile(staged, text, { mode: 0o600, flush: true }) },
  ]);
  return recipient;
}
