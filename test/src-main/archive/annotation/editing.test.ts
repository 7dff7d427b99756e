import { describe, expect, test, vi } from 'vitest';
import { timesOf } from '../../../../src-dsp/annotation/contents.ts';
import { scoreBeats } from '../../../../src-dsp/scoring/match.ts';
import { median } from '../../../../src-dsp/signal/statistics.ts';
import { at, stretch } from '../../../support/annotation.ts';
import { dataPath, hasSharedData } from '../../../support/shared-data.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const heart = 'fetal';

/** A simulated patient, with a person's copy of the true beats. */
async function simulated(scenario = 'normal') {
  const { call, services } = testWorkstation();
  const { id } = await call('sessions.simulate', { seconds: 40, scenario });
  await services.analyst.finished(id);
  const address = { id, setId: await call('annotation.start', { id, from: { setId: 'companion-0' } }) };
  const beats = (of = heart) => timesOf(services.sets.contents(address)[of]);
  return { call, services, address, beats, edit: (edit) => call('annotation.edit', { ...address, edit }) };
}

test('a beat snaps to its peak on the fetal ECG or a lead, unless told not to', async () => {
  const { beats, edit } = await simulated();
  for (const [of, snapOn, index] of [
    ['fetal', 'fetalEcg', 20],
    ['fetal', 0, 30],
    ['maternal', 1, 20],
  ]) {
    const truth = beats(of)[index];
    await edit({ type: 'delete', heart: of, ...at(truth) });
    const { seconds } = await edit({ type: 'add', heart: of, seconds: truth + 0.025, snapOn });
    expect(Math.abs(seconds - truth)).toBeLessThan(0.008);
  }
  expect((await edit({ type: 'move', heart, from: beats()[40], to: 17.987 })).seconds).toBe(17.987);
});

test('a whole range of misplaced beats snaps back', async () => {
  const { beats, edit } = await simulated();
  const truth = beats();
  await edit({ type: 'shift', heart, bySeconds: 0.02, ...stretch(10, 20) });
  await edit({ type: 'snap', heart, snapOn: 'fetalEcg', ...stretch(10, 20.1) });
  expect(scoreBeats(truth, beats(), 0.008).f1).toBe(100);
});

test.each(['fetal', 'maternal'])('re-detection refills a stretch of %s beats around the confirmed ones', async (of) => {
  const { call, address, beats, edit } = await simulated();
  const truth = beats(of);
  const confirmed = truth.filter((seconds) => seconds >= 10 && seconds <= 13);
  await edit({ type: 'confirm', heart: of, ...stretch(10, 13) });
  await edit({ type: 'delete', heart: of, ...stretch(13, 30) });
  await edit({ type: 'redetect', heart: of, ...stretch(10, 30) });
  expect(scoreBeats(truth, beats(of)).f1).toBe(100);
  expect(beats(of)).toEqual(expect.arrayContaining(confirmed));
  const { fhr, mhr } = await call('annotation.rates', { ...address, ...stretch(10, 32) });
  expect([...fhr, ...mhr].filter(Number.isNaN)).toEqual([]);
});

test('the views take out first the wander and then the mother, and are raw when too wide', async () => {
  const { call, address } = await simulated();
  const look = (view, endSeconds = 20) =>
    call('annotation.leads', { ...address, ...stretch(10, endSeconds), pixels: 500, channels: [1], view });
  const height = async (view) => {
    const [{ min, max }] = (await look(view)).channels;
    return Math.max(...max) - Math.min(...min);
  };
  const wander = async (view) => {
    const [{ min }] = (await look(view)).channels;
    const levels = Array.from({ length: 10 }, (_, second) => median(min.subarray(50 * second, 50 * (second + 1))));
    return Math.max(...levels) - Math.min(...levels);
  };
  expect(await wander('filtered')).toBeLessThan((await wander('raw')) / 3);
  expect(await height('cancelled')).toBeLessThan((await height('filtered')) / 3);
  expect((await look('cancelled', 100)).view).toBe('raw');
});

test('the next page is made ahead, and made again once the mother’s beats change', async () => {
  const { call, services, address, edit } = await simulated();
  const height = async (startSeconds: number) => {
    const page = { ...stretch(startSeconds, startSeconds + 10), pixels: 500, channels: [1], view: 'cancelled' };
    const [{ min, max }] = (await call('annotation.leads', { ...address, ...page })).channels;
    return Math.max(...max) - Math.min(...min);
  };
  const asked = vi.spyOn(services.dsp, 'ask');
  await height(10);
  await vi.waitFor(() => expect(asked).toHaveBeenCalledTimes(2));
  const cancelled = await height(19);
  expect(asked).toHaveBeenCalledTimes(2);
  await edit({ type: 'delete', heart: 'maternal', ...stretch(22, 25) });
  expect(await height(19)).toBeGreaterThan(2 * cancelled);
});

test('an abdominal lead cannot pass as a scalp reference', async () => {
  const { call, address } = await simulated();
  await expect(call('annotation.start', { id: address.id, from: { scalpChannel: 0 } })).rejects.toThrow(
    'not a scalp lead',
  );
});

describe.skipIf(!hasSharedData)('on a real record', () => {
  test('a scalp lead seeds a reference that agrees with the published one', async () => {
    const { call, services } = testWorkstation();
    const { ids } = await call('sessions.import', { files: [services.files.grant(dataPath('adfecgdb', 'r01.edf'))] });
    const [id] = ids;
    const setId = await call('annotation.start', { id, from: { scalpChannel: 0 } });
    const { score } = await call('annotation.overview', { id, setId, heart, otherSetId: 'companion-0', pixels: 1 });
    expect(score.f1).toBeGreaterThan(99);
  });
});
