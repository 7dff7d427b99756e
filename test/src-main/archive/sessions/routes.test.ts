import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { writeRecording } from '../../../../src-main/formats/write-recording.ts';
import { beatSet } from '../../../../src-dsp/model/mark.ts';
import { openServices } from '../../../../src-main/app/services.ts';
import { Workstation } from '../../../../src-main/app/workstation.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const rowsIn = ({ services }: Workstation, table: string) =>
  services.db.prepare(`SELECT count(*) FROM ${table}`).pluck().get();

describe('importing', () => {
  it('makes one session of a header, its signals and its marks, and reports a bad file beside them', async () => {
    const workstation = testWorkstation();
    const { files, sessions, analyst } = workstation.services;
    const dir = tempDir();
    const simulation = simulate({ seconds: 20 });
    const written = await writeRecording(path.join(dir, 'sim.hea'), {
      ...simulation,
      markSets: [beatSet('fetal', [1, 2])],
    });
    writeFileSync(path.join(dir, 'empty.edf'), '');

    const chosen = [path.join(dir, 'empty.edf'), ...written.files].map((file) => files.grant(file));
    const { ids, failures } = await workstation.call('sessions.import', { files: chosen });
    expect(failures).toMatchObject([{ name: 'empty.edf', message: 'empty.edf: the file is empty', needsRate: false }]);
    expect(await workstation.call('sessions.list')).toMatchObject([{ id: ids[0], name: 'sim', durationSeconds: 20 }]);
    expect(rowsIn(workstation, 'sessions')).toBe(1);
    expect(await sessions.source(ids[0]).read(0, 20)).toEqual(await simulation.read(0, 20));
    expect(sessions.markSets(ids[0])).toMatchObject([{ heart: 'fetal', marks: [{ seconds: 1 }, { seconds: 2 }] }]);

    const { state, analysis } = await analyst.finished(ids[0]);
    expect([state, analysis?.method]).toEqual(['done', 'pinard']);
    const { fetal } = await workstation.call('analysis.beats', { id: ids[0], startSeconds: 5, endSeconds: 15 });
    const truth = simulation.truth.fetal.filter(({ seconds }) => seconds >= 5 && seconds < 15);
    expect(Math.abs(fetal.length - truth.length)).toBeLessThanOrEqual(1);
  });

  it('reads only files that a host has granted', async () => {
    const files = [{ token: 'made up', name: 'a.edf' }];
    await expect(testWorkstation().call('sessions.import', { files })).rejects.toThrow('choose this file again');
  });

  it('leaves nothing behind when cancelled', async () => {
    const workstation = testWorkstation();
    workstation.services.events.on('tasks.changed', ({ tasks: [task] }) => {
      if (task?.fraction > 0) void workstation.call('tasks.cancel', { id: task.id });
    });
    const reply = await workstation.connect().answer({ route: 'sessions.simulate', input: { seconds: 7200 } });
    expect(reply).toMatchObject({ failure: { kind: 'cancelled' } });
    expect(['sessions', 'tracks', 'chunks', 'tiles'].map((table) => rowsIn(workstation, table))).toEqual([0, 0, 0, 0]);
  });
});

describe('analysing', () => {
  it('can be cancelled, keeping the session and no part of the result', async () => {
    const workstation = testWorkstation();
    const { id } = await workstation.call('sessions.simulate', { seconds: 60 });
    const [task] = await workstation.call('tasks.list');
    await workstation.call('tasks.cancel', { id: task.id });
    expect(await workstation.services.analyst.finished(id)).toEqual({ state: 'cancelled' });
    expect([rowsIn(workstation, 'sessions'), rowsIn(workstation, 'analyses')]).toEqual([1, 0]);
  });

  it('runs again when roles are corrected, and says why if it then cannot', async () => {
    const workstation = testWorkstation();
    const { analyst } = workstation.services;
    const { id } = await workstation.call('sessions.simulate', { seconds: 10 });
    await workstation.call('sessions.setRoles', { id, roles: ['scalp', 'abdominal', 'other', 'abdominal'] });
    expect((await analyst.finished(id)).analysis?.leads).toEqual([1, 3]);
    await workstation.call('sessions.setRoles', { id, roles: ['scalp', 'other', 'other', 'other'] });
    expect(await analyst.finished(id)).toMatchObject({ state: 'failed', message: expect.stringContaining('scalp') });
  });

  it('is taken up again after a quit cut it short', async () => {
    const dir = tempDir();
    const first = new Workstation(openServices(dir));
    const { id } = await first.call('sessions.simulate', { seconds: 10 });
    await first.services.close();
    const second = testWorkstation(dir);
    expect((await second.call('analysis.get', { id })).state).toBe('running');
    expect((await second.services.analyst.finished(id)).state).toBe('done');
  });
});

describe('the workstation', () => {
  it('runs once on a data folder', () => {
    const { dataDir } = testWorkstation().services;
    expect(() => testWorkstation(dataDir)).toThrow('already running');
  });

  it('logs a fault of its own without its message, which might name a patient', async () => {
    const workstation = testWorkstation();
    workstation.services.sessions.list = () => {
      throw new TypeError('Jane Doe\n    at Jane Doe (ward:1:2)');
    };
    const reply = await workstation.connect().answer({ route: 'sessions.list' });
    const log = readFileSync(path.join(workstation.services.dataDir, 'pinard.log'), 'utf8');
    expect(reply).toMatchObject({ failure: { kind: 'internal' } });
    expect(log).toMatch(/sessions.list failed: TypeError\n\s+at /);
    expect(log + JSON.stringify(reply)).not.toContain('Jane');
  });
});
