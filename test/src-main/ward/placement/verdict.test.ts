import { describe, expect, test } from 'vitest';
import { recentEvidence } from '../../../../src-main/ward/placement/evidence.ts';
import { checkSignal } from '../../../../src-main/ward/placement/verdict.ts';

const lead = (label, ...electrodes) => ({ label, isAbdominal: true, electrodes });
const WIRING = [
  lead('I', 'LA', 'RA'),
  lead('II', 'LL', 'RA'),
  lead('V1', 'V1', 'RA', 'LA', 'LL'),
  lead('V2', 'V2', 'RA', 'LA', 'LL'),
];
const WARM = { listenedSeconds: 20, isDeviceLost: false, electrodes: [] };

function check({ states = {}, fetalShare = 0, fetal2Share, maternalShare = 1, wiring = WIRING, ...circumstances }) {
  const leads = wiring.map(({ label }) => ({ state: states[label] ?? 'good', fetalMicrovolts: 20, fetalSnr: 9 }));
  return checkSignal(wiring, { fetalShare, fetal2Share, maternalShare, leads }, { ...WARM, ...circumstances });
}

describe('the verdict', () => {
  test.each([
    ['found', { fetalShare: 1 }],
    ['found', { fetalShare: 1, fetal2Share: 1 }],
    ['one-twin', { fetalShare: 1, fetal2Share: 0.2 }],
    ['one-twin', { fetalShare: 0, fetal2Share: 1 }],
    ['listening', { fetalShare: 1, fetal2Share: 0, listenedSeconds: 4 }],
    ['second-heart', { fetalShare: 1, hasSecondHeart: true }],
    ['mother-only', {}],
    ['mother-only', { fetalShare: 0.4 }],
    ['no-heartbeat', { maternalShare: 0 }],
    ['listening', { listenedSeconds: 4 }],
    ['no-signal', { fetalShare: 1, isDeviceLost: true }],
    ['check-electrode', { fetalShare: 1, states: { V2: 'saturated' } }],
    ['check-electrode', { states: { V2: 'noisy' } }],
    ['found', { fetalShare: 1, states: { V2: 'noisy' } }],
  ])('is %s given %j', (verdict, given) => expect(check(given).verdict).toBe(verdict));

  test('shows no fetal strength unless the fetus is found', () => {
    expect(check({ fetalShare: 0.4 }).leads[0]).toMatchObject({ fetalMicrovolts: 0, fetalSnr: 0 });
  });

  test('does not take scattered beats for a rate', () => {
    const quality = [0, 1, 2, 3].map((second) => ({
      second,
      fetal: 1,
      leadStates: [],
      fetalMicrovolts: [],
      fetalSnr: [],
    }));
    const beats = (follows) => [0, 1, 2, 3, 4].map((seconds) => ({ seconds, confidence: 1, follows }));
    const evidence = recentEvidence({ fetal: beats(false), maternal: beats(true), quality }, 4);
    expect(evidence).toMatchObject({ fetalShare: 0, maternalShare: 1 });
  });
});

describe('the electrode to check', () => {
  test.each([
    [['V2'], ['V2']],
    [['I', 'V1', 'V2'], ['LA']],
    [['I', 'II', 'V1', 'V2'], ['RA']],
    [['I'], ['LA']],
  ])('when %j are dead is %j', (dead, suspects) => {
    expect(check({ states: Object.fromEntries(dead.map((label) => [label, 'flat'])) }).suspects).toEqual(suspects);
  });

  test('is either end of a single lead', () => {
    expect(check({ wiring: WIRING.slice(0, 1), states: { I: 'off' } }).suspects).toEqual(['LA', 'RA']);
  });

  test('is the one that the hardware names, even while listening', () => {
    const electrodes = [{ name: 'LL', isOff: true }];
    expect(check({ electrodes, listenedSeconds: 1, states: { II: 'off', V1: 'off', V2: 'off' } })).toMatchObject({
      suspects: ['LL'],
      contacts: { LL: 'off', LA: 'good', RA: 'good' },
    });
  });
});
