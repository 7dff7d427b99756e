import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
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

  function open() {
    const dir = tempDir();
    writeFileSync(path.join(dir, DATABASE_FILE), gunzipSync(fixture('db.gz')));
    return testWorkstation(dir);
  }

  it('reads as it did then', async () => {
    expect(await archiveContents(open())).toMatchObject(JSON.parse(fixture('json').toString()));
  });

  it('comes to the schema of a new archive, so no change was made without a migration', () => {
    expect(schemaOf(open().services.db)).toEqual(schemaOf(testWorkstation().services.db));
  });
});
