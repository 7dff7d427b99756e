import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { dailyPlan } from '../../../../src-main/archive/backup/daily-plan.ts';
import { protectionOf, readKeyFile } from '../../../../src-main/archive/backup/keys.ts';
import { inspectBackup, restore } from '../../../../src-main/archive/backup/restore.ts';
import { runCli } from '../../../support/cli.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';
import { lead } from '../../formats/files.ts';

const HOUR_MS = 3_600_000;

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date', 'setInterval'], now: new Date(2026, 2, 2, 9) }));
afterEach(() => void vi.useRealTimers());

const wait = (hours: number) => vi.setSystemTime(Date.now() + hours * HOUR_MS);
const daysIn = (folder: string) =>
  readdirSync(folder).map((name) => /^backup-2026-(\d\d-\d\d)/.exec(name)?.[1] ?? name);

async function planned({ keptDays = 3, recipients = [] as string[], stick = tempDir() } = {}) {
  const { services, call } = testWorkstation();
  await call('patients.add', { name: 'Ana Example' });
  await call('backup.setDaily', { folder: services.files.grant(stick), keptDays, recipients });
  await services.dailyBackup.check();
  const after = async (hours: number) => {
    wait(hours);
    await services.dailyBackup.check();
    return (await call('backup.dailyStatus')).problem;
  };
  return { services, call, stick, after, folder: String(dailyPlan(services)?.folder) };
}

test('backs up at once and then once a day, and keeps the stated number of days', async () => {
  const { services, call, folder, after } = await planned();
  const first = readdirSync(folder);
  expect(first).toEqual(['backup-2026-03-02-090000.pinard']);
  expect(await inspectBackup(testWorkstation().services, path.join(folder, first[0]))).toMatchObject({ patients: 1 });
  await after(14);
  expect(readdirSync(folder)).toEqual(first);
  for (const hours of [2, 24, 24]) expect(await after(hours)).toBeNull();
  for (let press = 0; press < 3; press++) await call('backup.runDaily');
  expect(daysIn(folder)).toEqual(['03-03', '03-04', '03-05']);

  wait(-24 * 30);
  await services.dailyBackup.check();
  expect(daysIn(folder)).toEqual(['02-03', '03-04', '03-05']);
  await call('backup.stopDaily');
  expect(await after(100)).toBeNull();
  expect(readdirSync(folder)).toHaveLength(3);
});

test("deletes no file that it did not write, nor another workstation's, and clears a killed run's", async () => {
  const { stick, folder, after } = await planned({ keptDays: 1 });
  const other = await planned({ keptDays: 1, stick });
  const [replaced] = readdirSync(folder);
  const foreign = ['backup-2020-01-01-000000.pinard', replaced, 'backup-2026-03-03-090000.pinard', 'notes.txt'];
  for (const name of foreign) writeFileSync(path.join(folder, name), 'mine');
  mkdirSync(path.join(folder, '.pinard-partial-abc'));
  await after(24);
  await after(24);
  expect(readdirSync(folder).sort()).toEqual([...foreign, 'backup-2026-03-04-090000.pinard'].sort());
  for (const name of foreign) expect(readFileSync(path.join(folder, name), 'utf8')).toBe('mine');
  expect(daysIn(other.folder)).toEqual(['03-02']);
});

test('warns of a missing stick, writes nothing at its mount point, and backs up when it is back', async () => {
  const { services, call, stick, folder, after } = await planned();
  const pocket = path.join(tempDir(), 'stick');
  renameSync(folder, pocket);
  const told = vi.fn();
  services.events.on('backup.changed', told);
  expect(await after(24)).toBe('missing');
  expect(told).toHaveBeenCalledWith(null);
  expect(readdirSync(stick)).toEqual([]);
  expect(JSON.stringify(await call('backup.dailyStatus'))).not.toContain(path.basename(stick));
  renameSync(pocket, folder);
  expect(await after(1 / 60)).toBeNull();
  expect(daysIn(folder)).toEqual(['03-02', '03-03']);
});

