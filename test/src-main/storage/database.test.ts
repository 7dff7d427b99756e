import Sqlite from 'better-sqlite3';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { DATABASE_FILE, openDatabase } from '../../../src-main/storage/database.ts';
import { MIGRATIONS } from '../../../src-main/storage/schema.ts';
import { tempDir } from '../../support/temp-dir.ts';

const FORMAT = MIGRATIONS.length + 1;

function archiveWithSetting() {
  const dir = tempDir();
  openDatabase(dir).exec("INSERT INTO settings VALUES ('kept', '1')").close();
  return { dir, file: path.join(dir, DATABASE_FILE) };
}

describe('opening the archive', () => {
  it.skipIf(process.platform === 'win32')('makes a folder and files that only their owner can read', () => {
    const dir = path.join(tempDir(), 'new');
    const db = openDatabase(dir);
    expect(db.pragma('journal_mode', { simple: true })).toBe('wal');
    expect(statSync(dir).mode & 0o777).toBe(0o700);
    for (const suffix of ['', '-wal', '-shm']) expect(statSync(db.name + suffix).mode & 0o777).toBe(0o600);
    db.close();
  });

  it('refuses a newer format and leaves the file untouched', () => {
    const { dir, file } = archiveWithSetting();
    new Sqlite(file).exec('PRAGMA user_version = 99').close();
    const before = readFileSync(file);
    expect(() => openDatabase(dir)).toThrow(/newer Pinard.*format 99/);
    expect(readFileSync(file).equals(before)).toBe(true);
  });

  it("refuses another program's database, and a file that is none", () => {
    const dir = tempDir();
    new Sqlite(path.join(dir, DATABASE_FILE)).exec('CREATE TABLE other (x)').close();
    expect(() => openDatabase(dir)).toThrow('not a Pinard archive');
    writeFileSync(path.join(dir, DATABASE_FILE), 'words, and nothing more than words'.repeat(20));
    expect(() => openDatabase(dir)).toThrow('not a Pinard archive');
  });

  it('says so when the data folder is a file', () => {
    expect(() => openDatabase(archiveWithSetting().file)).toThrow('this is a file, not a folder');
  });

  it('backs up an older format before migrating it', () => {
    const { dir, file } = archiveWithSetting();
    const db = openDatabase(dir, [...MIGRATIONS, "UPDATE settings SET value = '2'"]);
    const backup = new Sqlite(`${file}.format-${FORMAT}.backup`);
    const state = (of: Sqlite.Database) =>
      of.prepare('SELECT value, user_version FROM settings, pragma_user_version').get();
    expect(state(db)).toEqual({ value: '2', user_version: FORMAT + 1 });
    expect(state(backup)).toEqual({ value: '1', user_version: FORMAT });
    db.close();
    backup.close();
  });

  it('is left in its old format by a migration that fails', () => {
    const { dir } = archiveWithSetting();
    expect(() => openDatabase(dir, [...MIGRATIONS, 'DELETE FROM settings; NONSENSE'])).toThrow();
    const db = openDatabase(dir);
    expect(db.prepare('SELECT key FROM settings').all()).toEqual([{ key: 'kept' }]);
    db.close();
  });
});
