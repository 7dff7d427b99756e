import { describe, expect, it } from 'vitest';
import { AlarmMachine } from '../../../src-dsp/alarms/machine.ts';
import { USUAL_ALARM_SETTINGS } from '../../../src-dsp/model/alarm-settings.ts';
import { alarmsOfScenario } from '../../support/alarm-feed.ts';

const fault = (kind) => ({ kind, severity: 'alarm', title: kind, message: '' });

function bedside(settings = {}) {
  const machine = new AlarmMachine({ ...USUAL_ALARM_SETTINGS, ...settings });
  /** Gives what was logged meanwhile. */
  function run(seconds, changes = {}) {
    return Array.from({ length: seconds }, () => {
      const usual = { fhr: 135, mhr: 80, expectsFhr: true, expectsMhr: true, leadsOff: [], faults: [] };
      return machine.observe({ ...usual, ...changes, seconds: machine.seconds + 1 });
    })
      .flat()
      .map(({ action, kind }) => `${action} ${kind}`);
  }
  const sound = () =>
    machine.silentSeconds ? null : (machine.alarms.find((alarm) => !alarm.isAcknowledged)?.category ?? null);
  const acknowledge = () => machine.acknowledge(() => true, 'A');
  const repeat = (times, ...parts) =>
    Array.from({ length: times }, () => parts.flatMap(([seconds, fhr]) => run(seconds, { fhr }))).flat();
  return { machine, run, sound, acknowledge, repeat };
}

describe('with twins', () => {
  const second = (fhr) => ({ second: { fhr, expectsFhr: true } });

  it('alarms for each twin alone, and names the twin', () => {
    const { machine, run } = bedside();
    expect(run(40, second(90))).toEqual(['raised fhr2-low']);
    expect(run(70, { fhr: 180, ...second(90) })).toEqual(['raised fhr-high']);
    expect(machine.alarms.map(({ title }) => title).toSorted()).toEqual(['FHR1 high', 'FHR2 low']);
  });

  it('alarms on a twin that is never found', () => {
    expect(bedside().run(70, second(null))).toEqual(['raised fhr2-signal-loss']);
  });

  it('alarms when the two run together, and not when they only cross', () => {
    const { run } = bedside();
    expect([120, 134, 150].flatMap((fhr) => run(30, second(fhr)))).toEqual([]);
    expect(run(70, second(136))).toEqual(['raised twin-coincidence']);
  });
});

