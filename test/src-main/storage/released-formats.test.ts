import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { restore } from '../../../src-main/archive/backup/restore.ts';
import { type Database, DATABASE_FILE } from '../../../src-main/storage/database.ts';
import { MIGRATIONS } from '../../../src-main/storage/schema.ts';
import { archiveContents } from '../../fixtures/archive-contents.ts';
import { tempDir } from '../../support/temp-dir.ts';
import { testWorkstation } from '../../support/workstation.ts';

const FORMATS = Array.from({ length: MIGRATIONS.length + 1 }, (_, index) => index + 1);

/** Without comments or layout, which may change. */
const schemaOf = (db: Database) =>
  db
    .prepare('SELECT sql FROM sqlite_schema ORDER BY name')
    .pluck()
    .all()
    .map((sql) => String(sql).replace(/--.*|\s/g, ''));

describe.each(FORMATS)('an archive that was written in format %d', (format) => {
  const fixture = (extension: string) =>
    readFileSync(new URL(`../../fixtures/format-${format}.${extension}`, import.meta.url));

  function unpack() {
    const dir = tempDir();
    writeFileSync(path.join(dir, DATABASE_FILE), gunzipSync(fixture('db.gz')));
    return dir;
  }
  const open = () => testWorkstation(unpack());
  const then = () => JSON.parse(fixture('json').toString());

  it('reads as it did then', async () => {
    expect(await archiveContents(open())).toMatchObject(then());
  });

  it("is given today's reading", async () => {
    const { call } = open();
    const { sessions, unread } = await call('archive.search', {});
    const { ctg } = await call('reading.get', { id: sessions[0].id });
    expect(ctg.summary.figo.latest).toBe('suspicious');
    expect(unread + sessions.filter(({ verdict }) => verdict).length).toBe(2);
  });

  it('has one fetus in each session of format 1, and both twins since', async () => {
    const { call, services } = open();
    const found = [];
    for (const { id } of services.sessions.list()) {
      const { ctg } = await call('reading.get', { id });
      const { fetal2 } = services.analyses.beats(services.analyses.current(id).id);
      found.push([(await call('visit.describe', { id })).fetuses, ctg.twin !== undefined, fetal2.length > 0]);
    }
    expect(found.toSorted()).toEqual([[1, false, false], format === 1 ? [1, false, false] : [2, true, true]]);
  });

  it('is restored whole from a backup, which stays as it was', async () => {
    const file = path.join(unpack(), DATABASE_FILE);
    const workstation = testWorkstation();
    expect(await restore(workstation.services, file)).toMatchObject({ absent: 2 });
    const kept = ({ sessions }) =>
      sessions.map(({ session, samples, sets, visit, alarms, calipers, signatures = [], edits = [] }) => {
        return { name: session.name, samples, sets, visit, alarms, calipers, signatures, edits };
      });
    expect(kept(await archiveContents(workstation))).toMatchObject(kept(then()));
    expect(await restore(workstation.services, file)).toMatchObject({ present: 2 });
    expect(readFileSync(file).equals(gunzipSync(fixture('db.gz')))).toBe(true);
  });

  it.runIf(format <= MIGRATIONS.length)('opens whole after a migration that was killed half-way', async () => {
    const dir = unpack();
    const backup = path.join(dir, `${DATABASE_FILE}.format-${format}.backup`);
    // The last step never ends, so the kill falls inside the migration's transaction.
    const endless = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n';
    const storage = new URL('../../../src-main/storage/', import.meta.url);
    const script = `const { openDatabase } = await import('${storage}database.ts');
      const { MIGRATIONS } = await import('${storage}schema.ts');
      openDatabase(process.argv[1], [...MIGRATIONS, '${endless}']);`;
    const child = spawn(process.execPath, ['--input-type=module', '-e', script, dir]);
    onTestFinished(() => void child.kill('SIGKILL'));
    await vi.waitUntil(() => existsSync(backup), 20_000);
    await sleep(200);
    child.kill('SIGKILL');
    await once(child, 'exit');
    writeFileSync(`${backup}.1.partial`, 'what a kill during the copy leaves');

    const workstation = testWorkstation(dir);
    expect(await archiveContents(workstation)).toMatchObject(then());
    expect(readdirSync(dir).filter((name) => name.includes('backup'))).toEqual([path.basename(backup)]);
    expect(await restore(testWorkstation().services, backup)).toMatchObject({ absent: 2 });

    await workstation.call('patients.erase', { id: 1 });
    expect(existsSync(backup)).toBe(false);
  });

  it('comes to the schema of a new archive, so no change was made without a migration', () => {
    expect(schemaOf(open().services.db)).toEqual(schemaOf(testWorkstation().services.db));
  });
});
