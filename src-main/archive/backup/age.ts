// Runs in a DSP process only: scrypt takes a second without yielding, and the main process monitors beds.
import { Decrypter, Encrypter, generateX25519Identity, identityToRecipient } from 'age-encryption';
import { InputError } from '../../../src-dsp/model/input-error.ts';
import { explained, naming } from '../../formats/common/input-file.ts';
import { type Copy, type OnProgress, readStream, writeStream } from './file-streams.ts';
import type { Encryption, Secret } from './keys.ts';

const DAMAGED = 'the backup is damaged or cut short';

/** No message repeats the text, which may be a secret that was pasted by mistake. */
function addRecipient(encrypter: Encrypter, recipient: string): void {
  if (/AGE-SECRET-KEY-/i.test(recipient)) {
    throw new InputError('That is a secret key. Give its public key, which starts with age1.');
  }
  try {
    encrypter.addRecipient(recipient);
  } catch {
    throw new InputError(
      recipient.startsWith('age1')
        ? 'That public key is mistyped or cut short, or needs an age plugin.'
        : 'That is not an age public key, which starts with age1.',
    );
  }
}

export function checkRecipients(recipients: string[]): void {
  for (const recipient of recipients) addRecipient(new Encrypter(), recipient);
}

export async function newKeyPair(): Promise<{ identity: string; recipient: string }> {
  const identity = await generateX25519Identity();
  return { identity, recipient: await identityToRecipient(identity) };
}

export async function encryptFile({ from, to }: Copy, encryption: Encryption, onProgress: OnProgress): Promise<void> {
  const encrypter = new Encrypter();
  if ('passphrase' in encryption) encrypter.setPassphrase(encryption.passphrase);
  else for (const recipient of encryption.recipients) addRecipient(encrypter, recipient);
  const encrypted = await encrypter.encrypt(await readStream(from, onProgress));
  await naming('writing', () => writeStream(to, encrypted));
}

/** The library's errors have no codes. Any but a key that does not fit means that the file is not as it was written. */
function refusal(error: unknown, secret: Secret): InputError {
  if (error instanceof InputError) return error;
  const { message } = error as Error;
  if (message.includes('work factor is too high')) return new InputError('only the age tool can open this file');
  if (!message.includes('no identity matched')) return new InputError(DAMAGED);
  return new InputError('passphrase' in secret ? 'the passphrase is wrong' : 'it was encrypted to another key');
}

export async function decryptFile({ from, to }: Copy, secret: Secret, onProgress: OnProgress): Promise<void> {
  const decrypter = new Decrypter();
  try {
    if ('passphrase' in secret) decrypter.addPassphrase(secret.passphrase);
    else for (const identity of secret.identities) decrypter.addIdentity(identity);
  } catch {
    throw new InputError('the secret key in the key file is mistyped or cut short');
  }
  async function* decrypted(): AsyncGenerator<Uint8Array> {
    try {
      yield* await decrypter.decrypt(await readStream(from, onProgress));
    } catch (error) {
      throw refusal(error, secret);
    }
  }
  await writeStream(to, decrypted()).catch((error: unknown) => {
    throw explained(error, 'decrypting into the data folder');
  });
}
