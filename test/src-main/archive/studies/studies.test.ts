import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { agreementPercent } from '../../../../src-dsp/model/study.ts';
import { isAnnotatorOf, isInStudyOf } from '../../../../src-main/storage/studies.ts';
import { stretch } from '../../../support/annotation.ts';
import { annotate, deletion, makeStudy, storeRecord } from '../../../support/study.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';

async function start(recordCount = 2, options = {}) {
  const workstation = testWorkstation();
  const { call } = workstation;
  const study = await makeStudy(workstation, recordCount, options);
  const rows = async () => (await call('studies.workList', { studyId: study.studyId })).records;
  const become = (name: string) => call('app.setOperator', { name });
  const setNames = async (id: string) => (await call('annotation.sets', { id })).map(({ name }) => name);
  return { workstation, call, ...study, rows, become, setNames };
}

describe('a study', () => {
  it('lists each record with its state, reviewed share, open doubts and agreement', async () => {
    const { workstation, call, studyId, records, rows } = await start();
    const [first] = records;
    expect((await rows()).map(({ code, state, work }) => [code, state, work])).toEqual([
      ['r001', 'new', [null, null]],
      ['r002', 'new', [null, null]],
    ]);
    const { machineDoubts } = (await rows())[0];

    const ana = await annotate(workstation, 'Ana', first, [deletion(first.times[30])], false);
    expect((await rows())[0]).toMatchObject({ state: 'annotating', work: [{ reviewedShare: 0 }, null] });
    expect((await rows())[0].work[0].openDoubts).toBeGreaterThanOrEqual(Math.max(1, machineDoubts));
    await call('annotation.edit', {
      ...ana,
      edit: { type: 'review', heart: 'fetal', isReviewed: true, ...stretch(0, 20) },
    });
    expect((await rows())[0].work[0]).toMatchObject({ reviewedShare: 1, openDoubts: 0 });

    await call('annotation.setFinal', { ...ana, isFinal: true });
    await annotate(workstation, 'ben', first);
    const list = await call('studies.workList', { studyId });
    expect(list.records[0]).toMatchObject({ state: 'annotated', disputes: { found: 1, open: 1 } });
    expect(await call('studies.workList', { studyId, state: 'new', limit: 1 })).toMatchObject({
      records: [{ code: 'r002' }],
      stateCounts: { new: 1, annotated: 1, done: 0 },
      agreement: list.agreement,
    });
    const count = first.times.length;
    expect(agreementPercent(list.agreement[0])).toBeCloseTo((100 * (2 * count - 2)) / (2 * count - 1), 9);
  });

  it('leads each person to the next record that needs them, then to those to adjudicate', async () => {
    const { workstation, call, studyId, records, become } = await start(3);
    const next = (id?: string) => call('studies.next', { studyId, id });
    await annotate(workstation, 'Ana', records[1]);
    expect([await next(), await next(records[0].id), await next(records[2].id)]).toEqual(
      [0, 2, 0].map((r) => records[r].id),
    );
    for (const record of [records[0], records[2]]) await annotate(workstation, 'Ana', record);
    expect(await next()).toBeUndefined();
    await annotate(workstation, 'Ben', records[2]);
    expect(await next(records[1].id)).toBe(records[0].id);
    await become('Ana');
    expect(await next()).toBe(records[2].id);
  });

  it('knows who annotates it', async () => {
    const { workstation, studyId, records } = await start(1);
    const { db } = workstation.services;
    const outside = await storeRecord(workstation, 9);
    expect([isAnnotatorOf(db, 'ana', studyId), isInStudyOf(db, 'Ben', records[0].id)]).toEqual([true, true]);
    expect([isAnnotatorOf(db, 'Cy', studyId), isAnnotatorOf(db, 'Ana', 'none')]).toEqual([false, false]);
    expect([isInStudyOf(db, 'Cy', records[0].id), isInStudyOf(db, 'Ana', outside.id)]).toEqual([false, false]);
  });

  it('refuses what would confuse, and leaves nothing behind', async () => {
    const { call, studyId, records } = await start(1);
    const create = (study: object) => call('studies.create', { name: 'Other', annotators: ['Ana'], ids: [], ...study });
    await expect(create({ name: ' term ' })).rejects.toThrow('already a study named term');
    await expect(create({ annotators: ['Ana', 'ANA'] })).rejects.toThrow('same name');
    await expect(create({ annotators: [] })).rejects.toThrow('at least one annotator');
    await expect(create({ ids: ['nope'] })).rejects.toThrow('no session nope');
    expect(await call('studies.list')).toHaveLength(1);
    expect(await call('studies.addRecords', { studyId, ids: [records[0].id] })).toMatchObject({ added: 0 });
  });

  it('loses a record to the bin and to erasure, and leaves its sets when it is deleted', async () => {
    const { workstation, call, studyId, records, rows, setNames } = await start();
    for (const record of records) await annotate(workstation, 'Ana', record);
    await rows();
    await call('archive.setBinned', { id: records[0].id, isBinned: true });
    expect((await rows()).map(({ code }) => code)).toEqual(['r002']);
    await call('archive.erase', { id: records[0].id });
    expect(workstation.services.db.prepare('SELECT session_id FROM study_records').pluck().all()).toEqual([
      records[1].id,
    ]);
    await call('studies.remove', { studyId });
    expect(await setNames(records[1].id)).toEqual(['Ana', 'Reference (fqrs)', 'Pinard']);
  });

  it('comes back from a backup, as blind as it was, also where its sessions are there already', async () => {
    const { workstation, call, studyId, records, rows, become } = await start();
    await annotate(workstation, 'Ana', records[0], [deletion(records[0].times[5])]);
    await become('Ben');
    const before = await rows();
    const file = path.join(tempDir(), 'study.pinard');
    await call('backup.write', { target: workstation.services.files.grant(file) });

    const other = testWorkstation();
    await other.call('backup.restore', { file: other.services.files.grant(file) });
    expect((await other.call('studies.workList', { studyId })).records).toEqual(before);
    expect((await other.call('annotation.sets', { id: records[0].id })).map(({ name }) => name)).toEqual(['Pinard']);

    await call('studies.remove', { studyId });
    expect(await call('backup.restore', { file: workstation.services.files.grant(file) })).toMatchObject({
      studies: 1,
    });
    expect(await rows()).toEqual(before);
  });
});

