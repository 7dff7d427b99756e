import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';

it('offers the session that holds a file’s samples under any name, and no other', async () => {
  const { call, services } = testWorkstation();
  const dir = tempDir();
  const open = (name: string, ifStored?: 'offer' | 'reuse', lastValue = 0) => {
    const rows = Array.from({ length: 10_000 }, (_, i) => `${i / 250},${i === 9999 ? lastValue : i % 50}`);
    writeFileSync(path.join(dir, name), ['time (s),abdomen (uV)', ...rows].join('\n'));
    return call('sessions.import', { files: [services.files.grant(path.join(dir, name))], ifStored });
  };
  const [id] = (await open('a.csv', 'offer')).ids;
  expect(await open('renamed.csv', 'offer')).toMatchObject({ ids: [], stored: [{ id, name: 'a' }] });
  expect(await open('a.csv', 'reuse')).toMatchObject({ ids: [id], stored: [] });
  expect(await open('a.csv', 'offer', 1)).toMatchObject({ ids: [expect.any(String)], stored: [] });

  // Of two twins, the one with the edits.
  const [twin] = (await open('a.csv')).ids;
  await call('annotation.start', { id: twin });
  expect((await open('a.csv', 'offer')).stored).toMatchObject([{ id: twin }]);
});
