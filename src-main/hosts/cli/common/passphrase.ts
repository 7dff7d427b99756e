import { createInterface } from 'node:readline';
import { InputError } from '../../../../src-dsp/model/input-error.ts';

/** Asks on a terminal without showing what is typed, and otherwise takes the first line of standard input. */
export async function readPassphrase({ isNew }: { isNew: boolean }): Promise<string> {
  const { isTTY = false } = process.stdin;
  // With no output, a terminal's line is edited as usual and never echoed.
  const reader = createInterface({ input: process.stdin, terminal: isTTY, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    if (isTTY) process.stderr.write(prompt);
    const { value } = (await lines.next()) as { value?: string };
    if (isTTY) process.stderr.write('\n');
    if (!value) throw new InputError('no passphrase was given');
    // Windows editors start a text file with a byte order mark.
    return value.replace(/^\uFEFF/, '');
  }
  try {
    const passphrase = await ask('Passphrase: ');
    if (isNew && isTTY && passphrase !== (await ask('The same again: '))) {
      throw new InputError('the two passphrases differ; nothing was written');
    }
    return passphrase;
  } finally {
    reader.close();
  }
}
