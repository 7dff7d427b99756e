import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { openServices } from '../../../../src-main/app/services.ts';
import { backUp } from '../../../../src-main/archive/backup/back-up.ts';
import { readKeyFile } from '../../../../src-main/archive/backup/keys.ts';
import { removeAbandonedCopies, withPlainCopy } from '../../../../src-main/archive/backup/plain-copy.ts';
import { inspectBackup, restore } from '../../../../src-main/archive/backup/restore.ts';
import { ageKey, hasAge, onTerminal } from '../../../support/age.ts';
import { CLI_SOURCE, runCli, startCli } from '../../../support/cli.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';
import { lead } from '../../formats/files.ts';

const PASSPHRASE = 'sieben grüne Reiher';
const NAME = 'Ana Example';
const newPath = (name: string) => path.join(tempDir(), name);

function filesIn(folder: string) {
  if (!existsSync(folder)) return [];
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
}

const plainCopies = (dataDir: string) => filesIn(path.join(dataDir, 'backup-work'));

function archive() {
  const { services, call } = testWorkstation();
  const writer = services.sessions.create({ name: NAME, origin: 'device', channels: [lead('A', { rateHz: 1000 })] });
  writer.append([new Int32Array(600_000).map((_, i) => Math.imul(i, 2654435761))]);
  writer.finish();
  return { services, call, id: writer.id };
}