describe('a blind study', () => {
  it('hides every other person’s beats, on every way to them, until all sets are final', async () => {
    const { workstation, call, studyId, records, rows, setNames } = await start(1);
    const [record] = records;
    const { id } = record;
    const ana = await annotate(workstation, 'Ana', record, [deletion(record.times[5])]);
    const ben = await annotate(workstation, 'Ben', record, [], false);
    expect(await setNames(id)).toEqual(['Ben', 'Pinard']);
    expect((await rows())[0].work[0]).toEqual({ setId: ana.setId, isFinal: true, reviewedShare: 0 });

    const target = workstation.services.files.grant(path.join(tempDir(), 'out'));
    for (const setId of [ana.setId, 'companion-0']) {
      const view = { id, heart: 'fetal', pixels: 100, ...stretch(0, 5) } as const;
      for (const attempt of [
        () => call('annotation.marks', { ...view, setId }),
        () => call('annotation.overview', { ...view, setId: ben.setId, otherSetId: setId }),
        () => call('annotation.rates', { ...view, setId }),
        () => call('annotation.leads', { ...view, setId, channels: [0], view: 'cancelled' }),
        () => call('annotation.history', { id, setId, limit: 5 }),
        () => call('annotation.start', { id, from: { setId } }),
        () => call('annotation.setFinal', { id, setId, isFinal: false }),
      ]) {
        await expect(attempt()).rejects.toThrow('hides it from you');
      }
      await expect(call('exchange.export', { id, target, sets: [setId] })).rejects.toThrow('has no annotation set');
    }
    expect((await call('lab.references', { id })).map(({ name }) => name)).toEqual(['Ben', 'Pinard']);
    await expect(call('studies.export', { studyId, target, includesUnfinished: true })).rejects.toThrow('still hidden');
    await expect(call('sessions.correctRate', { id, rateHz: 250 })).rejects.toThrow('blind study hides');
    await expect(call('studies.adjudicate', { studyId, id })).rejects.toThrow('Not yet final: Ben.');

    await call('annotation.setFinal', { ...ben, isFinal: true });
    expect(await setNames(id)).toEqual(['Ben', 'Ana', 'Reference (fqrs)', 'Pinard']);
    await expect(call('annotation.setFinal', { ...ben, isFinal: false })).rejects.toThrow('stays final');
  });

  it('stays blind for an annotator who joins later, and opens when the awaited one leaves', async () => {
    const { workstation, call, studyId, records, rows, become, setNames } = await start();
    for (const name of ['Ana', 'Ben']) await annotate(workstation, name, records[0]);
    await call('studies.change', { studyId, name: 'Term', annotators: ['Ana', 'Ben', 'Cy'] });
    await annotate(workstation, 'Cy', records[0], [], false);
    expect(await setNames(records[0].id)).toEqual(['Cy', 'Pinard']);
    expect((await rows())[0].agreement).toBeUndefined();
    await become('Ana');
    expect(await setNames(records[0].id)).not.toContain('Cy');

    await annotate(workstation, 'Ana', records[1]);
    await call('studies.change', { studyId, name: 'Term', annotators: ['Ana'] });
    expect(await setNames(records[1].id)).toContain('Reference (fqrs)');
    expect((await rows())[1].state).toBe('done');
  });
});

