import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { addAccounts, connectAs, NAMES, PASSWORD } from '../../../support/accounts.ts';
import { runCli } from '../../../support/cli.ts';
import { testWorkstation } from '../../../support/workstation.ts';

async function withAccounts() {
  const workstation = testWorkstation();
  await addAccounts(workstation);
  return workstation;
}

it('takes an admin first, keeps one, and is open again with the last account gone', async () => {
  const workstation = testWorkstation();
  const { call, isDenied } = await connectAs(workstation);
  const add = (name, role, password = PASSWORD) => call('accounts.add', { name, role, password });
  await expect(add('Cleo', 'clinician')).rejects.toThrow('must be an admin');
  await expect(add('Ada', 'admin', 'short')).rejects.toThrow('at least 8');
  await add('Ada', 'admin');
  expect(await isDenied('sessions.list')).toBe(true);
  await call('accounts.signIn', { name: 'ada', password: PASSWORD });
  await expect(add('ADA', 'clinician')).rejects.toThrow('already an account');
  await add('Cleo', 'clinician');
  await expect(call('accounts.remove', { name: 'Ada' })).rejects.toThrow('only admin');
  await call('accounts.remove', { name: 'Cleo' });
  await call('accounts.remove', { name: 'Ada' });
  expect(await isDenied('sessions.list')).toBe(false);
});

it('holds a sign-in for its connection, until a sign-out, a new password or a removal', async () => {
  const workstation = await withAccounts();
  const [first, second, stranger] = [
    await connectAs(workstation, NAMES.clinician),
    await connectAs(workstation, NAMES.clinician),
    await connectAs(workstation),
  ];
  const denied = () => Promise.all([first, second, stranger].map(({ isDenied }) => isDenied('sessions.list')));
  expect(await denied()).toEqual([false, false, true]);
  await first.call('accounts.changePassword', { oldPassword: PASSWORD, password: 'battery staple' });
  expect(await denied()).toEqual([false, true, true]);
  await second.call('accounts.signIn', { name: NAMES.clinician, password: 'battery staple' });
  await first.call('accounts.signOut');
  expect(await denied()).toEqual([true, false, true]);
  await workstation.call('accounts.remove', { name: NAMES.clinician });
  expect(await denied()).toEqual([true, true, true]);
});

it('slows down wrong passwords, also when they come at once and over new connections', async () => {
  const workstation = await withAccounts();
  const signIn = async (password: string, name: string = NAMES.admin) =>
    (await (await connectAs(workstation)).ask('accounts.signIn', { name, password })).failure?.message;
  const messages = await Promise.all(['a', 'b', 'c', 'd', PASSWORD].map((password) => signIn(password)));
  expect(messages.map((message) => message.split('.')[0])).toEqual([
    ...Array(3).fill('The name or the password is wrong'),
    ...Array(2).fill('Too many wrong passwords'),
  ]);
  expect(await signIn(PASSWORD, NAMES.clinician)).toBeUndefined();
  await expect.poll(() => signIn(PASSWORD), { timeout: 30_000, interval: 300 }).toBeUndefined();
});

it('stores no password, and lets the command line reset a forgotten one', async () => {
  const workstation = await withAccounts();
  const { dataDir } = workstation.services;
  for (const file of ['pinard.db', 'pinard.db-wal'])
    expect(readFileSync(path.join(dataDir, file)).includes(PASSWORD)).toBe(false);
  expect((await runCli('accounts', '--data', dataDir)).stdout).toMatch(/admin\s+Ada/);
  const password = (await runCli('accounts', '--data', dataDir, '--reset', 'Ada')).stdout.trim();
  const { ask } = await connectAs(workstation);
  await expect
    .poll(() => ask('accounts.signIn', { name: 'Ada', password }), { timeout: 30_000, interval: 600 })
    .toMatchObject({ value: { account: { role: 'admin' } } });
  expect(await ask('accounts.signIn', { name: 'Ada', password: PASSWORD })).toHaveProperty('failure');
});
