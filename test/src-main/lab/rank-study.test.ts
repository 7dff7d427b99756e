import path from 'node:path';
import { expect, it } from 'vitest';
import { compareFiles } from '../../../src-main/lab/compare.ts';
import { stretch } from '../../support/annotation.ts';
import { annotate, makeStudy } from '../../support/study.ts';
import { tempDir } from '../../support/temp-dir.ts';
import { testWorkstation } from '../../support/workstation.ts';

it('ranks methods over a study as `compare` does over its export, and never against hidden beats', async () => {
  const workstation = testWorkstation();
  const { call, services } = workstation;
  const { studyId, records } = await makeStudy(workstation, 2, { annotators: ['Ana'] });
  await annotate(workstation, 'Ana', records[0], [{ type: 'delete', heart: 'fetal', ...stretch(10, 20) }]);
  const methods = ['lpst3', 'ts', 'lms'].map((method) => ({ method, parameters: {} }));
  const ranked = await call('lab.rankStudy', { studyId, heart: 'fetal', methods });
  expect(ranked).toMatchObject({
    records: [{ code: 'r001', reference: 'study' }],
    skipped: ['r002'],
    refusals: [expect.stringContaining('r001: lms needs a chest lead')],
  });
  expect(ranked.methods[0].unscored).toBeGreaterThan(15);

  const folder = path.join(tempDir(), 'set');
  await call('studies.export', { studyId, target: services.files.grant(folder) });
  const compared = await compareFiles([folder], { trials: methods, heart: 'fetal', onError: () => {} });
  const figures = ({ method, f1, unscored }) => [method, f1, unscored];
  expect(ranked.methods.map(figures)).toEqual(compared.map(figures));

  await call('app.setOperator', { name: 'Someone else' });
  const all = await call('lab.rankStudy', { studyId, heart: 'fetal', methods: methods.slice(1, 2) });
  expect(all.records.map(({ reference }) => reference)).toEqual(['study', 'file']);
});
