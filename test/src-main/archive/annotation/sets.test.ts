import fc from 'fast-check';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../../../src-dsp/model/input-error.ts';
import { AnnotationSets } from '../../../../src-main/archive/annotation/sets.ts';
import { anyEdit, at, SECONDS, steadyContents, stretch } from '../../../support/annotation.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const heart = 'fetal';

/** A silent recording with a person's set of steady beats. */
function withSet(dataDir?: string) {
  const workstation = testWorkstation(dataDir);
  const { sessions, sets } = workstation.services;
  const channels = [{ label: 'A', role: 'abdominal', rateHz: 250, gain: 1, baseline: 0, unit: 'uV' }];
  const writer = sessions.create({ name: 'Test', origin: 'file', channels });
  writer.append([new Int32Array(250 * SECONDS)]);
  writer.finish();
  const newSet = () => ({
    id: writer.id,
    setId: sets.create(writer.id, { kind: 'own', name: 'Mine', origin: '' }, steadyContents()),
  });
  return { call: workstation.call, services: workstation.services, sets, newSet, address: newSet() };
}

test('any edits, undos and redos leave the same set in memory and on the disk', async () => {
  const { call, services, sets, newSet } = withSet();
  const step = fc.oneof({ arbitrary: anyEdit, weight: 2 }, fc.constantFrom('undo', 'undo', 'redo'));
  const property = fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
    const address = newSet();
    const states = [steadyContents()];
    let position = 0;
    for (const edit of steps) {
      if (typeof edit === 'string') {
        await call(`annotation.${edit}`, address);
        position = edit === 'undo' ? Math.max(0, position - 1) : Math.min(states.length - 1, position + 1);
      } else {
        const outcome = await call('annotation.edit', { ...address, edit }).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else states.splice(++position, Infinity, sets.contents(address));
      }
      expect(sets.contents(address)).toEqual(states[position]);
      // As any change to a session does, this makes the next step read the set from its log.
      if (position % 2) services.events.emit('sessions.changed', { id: address.id });
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 15 });
});

test('undo and redo survive a restart, and the log says who did what and when', async () => {
  const dataDir = tempDir();
  const { call, services, address } = withSet(dataDir);
  const before = Date.now();
  await call('app.setOperator', { name: 'First annotator' });
  await call('annotation.edit', { ...address, edit: { type: 'delete', heart, ...at(5) } });
  await call('annotation.edit', { ...address, edit: { type: 'add', heart, seconds: 7.25 } });
  await call('annotation.undo', address);
  await services.close();

  const restarted = testWorkstation(dataDir);
  await restarted.call('app.setOperator', { name: 'Second annotator' });
  expect(await restarted.call('annotation.redo', address)).toEqual({ summary: 'Added a fetal beat', seconds: 7.25 });
  await restarted.call('annotation.undo', address);
  await restarted.call('annotation.undo', address);
  expect(await restarted.call('annotation.undo', address)).toBeUndefined();
  expect(restarted.services.sets.contents(address)).toEqual(steadyContents());

  const history = (await restarted.call('annotation.history', { ...address, limit: 99 })).reverse();
  expect(history.map(({ action, author }) => `${author[0]} ${action}`)).toEqual([
    'F edit',
    'F edit',
    'F undo',
    'S redo',
    'S undo',
    'S undo',
  ]);
  expect(history.every((line) => line.at >= before && line.at <= Date.now())).toBe(true);
});

test('the log cannot be rewritten, and goes only with its set or session', async () => {
  const { call, services, address } = withSet();
  await call('annotation.edit', { ...address, edit: { type: 'note', seconds: 1, text: 'A name' } });
  expect(() => services.db.exec("UPDATE annotation_log SET author = 'other'")).toThrow('append-only');
  expect(() => services.db.exec('DELETE FROM annotation_log')).toThrow('append-only');
  await services.sessions.erase(address.id);
  expect(services.db.prepare('SELECT count(*) FROM annotation_log').pluck().get()).toBe(0);
});