describe.skipIf(!hasAge)('encrypted backups', { timeout: 120_000 }, () => {
  test('age opens a backup with either of two keys, and a backup that age encrypted is restored', async () => {
    const { services, id } = archive();
    const [first, second] = [ageKey(), ageKey()];
    const [ours, plain, theirs] = ['a.age', 'a.pinard', 'b.pinard'].map(newPath);
    const keys = ['--recipient', first.recipient, '--recipient', second.recipient];
    expect(await runCli('backup', ours, '--data', services.dataDir, ...keys)).toMatchObject({ code: 0, stderr: '' });
    expect(readFileSync(ours).includes(NAME)).toBe(false);
    expect(statSync(ours).mode & 0o777).toBe(0o600);
    for (const { keyFile } of [first, second]) execFileSync('age', ['-d', '-i', keyFile, '-o', plain, ours]);
    expect(await inspectBackup(services, plain)).toMatchObject({ present: 1, absent: 0, ahead: 0 });

    execFileSync('age', ['-r', first.recipient, '-o', theirs, plain]);
    const fresh = testWorkstation().services;
    expect((await runCli('restore', theirs)).stderr).toMatch(/encrypted to a public key; add --identity FILE/);
    const { stdout } = await runCli('restore', theirs, '--data', fresh.dataDir, '--identity', first.keyFile);
    expect(stdout).toMatch(/Sessions restored +1/);
    const [[before], [after]] = await Promise.all([services, fresh].map((s) => s.sessions.source(id).read(0, 600)));
    expect(Buffer.compare(new Uint8Array(after.buffer), new Uint8Array(before.buffer))).toBe(0);
    expect([services.dataDir, fresh.dataDir].flatMap(plainCopies)).toEqual([]);
  });

  test('a passphrase is typed unseen or piped, and works both ways with age', async () => {
    const { services } = archive();
    const [ours, plain, theirs] = ['a.age', 'a.pinard', 'b.age'].map(newPath);
    const command = [process.execPath, CLI_SOURCE, 'backup', ours, '--data', services.dataDir, '--passphrase'];
    const typed = await onTerminal(command, [PASSPHRASE, PASSPHRASE]);
    expect(typed).toEqual({ code: 0, shown: expect.not.stringContaining('Reiher') });
    expect((await onTerminal(['age', '-d', '-o', plain, ours], [PASSPHRASE])).code).toBe(0);
    expect((await onTerminal(['age', '-p', '-o', theirs, plain], [PASSPHRASE, PASSPHRASE])).code).toBe(0);

    const piped = startCli(['restore', theirs, '--passphrase']);
    piped.child.stdin.end(`${PASSPHRASE}\r\n`);
    expect((await piped.finished).stdout).toMatch(/Sessions restored +1/);
    await expect(restore(services, ours, { secret: { passphrase: 'a guess' } })).rejects.toThrow(
      'a.age: the passphrase is wrong',
    );
  });

  test('a wrong key or a changed byte restores nothing and leaves no plain copy', async () => {
    const source = archive();
    const [file, keyFile] = ['a.age', 'key.txt'].map(newPath);
    const newKey = () => source.call('backup.newKey', { target: source.services.files.grant(keyFile) });
    const recipient = await newKey();
    await expect(newKey()).rejects.toThrow('key.txt already exists');
    expect(execFileSync('age-keygen', ['-y', keyFile], { encoding: 'utf8' }).trim()).toBe(recipient);
    await backUp(source.services, file, { encryption: { recipients: [recipient] } });

    const { services, call } = testWorkstation();
    const restoring = (key: string) =>
      call('backup.restore', { file: services.files.grant(file), unlock: { keyFile: services.files.grant(key) } });
    await expect(restore(services, file)).rejects.toThrow('needs the file with its secret key');
    await expect(restoring(ageKey().keyFile)).rejects.toThrow('a.age: it was encrypted to another key');
    await expect(restoring(file)).rejects.toThrow('itself encrypted');
    const whole = readFileSync(file);
    const flipped = (at: number) => whole.map((byte, i) => (i === at ? byte ^ 1 : byte));
    const oneChunkLess = whole.subarray(0, whole.indexOf('\n', whole.indexOf('\n---') + 1) + 17 + 65_552);
    for (const bytes of [flipped(150), flipped(whole.length - 99), whole.subarray(0, 30), oneChunkLess]) {
      writeFileSync(file, bytes);
      await expect(restoring(keyFile)).rejects.toThrow('a.age: the backup is damaged or cut short');
    }
    expect(plainCopies(services.dataDir)).toEqual([]);
    writeFileSync(file, whole);
    writeFileSync(keyFile, `\uFEFF${readFileSync(keyFile, 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(await restoring(keyFile)).toMatchObject({ absent: 1 });
    writeFileSync(keyFile, recipient);
    await expect(readKeyFile(keyFile)).rejects.toThrow('has no secret key');
  });

  test('the target disk never holds plain data, and a bad key or a cancelled run leaves nothing', async () => {
    const { services } = archive();
    const { recipient } = ageKey();
    const file = newPath('a.age');
    for (const [encryption, message] of [
      [{ recipients: [''] }, 'not an age public key'],
      [{ recipients: [] }, 'Give a public key'],
      [{ recipients: [recipient.slice(0, -1)] }, 'mistyped or cut short'],
      [{ recipients: ['AGE-SECRET-KEY-1ABC'] }, 'That is a secret key'],
      [{ passphrase: '' }, 'at least 10 characters'],
    ] as [{ recipients: string[] }, string][]) {
      await expect(backUp(services, file, { encryption })).rejects.toThrow(message);
    }
    const controller = new AbortController();
    const starts = new Set<string>();
    function onProgress() {
      for (const staged of filesIn(path.dirname(file))) starts.add(readFileSync(staged).toString('latin1', 0, 3));
      if (starts.has('age')) controller.abort();
    }
    const options = { encryption: { recipients: [recipient] }, signal: controller.signal, onProgress };
    await expect(backUp(services, file, options)).rejects.toThrow(/abort/);
    expect([...starts].filter(Boolean)).toEqual(['age']);
    expect([...readdirSync(path.dirname(file)), ...plainCopies(services.dataDir)]).toEqual([]);
  });

  test("a killed run's plain copy goes at the next start, and a running one's stays", async () => {
    const { services } = archive();
    const { dataDir } = services;
    const cli = startCli(['backup', newPath('a.age'), '--data', dataDir, '--passphrase']);
    cli.child.stdin.end(PASSPHRASE);
    await expect.poll(() => plainCopies(dataDir), { timeout: 60_000 }).not.toEqual([]);
    cli.child.kill('SIGKILL');
    await cli.finished;
    expect(plainCopies(dataDir)).not.toEqual([]);
    await withPlainCopy(services, async (copy) => {
      writeFileSync(copy, NAME);
      await openServices(dataDir).close();
      await removeAbandonedCopies(services);
      expect(plainCopies(dataDir)).toEqual([copy]);
    });
  });
});
