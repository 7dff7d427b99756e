import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { timesOf } from '../../../src-dsp/annotation/contents.ts';
import { beatSeconds } from '../../../src-dsp/model/mark.ts';
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { exportSession } from '../../../src-main/archive/export/export.ts';
import { openRecording } from '../../../src-main/formats/open-recording.ts';
import { tempDir } from '../../support/temp-dir.ts';
import { testWorkstation } from '../../support/workstation.ts';

async function storedTwins() {
  const workstation = testWorkstation();
  const { call, services } = workstation;
  const { id } = await call('sessions.simulate', { scenario: 'twins', seconds: 60 });
  await services.analyst.finished(id);
  const beats = () => services.analyses.beats(services.analyses.current(id).id);
  const reading = async () => (await call('reading.get', { id })).ctg;
  return { call, services, id, beats, reading };
}

describe('a stored session of twins', () => {
  it('warns of the second heart when read as one fetus, in the archive’s list too', async () => {
    const { call, id, reading } = await storedTwins();
    const listed = async () => (await call('archive.search', {})).sessions[0].hasSecondHeart;
    expect([(await reading()).summary.cautions, await listed()]).toEqual([[], false]);

    await call('visit.setFetuses', { id, fetuses: 1 });
    const alone = await reading();
    expect([alone.twin, alone.summary.cautions, await listed()]).toEqual([undefined, ['second-heart'], true]);

    await call('visit.setFetuses', { id, fetuses: 2 });
    const both = await reading();
    expect(both.summary.medianFhrBpm).toBeCloseTo(alone.summary.medianFhrBpm, -0.5);
    expect(Math.abs(both.twin.summary.medianFhrBpm - both.summary.medianFhrBpm)).toBeGreaterThan(10);
  });

  it('keeps the twins’ numbers when it is analysed again', async () => {
    const { call, services, id, beats, reading } = await storedTwins();
    const first = await reading();
    services.analyses.swapTwins(services.analyses.current(id).id);
    const { fetal, fetal2 } = beats();
    services.analyst.start(id);
    const again = await reading();
    expect(beats()).toMatchObject({ fetal, fetal2 });
    expect([again.fhr, again.twin.summary]).toEqual([first.fhr2, first.summary]);
    expect((await call('sessions.describe', { id })).ecgFetus).toBe('fetal2');

    for (const fetuses of [1, 2]) {
      await call('visit.setFetuses', { id, fetuses });
      await reading();
    }
    expect(beats()).toMatchObject({ fetal, fetal2 });
  });

  it.each(['fetal', 'fetal2'])('re-detects the beats of %s, and not the other twin’s', async (heart) => {
    const { call, services, id, beats } = await storedTwins();
    const machine = (await call('annotation.sets', { id })).find(({ kind }) => kind === 'machine');
    const set = { id, setId: await call('annotation.start', { id, from: { setId: machine.id } }) };
    for (const type of ['delete', 'redetect'])
      await call('annotation.edit', { ...set, edit: { type, heart, startSeconds: 10, endSeconds: 50 } });
    expect(scoreBeats(timesOf(beats()[heart]), timesOf(services.sets.contents(set)[heart])).f1).toBeGreaterThan(97);
  });

  it('is edited twin by twin, exported, and opened again as twins', async () => {
    const { call, services, id, beats } = await storedTwins();
    const machine = (await call('annotation.sets', { id })).find(({ kind }) => kind === 'machine');
    const set = { id, setId: await call('annotation.start', { id, from: { setId: machine.id } }) };
    const { seconds } = beats().fetal2[40];
    await call('annotation.edit', {
      ...set,
      edit: { type: 'delete', heart: 'fetal2', startSeconds: seconds, endSeconds: seconds },
    });
    await call('annotation.setFinal', { ...set, isFinal: true });

    const file = path.join(tempDir(), 'a.hea');
    await exportSession(services, id, file, { tables: true });
    const { markSets } = await openRecording(file);
    const count = (name: string) => beatSeconds(markSets.find(({ annotator }) => annotator === name).marks).length;
    const { fetal, fetal2 } = beats();
    expect(['fqrs', 'fqrs2', 'fqrs2_auto'].map(count)).toEqual([fetal.length, fetal2.length - 1, fetal2.length]);
    expect(readFileSync(file.replace('.hea', '_trends.csv'), 'utf8').split('\n')[0]).toContain('FHR2 (bpm)');
    expect(readFileSync(file.replace('.hea', '_beats.csv'), 'utf8')).toContain('fetal2');

    const other = testWorkstation();
    await other.call('sessions.import', { files: [other.services.files.grant(file)] });
    expect(await other.call('visit.describe', { id: other.services.sessions.list()[0].id })).toMatchObject({
      fetuses: 2,
    });
  });
});