test('a failure is shown with its cause, costs no older backup, and is tried again after an hour', async () => {
  const { services, call, folder, after } = await planned({ keptDays: 1 });
  const obstacle = path.join(services.dataDir, 'backup-work');
  rmSync(obstacle, { recursive: true });
  writeFileSync(obstacle, 'not a folder');
  expect(await after(24)).toBe('failed');
  expect((await call('backup.daily'))?.cause).toContain('is a file, not a folder');
  expect(daysIn(folder)).toEqual(['03-02']);
  rmSync(obstacle);
  expect(await after(0.5)).toBe('failed');
  expect(await after(0.5)).toBeNull();
  expect(daysIn(folder)).toEqual(['03-03']);
});

test('after days with the computer off it is overdue, and catches up by itself', async () => {
  const before = await planned();
  await before.services.close();
  wait(72);
  const { services, call } = testWorkstation(before.services.dataDir);
  expect((await call('backup.dailyStatus')).problem).toBe('overdue');
  vi.advanceTimersByTime(60_000);
  expect((await call('backup.dailyStatus')).isRunning).toBe(true);
  await services.dailyBackup.check();
  expect(await call('backup.dailyStatus')).toEqual({ isRunning: false, lastAt: Date.now(), problem: null });
  expect(daysIn(before.folder)).toEqual(['03-02', '03-05']);
});

test('runs that are always cancelled leave nothing, and end in a warning', async () => {
  const { services, folder, after } = await planned();
  services.events.on('tasks.changed', () => void services.dailyBackup.cancel());
  expect(await after(24)).toBeNull();
  expect(await after(24)).toBe('overdue');
  expect(daysIn(folder)).toEqual(['03-02']);
});

test('encrypts to a public key while a recording goes on, and a restore does not inherit the plan', async () => {
  const fresh = testWorkstation();
  const keyFile = path.join(tempDir(), 'key.txt');
  const recipient = await fresh.call('backup.newKey', { target: fresh.services.files.grant(keyFile) });
  const { services, folder, after } = await planned({ keptDays: 1, recipients: [recipient] });
  const writer = services.sessions.create({ name: 'Bed 1', origin: 'device', channels: [lead('A')] });
  writer.append([new Int32Array(1000)]);
  services.events.on('tasks.changed', () => writer.append([new Int32Array(1000)]));
  expect(await after(24)).toBeNull();
  writer.finish();
  expect(writer.sampleCounts[0]).toBeGreaterThanOrEqual(3000);

  const file = path.join(folder, readdirSync(folder)[0]);
  expect(await protectionOf(file)).toBe('key');
  expect(await restore(fresh.services, file, { secret: await readKeyFile(keyFile) })).toMatchObject({ absent: 1 });
  expect(await fresh.call('backup.daily')).toBeNull();
});

test('the command sets the plan for a running workstation, and refuses what cannot work', async () => {
  vi.useRealTimers();
  const { services, call } = testWorkstation();
  const stick = tempDir();
  const command = (...args: string[]) => runCli('daily-backup', ...args, '--data', services.dataDir);
  const setDaily = (folder: string, recipients: string[] = []) =>
    call('backup.setDaily', { folder: services.files.grant(folder), keptDays: 1, recipients });
  await expect(setDaily(services.dataDir)).rejects.toThrow('outside the data folder');
  await expect(setDaily(path.join(stick, 'typo'))).rejects.toThrow('no such folder');
  await expect(setDaily(stick, ['age1'])).rejects.toThrow('mistyped');
  expect(await command(stick)).toMatchObject({ code: 2, stderr: expect.stringContaining('--unencrypted') });
  expect(readdirSync(stick)).toEqual([]);

  expect((await command(stick, '--unencrypted', '--keep', '2')).stdout).toMatch(/Days kept +2/);
  await services.dailyBackup.check();
  expect(await call('backup.dailyStatus')).toMatchObject({ lastAt: null, problem: null });
  await call('patients.add', { name: 'Ana Example' });
  await services.dailyBackup.check();
  expect(readdirSync(String(dailyPlan(services)?.folder))).toHaveLength(1);
  expect((await command('--off')).stdout).toContain('is off');
});