it('lets annotators of an open study see one another’s sets, but not change them', async () => {
  const { workstation, call, records, become, setNames } = await start(1, { isBlind: false });
  const ana = await annotate(workstation, 'Ana', records[0], [], false);
  await become('Ben');
  expect(await setNames(ana.id)).toContain('Ana');
  await expect(call('annotation.edit', { ...ana, edit: deletion(records[0].times[5]) })).rejects.toThrow(
    'only they can',
  );
  await expect(call('annotation.remove', ana)).rejects.toThrow('only they can');
});

it('adjudicates each disagreement into one reference, which cannot be final before', async () => {
  const { workstation, call, studyId, records, rows } = await start(1);
  const [record] = records;
  const { id, times } = record;
  await annotate(workstation, 'Ana', record, [deletion(times[5]), { ...deletion(times[30]), type: 'retype', code: 5 }]);
  await annotate(workstation, 'Ben', record, [deletion(times[15])]);
  const reference = { id, setId: await call('studies.adjudicate', { studyId, id }) };
  expect(await call('studies.adjudicate', { studyId, id })).toBe(reference.setId);
  await expect(call('annotation.setFinal', { ...reference, isFinal: true })).rejects.toThrow('Still open: 3.');

  const place = (seconds: number) => ({ ...reference, heart: 'fetal', seconds }) as const;
  const { dispute } = await call('studies.dispute', { ...place(0), direction: 1 });
  expect(dispute.versions.map(({ name, beats }) => [name, beats.length])).toEqual([
    ['Ana', 0],
    ['Ben', 1],
  ]);
  await call('studies.settle', { ...place(times[5]), annotator: 0 });
  await call('annotation.undo', reference);
  expect((await rows())[0]).toMatchObject({ state: 'adjudicating', disputes: { found: 3, open: 3 } });
  for (const [beat, annotator] of [
    [5, 1],
    [15, 0],
    [30, 0],
  ])
    await call('studies.settle', { ...place(times[beat]), annotator });
  await expect(call('studies.settle', place(times[5]))).rejects.toThrow('no open disagreement');

  const { fetal } = workstation.services.sets.contents(reference);
  expect(fetal.map(({ seconds }) => seconds)).toEqual(times);
  expect([fetal[30].code, fetal.filter(({ isAfterGap }) => isAfterGap)]).toEqual([5, []]);
  await call('annotation.setFinal', { ...reference, isFinal: true });
  expect(await call('studies.list')).toMatchObject([{ recordCount: 1, doneCount: 1 }]);
});