test('an edit that cannot be stored is not shown either', async () => {
  const { call, services, sets, address } = withSet();
  services.db.pragma('query_only = ON');
  await expect(call('annotation.edit', { ...address, edit: { type: 'delete', heart, ...at(5) } })).rejects.toThrow();
  services.db.pragma('query_only = OFF');
  expect(sets.contents(address)).toEqual(steadyContents());
});

test('a final set refuses edits, undo and deletion until it is reopened', async () => {
  const { call, address } = withSet();
  const edit = { ...address, edit: { type: 'delete', heart, ...at(5) } };
  await call('annotation.setFinal', { ...address, isFinal: true });
  for (const route of ['edit', 'undo', 'remove'])
    await expect(call(`annotation.${route}`, edit)).rejects.toThrow('marked final');
  await call('annotation.setFinal', { ...address, isFinal: false });
  expect((await call('annotation.edit', edit)).summary).toBe('Deleted a fetal beat');
});

test('machine results and references are read-only, and analysing again leaves a person’s set alone', async () => {
  const { call, services } = testWorkstation();
  const { id } = await call('sessions.simulate', { seconds: 20 });
  await services.analyst.finished(id);
  const [reference, machine] = await call('annotation.sets', { id });
  expect([reference.kind, machine.kind]).toEqual(['imported', 'machine']);
  const edit = { type: 'delete', heart, ...stretch(5, 10) };
  for (const set of [reference, machine])
    await expect(call('annotation.edit', { id, setId: set.id, edit })).rejects.toThrow('read-only');

  const own = { id, setId: await call('annotation.start', { id, from: { setId: machine.id } }) };
  await call('annotation.edit', { ...own, edit });
  const marks = services.sets.markSets(own);
  await call('analysis.start', { id });
  await services.analyst.finished(id);
  expect((await call('annotation.sets', { id })).map(({ name }) => name)).toEqual([
    'Corrected',
    'Simulated truth',
    'Pinard, run 2',
    'Pinard',
  ]);
  expect(new AnnotationSets(services).markSets(own)).toEqual(marks);
});

test('an annotation file is imported as a reference, unless it belongs to a longer recording', async () => {
  const { call, services, sets, address } = withSet();
  const importing = (text: string) => {
    const file = path.join(tempDir(), 'beats.txt');
    writeFileSync(file, text);
    return call('annotation.import', { id: address.id, file: services.files.grant(file), heart: 'maternal' });
  };
  const setId = await importing('250\n500\n');
  expect(sets.markSets({ ...address, setId })).toMatchObject([
    { annotator: 'mqrs', marks: [{ seconds: 1 }, { seconds: 2 }] },
  ]);
  await expect(importing('250\n50000\n')).rejects.toThrow('beats.txt: its marks run past the end');
});

test('two sets are scored, and their disagreements walked in both directions', async () => {
  const { call, newSet, address } = withSet();
  const scope = { ...address, heart, otherSetId: newSet().setId };
  await call('annotation.edit', { ...address, edit: { type: 'delete', heart, ...at(5) } });
  await call('annotation.edit', { ...address, edit: { type: 'add', heart, seconds: 7.25 } });
  await call('annotation.edit', { ...address, edit: { type: 'shift', heart, bySeconds: 0.038, ...at(10) } });
  const { score } = await call('annotation.overview', { ...scope, pixels: 10 });
  expect(score).toMatchObject({
    truePositives: 38,
    falseNegatives: 1,
    falsePositives: 1,
    timingErrorMs: expect.closeTo(1),
  });
  const find = (fromSeconds, direction) =>
    call('annotation.find', { ...scope, target: 'disagreement', fromSeconds, direction });
  expect([await find(0, 1), await find(5, 1), await find(7.25, 1), await find(7.25, -1)]).toEqual([
    { seconds: 5, reason: 'missed' },
    { seconds: 7.25, reason: 'extra' },
    undefined,
    { seconds: 5, reason: 'missed' },
  ]);
});
