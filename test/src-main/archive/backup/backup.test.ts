import { readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { backUp } from '../../../../src-main/archive/backup/back-up.ts';
import { inspectBackup, restore } from '../../../../src-main/archive/backup/restore.ts';
import type { Services } from '../../../../src-main/app/services.ts';
import { runCli } from '../../../support/cli.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';
import { lead, saved } from '../../formats/files.ts';
import { SECRET, storeVisit } from '../export/visit.ts';

async function backedUp(services: Services) {
  const file = path.join(tempDir(), 'a.pinard');
  await backUp(services, file);
  return file;
}

/** Every table's rows, without the row numbers that differ between archives. */
function rowsOf({ db }: Services) {
  const tables = db
    .prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'")
    .pluck()
    .all();
  const describe = (row: unknown) =>
    JSON.stringify(row, (key, value) => (/^(id|\w+_id)$/.test(key) && typeof value === 'number' ? 0 : value));
  return Object.fromEntries(
    tables.map((table) => [table, db.prepare(`SELECT * FROM ${table}`).all().map(describe).sort()]),
  );
}

/** Writes a counting signal at every turn of the event loop until stopped. */
function startRecording({ sessions }: Services, firstSeconds: number) {
  const writer = sessions.create({ name: 'Bed 1', origin: 'device', channels: [lead('A', { rateHz: 16_000 })] });
  const append = (count: number) => writer.append([new Int32Array(count).map((_, i) => writer.sampleCounts[0] + i)]);
  append(firstSeconds * 16_000);
  let isRecording = true;
  const running = (async () => {
    for (; isRecording; await setImmediate()) append(10);
    writer.finish();
  })();
  return { writer, stop: () => ((isRecording = false), running) };
}

async function expectCounting({ sessions }: Services, id: string) {
  const [counts] = await sessions.source(id).read(0, 1e6);
  expect(counts.every((count, i) => count === i)).toBe(true);
  return counts.length;
}

test('a backup restored into an empty archive gives every row back', async () => {
  const original = testWorkstation();
  await storeVisit(original);
  await original.call('patients.add', { name: 'Not yet seen' });
  const { audit, ...before } = rowsOf(original.services);
  const file = await backedUp(original.services);
  expect(readdirSync(path.dirname(file))).toEqual(['a.pinard']);
  if (process.platform !== 'win32') expect(statSync(file).mode & 0o777).toBe(0o600);

  const { services, call } = testWorkstation();
  const bytes = readFileSync(file);
  expect(await restore(services, file)).toMatchObject({ absent: 1, patients: 1 });
  expect(rowsOf(services)).toEqual({ ...before, audit: expect.arrayContaining(audit) });
  expect((await call('audit.list', {})).entries[0].action).toBe('archive.restored');
  expect(readFileSync(file).equals(bytes)).toBe(true);

  expect(await restore(services, file)).toMatchObject({ absent: 0, present: 1, patients: 0 });
  expect(rowsOf(services)).toMatchObject(before);
});

test('restoring into an archive in use mixes nothing up, and loses no later or earlier work', async () => {
  const [theirs, ours] = [testWorkstation(), testWorkstation()];
  const [visit, own] = [await storeVisit(theirs), await storeVisit(ours)];
  await ours.call('patients.change', { id: own.patientId, name: 'Someone else', hospitalId: `${SECRET}-1` });
  const monday = await backedUp(theirs.services);
  await theirs.call('marks.add', { id: visit.id, seconds: 9, kind: 'movement' });
  const friday = await backedUp(theirs.services);

  await restore(ours.services, monday);
  expect((await ours.call('visit.describe', { id: visit.id })).patient?.name).toBe(`Ana ${SECRET}`);
  const [{ id: setId }] = await ours.call('annotation.sets', { id: visit.id });
  expect(await ours.call('annotation.history', { id: visit.id, setId, limit: 9 })).toHaveLength(2);
  expect(await ours.services.sessions.source(visit.id).read(0, 20)).toEqual(await visit.source.read(0, 20));

  expect(await restore(ours.services, friday)).toMatchObject({ ahead: 1 });
  expect(await ours.call('marks.list', { id: visit.id })).toHaveLength(1);
  expect(await ours.call('marks.list', { id: `${visit.id}-2` })).toHaveLength(2);
  expect(await inspectBackup(ours.services, friday)).toMatchObject({ ahead: 0, present: 1 });
  expect(await inspectBackup(theirs.services, monday)).toMatchObject({ ahead: 0, present: 1 });
  expect(rowsOf(ours.services).patients).toHaveLength(2);
});

test('an erased patient comes back only when asked for', async () => {
  const workstation = testWorkstation();
  const { services, call } = workstation;
  const { id, patientId } = await storeVisit(workstation);
  const file = await backedUp(services);
  await call('patients.erase', { id: patientId });
  expect(await restore(services, file)).toMatchObject({ erased: 1 });
  expect(rowsOf(services)).toMatchObject({ sessions: [], patients: [] });
  await restore(services, file, { includeErased: true });
  expect((await call('visit.describe', { id })).patient?.name).toBe(`Ana ${SECRET}`);
});

test('a recording loses nothing to a backup or a restore, and is in the backup as far as it had come', async () => {
  const [first, second] = [testWorkstation().services, testWorkstation().services];
  const recording = startRecording(first, 60);
  const file = path.join(tempDir(), 'a.pinard');
  const countsSeen: number[] = [];
  await backUp(first, file, { onProgress: () => countsSeen.push(recording.writer.sampleCounts[0]) });
  await recording.stop();
  expect(countsSeen.at(-1)).toBeGreaterThan(countsSeen[0]);
  const recorded = await expectCounting(first, recording.writer.id);

  const other = startRecording(second, 1);
  await restore(second, file);
  await other.stop();
  expect(await expectCounting(second, other.writer.id)).toBeGreaterThan(16_010);
  const restored = await expectCounting(second, recording.writer.id);
  expect([restored > 60 * 16_000, restored < recorded]).toEqual([true, true]);
  expect(second.sessions.get(recording.writer.id)).toMatchObject({ state: 'complete', wasInterrupted: true });
});

test('a bad backup, or a cancelled restore, leaves the archive as it was', async () => {
  const source = testWorkstation().services;
  await startRecording(source, 10).stop();
  const file = await backedUp(source);
  const { services } = testWorkstation();
  const before = rowsOf(services);
  await expect(restore(services, file, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
  truncateSync(file, statSync(file).size / 2);
  await expect(restore(services, file)).rejects.toThrow('a.pinard: the backup is damaged or cut short');
  await expect(restore(services, saved({ 'b.pinard': 'A letter.' }))).rejects.toThrow(
    'b.pinard: this is not a Pinard backup',
  );
  await expect(restore(services, 'absent.pinard')).rejects.toThrow(/no such file/);
  await expect(backUp(services, services.db.name, { overwrite: true })).rejects.toThrow(/outside the data folder/);
  await expect(backUp(services, file, { overwrite: true })).rejects.toThrow(/no sessions or patients/);
  expect(rowsOf(services)).toEqual(before);
});

test('the command line backs up beside a running recorder, and restores', async () => {
  const { services } = testWorkstation();
  const { writer, stop } = startRecording(services, 60);
  const [file, elsewhere] = [path.join(tempDir(), 'a.pinard'), tempDir()];
  expect(await runCli('backup', file, '--data', services.dataDir).finally(stop)).toMatchObject({ code: 0, stderr: '' });
  expect((await runCli('restore', file, '--data', elsewhere)).stdout).toMatch(/Sessions restored +1/);
  expect(await expectCounting(testWorkstation(elsewhere).services, writer.id)).toBeGreaterThan(60 * 16_000);
});