describe('the alarm machine', () => {
  it('waits for the delay and the limit that are set', () => {
    const { run } = bedside({ fhrLowBpm: 100, fhrLowSeconds: 20 });
    expect([...run(60, { fhr: 100 }), ...run(19, { fhr: 99 })]).toEqual([]);
    expect(run(1, { fhr: 99 })).toEqual(['raised fhr-low']);
  });

  it('is not put off by a few good beats, or by gaps', () => {
    const { run } = bedside();
    const log = [1, 2, 3, 4].flatMap(() => [...run(10, { fhr: 90 }), ...run(2), ...run(5, { fhr: null })]);
    expect(log).toEqual(['raised fhr-low']);
  });

  it('latches a fetal alarm until it is acknowledged, and lets a maternal one clear itself', () => {
    const { machine, run, sound, acknowledge } = bedside();
    run(40, { fhr: 90, mhr: 130 });
    expect(run(600)).toEqual(['ended fhr-low', 'ended mhr-high']);
    expect(machine.alarms).toMatchObject([{ kind: 'fhr-low', hasEnded: true }]);
    expect(sound()).toBe('clinical');
    expect(acknowledge()).toMatchObject([{ action: 'acknowledged', operator: 'A' }]);
    expect([machine.alarms, sound()]).toEqual([[], null]);
  });

  it('keeps showing an acknowledged alarm that goes on, and sounds it again after five minutes', () => {
    const { machine, run, sound, acknowledge } = bedside();
    run(40, { fhr: 90 });
    acknowledge();
    run(299, { fhr: 90 });
    expect([machine.alarms.length, sound()]).toEqual([1, null]);
    expect(run(1, { fhr: 90 })).toEqual(['reminded fhr-low']);
    expect(sound()).toBe('clinical');
  });

  it('does not take the loss of a low rate for its recovery', () => {
    const { machine, run } = bedside();
    run(40, { fhr: 90 });
    expect(run(120, { fhr: null })).toEqual(['raised fall-then-loss', 'raised signal-loss']);
    expect(machine.alarms[0]).toMatchObject({ kind: 'fhr-low', hasEnded: false });
  });

  it('ends a silence when its time is up, or at a new alarm', () => {
    const { machine, run, sound } = bedside({ silenceSeconds: 60 });
    const leadsOff = ['RA'];
    run(10, { leadsOff });
    machine.silence('A');
    run(59, { leadsOff });
    expect(sound()).toBeNull();
    run(1, { leadsOff });
    expect(sound()).toBe('technical');
    machine.silence('A');
    run(30, { leadsOff, fhr: 90 });
    expect(sound()).toBe('clinical');
  });

  it('raises a prolonged deceleration that stays within the limits', () => {
    const { run } = bedside();
    run(300, { fhr: 150 });
    expect(run(179, { fhr: 125 })).toEqual([]);
    expect(run(1, { fhr: 125 })).toEqual(['raised prolonged-deceleration']);
  });

  it('expects no fetal signal of a device that cannot have one, but sounds its faults', () => {
    expect(bedside().run(300, { fhr: null, expectsFhr: false, faults: [fault('storage')] })).toEqual([
      'raised storage',
    ]);
  });

  it('alarms sooner on a very low rate, and again when an acknowledged low rate becomes very low', () => {
    expect([bedside().run(14, { fhr: 70 }), bedside().run(15, { fhr: 70 })]).toEqual([[], ['raised fhr-low']]);
    const { run, acknowledge, sound } = bedside();
    run(40, { fhr: 105 });
    acknowledge();
    expect(run(15, { fhr: 60 })).toEqual(['reminded fhr-low']);
    expect(sound()).toBe('clinical');
  });

  it('gives the extreme and the duration, which neither the recovery nor a milder fall replaces', () => {
    const { machine, repeat } = bedside();
    repeat(1, [10, 100], [20, 55], [10, 108], [60, 135]);
    expect(machine.alarms).toMatchObject([
      { hasEnded: true, detail: '55 bpm at the lowest, 40 s under the limit of 110' },
    ]);
    repeat(1, [35, 105]);
    expect(machine.alarms).toMatchObject([{ hasEnded: false, detail: expect.stringMatching(/^55 bpm/) }]);
  });

  it.each([
    [
      'falls to 70 that end in loss',
      [
        [25, 70],
        [55, null],
        [60, 135],
      ],
      ['fhr-low', 'fall-then-loss', 'recurring-falls', 'frequent-loss'],
    ],
    [
      'falls to 95, each shorter than the delay',
      [
        [20, 95],
        [100, 135],
      ],
      ['recurring-falls'],
    ],
    [
      'deep falls of 10 s',
      [
        [10, 60],
        [50, 135],
      ],
      ['recurring-falls'],
    ],
    [
      'falls broken by dropouts',
      [
        [8, 90],
        [6, null],
        [8, 90],
        [98, 135],
      ],
      ['recurring-falls'],
    ],
    [
      'a steep fall that is lost above the limit',
      [
        [400, 155],
        [5, 115],
        [30, null],
      ],
      ['fall-then-loss'],
    ],
    [
      'losses that are each shorter than the delay',
      [
        [40, null],
        [30, 135],
      ],
      ['signal-loss', 'frequent-loss'],
    ],
    [
      'a rate for one second in ten',
      [
        [9, null],
        [1, 135],
      ],
      ['signal-loss', 'frequent-loss'],
    ],
    [
      'shallow falls with each contraction',
      [
        [30, 115],
        [150, 140],
      ],
      [],
    ],
    [
      'one odd value before a short loss',
      [
        [200, 135],
        [1, 70],
        [30, null],
      ],
      [],
    ],
  ])('an hour of %s raises just what it should', (_, parts, kinds) => {
    const times = Math.ceil(3600 / parts.reduce((sum, [seconds]) => sum + seconds, 0));
    const raised = bedside()
      .repeat(times, ...parts)
      .filter((line) => line.startsWith('raised'));
    expect([...new Set(raised)]).toEqual(kinds.map((kind) => `raised ${kind}`));
  });

  it('raises a run of ordinary variable decelerations once, not with each', () => {
    expect(bedside().repeat(20, [20, 95], [160, 140])).toEqual(['raised recurring-falls']);
  });

  it('still gives the height of a run of falls once it is over', () => {
    const { machine, repeat, run } = bedside();
    repeat(4, [20, 95], [100, 140]);
    run(700);
    expect(machine.alarms).toMatchObject([{ hasEnded: true, detail: '95 bpm at the lowest, up to 4 in 10 min' }]);
  });

  it('alarms on a lost maternal signal, and sounds an acknowledged loss again', () => {
    const { run, acknowledge } = bedside();
    expect(run(60, { mhr: null })).toEqual(['raised maternal-loss']);
    expect(run(60, { fhr: null })).toEqual(['ended maternal-loss', 'raised signal-loss']);
    acknowledge();
    expect(run(300, { fhr: null })).toEqual(['reminded signal-loss']);
  });

  it('has one alarm for each fault, and blames a loss on its cause', () => {
    const { machine, run, acknowledge, sound } = bedside();
    const faults = [];
    for (const kind of ['analysis', 'disconnected', 'storage', 'wrong-rate', 'low-rate', 'device']) {
      faults.push(fault(kind));
      expect(run(5, { faults })).toHaveLength(1);
      expect(sound()).toBe('technical');
      acknowledge();
    }
    expect(run(60, { faults, fhr: null, mhr: null })).toEqual(['raised signal-loss']);
    expect(machine.alarms.at(-1).detail).toBe('analysis. Listen to the fetal heart');
  });
});

describe('from a simulated signal', () => {
  it.each([
    ['bradycardia', 40, { 'fhr-low': 30 }],
    ['tachycardia', 70, { 'fhr-high': 60 }],
    ['maternal-bradycardia', 45, { 'mhr-low': 30 }],
    ['maternal-tachycardia', 40, { 'mhr-high': 30 }],
    ['prolonged-deceleration', 510, { 'fhr-low': 340, 'prolonged-deceleration': 485 }],
    ['long-fetal-loss', 135, { 'signal-loss': 118 }],
    ['lead-off', 45, { 'lead-off': 29 }],
    ['coincidence', 90, { coincidence: 60 }],
  ])('%s raises its alarms on time, and no others', async (scenario, seconds, due) => {
    const raised = await alarmsOfScenario(scenario, seconds);
    expect(raised.map(({ kind }) => kind)).toEqual(Object.keys(due));
    for (const { kind, seconds } of raised) {
      expect(seconds).toBeGreaterThanOrEqual(due[kind]);
      expect(seconds).toBeLessThan(due[kind] + 15);
    }
  });

  it('a normal hour raises none', async () => {
    expect(await alarmsOfScenario('normal', 3600)).toEqual([]);
  });
});
