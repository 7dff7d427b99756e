import { describe, expect, test } from 'vitest';
import { createEngine } from '../../../../src-dsp/engine/engine.ts';
import { toSignal } from '../../../../src-dsp/model/channel.ts';
import { leadPlacements, schemeComments } from '../../../../src-dsp/model/scheme.ts';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { channelsFor, fitScheme, suggestScheme } from '../../../../src-main/ward/placement/fit.ts';
import { rankTrials, scoreTrial } from '../../../../src-main/ward/placement/trial.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const published = () => testWorkstation().services.schemes;
const inputs = (labels) =>
  labels.split(' ').map((label) => ({ label, role: label === 'EMG' ? 'muscle' : 'abdominal' }));
const ADS1298 = inputs('V6 I II V2 V3 V4 V5 V1');
const PATIENCE = { timeout: 100_000, interval: 100 };

describe('the published schemes', () => {
  test('keep their electrodes apart, and name only their own wires in their steps', () => {
    const schemes = published().list();
    expect(schemes).toHaveLength(14);
    for (const { id, electrodes, steps } of schemes) {
      const gaps = electrodes.flatMap((a, i) => electrodes.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
      expect(Math.min(...gaps), id).toBeGreaterThanOrEqual(4);
      const named = steps.join().match(/(?<=\{)\w+/g);
      expect(
        electrodes.map(({ name }) => name),
        id,
      ).toEqual(expect.arrayContaining(named));
    }
  });

  test('are offered to the devices that can use them, and suggested by presentation', () => {
    const schemes = published().list();
    const fitting = (channels) => schemes.filter((scheme) => channelsFor(scheme, channels)).map(({ id }) => id);
    expect(fitting(inputs('I II V1'))).toEqual(['five-electrodes', 'one-lead']);
    expect(fitting(ADS1298)).toContain('hexagon-ii');
    expect(fitting(ADS1298)).not.toContain('eight-electrodes-a');
    expect(fitting(inputs('1 2 3 4 5 6 7 8'))).toContain('eight-electrodes-a');
    const cyton = inputs('E1 E2 E3 E4 E5 E6 E7 E8').map((input) => ({ ...input, electrodes: [input.label, 'REF'] }));
    expect(fitting(cyton)).toEqual([
      'five-electrodes-four-leads',
      'eight-electrodes-a',
      'eight-electrodes-b',
      'one-lead',
    ]);
    expect(suggestScheme(schemes, ADS1298, 'cephalic').id).toBe('twelve-lead-2');
    expect(suggestScheme(schemes, ADS1298, 'breech').id).toBe('hexagon-i');
    expect(suggestScheme(schemes, inputs('1 2 3 4 5 6'), 'cephalic')).toBeUndefined();
  });

  test("set roles in the device's own order, and bring the muscle sensor along", () => {
    const schemes = published();
    const { roles, scheme } = fitScheme(schemes.get('twelve-lead-3'), [...ADS1298, ...inputs('EMG')], schemes.list());
    expect(roles.join(' ')).toBe(
      'thoracic abdominal abdominal abdominal abdominal abdominal thoracic abdominal muscle',
    );
    expect(schemeComments(scheme)).toContain('Lead EMG: M1 against M2, muscle');
    expect(fitScheme(schemes.get('one-lead'), inputs('I II V1'), []).roles).toEqual(['abdominal', 'other', 'other']);
  });
});

test("a user's scheme is saved beside the published one that it was made from", async () => {
  const { call } = testWorkstation();
  const [original] = (await call('placement.schemes', {})).schemes;
  await expect(call('placement.saveScheme', original)).rejects.toThrow('already a scheme named');
  await expect(call('placement.saveScheme', { ...original, electrodes: [] })).rejects.toThrow('must be in the scheme');
  const saved = await call('placement.saveScheme', { ...original, name: 'Mine' });
  await call('placement.saveScheme', { ...saved, name: 'Ward 3' });
  const { schemes } = await call('placement.schemes', {});
  expect([schemes[0], ...schemes.filter(({ isOwn }) => isOwn)]).toMatchObject([original, { name: 'Ward 3' }]);
  await call('placement.deleteScheme', { id: saved.id });
  expect((await call('placement.schemes', {})).schemes).toHaveLength(schemes.length - 1);
});

test('of the three 12-lead schemes, those that miss the fetus say "Mother only" and rank last', async () => {
  const schemes = published();
  async function trial(id, fetalHeartAt) {
    const leads = leadPlacements(schemes.get(id));
    const source = simulate({ seconds: 33, rateHz: 500, leads, fetalHeartAt, fetalStrength: 0.13 });
    const engine = createEngine({ rateHz: 500, roles: leads.map(({ role }) => role), mode: 'live' });
    const detection = engine.push((await source.read(0, 33)).map((counts, c) => toSignal(source.channels[c], counts)));
    const wiring = leads.map(({ label, role }) => ({ label, isAbdominal: role === 'abdominal', electrodes: [label] }));
    return { id, ...scoreTrial(wiring, detection) };
  }
  // Low on her left, under a corner of scheme 2. Scheme 3 has the same abdominal electrodes, so the fetus must move.
  const [engaged, turnedAway] = [
    [9, -12, -9.5],
    [0, -10, -20],
  ];
  const trials = [
    await trial('twelve-lead-1', engaged),
    await trial('twelve-lead-2', engaged),
    await trial('twelve-lead-3', turnedAway),
  ];
  expect(trials.map(({ verdict }) => verdict)).toEqual(['mother-only', 'found', 'mother-only']);
  expect(rankTrials(trials)[0].id).toBe('twelve-lead-2');
}, 120_000);

test('a preview is checked and tried, and its scheme is stored with the session', async () => {
  const { call } = testWorkstation();
  const status = () => call('placement.status');
  await expect(call('placement.use', { schemeId: 'one-lead' })).rejects.toThrow('Connect the device first.');
  await call('recording.connect', { device: 'simulator', speed: 10 });
  await expect.poll(status, PATIENCE).toMatchObject({ isConnected: true });
  await call('placement.use', { schemeId: 'one-lead' });
  await call('placement.startTrial');
  await expect.poll(status, PATIENCE).toMatchObject({ trials: [{ schemeId: 'one-lead', verdict: 'found' }] });

  const id = await call('recording.start', {});
  await expect(call('placement.use', { schemeId: 'belt' })).rejects.toThrow('cannot change during a recording');
  await call('recording.stop');
  expect((await call('visit.describe', { id })).scheme).toMatchObject({ id: 'one-lead', leads: [{ label: 'I' }] });
  expect(await status()).toMatchObject({ isConnected: false, scheme: undefined, trials: [] });
}, 120_000);
