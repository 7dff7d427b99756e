import { describe, expect, it } from 'vitest';
import { AlarmMachine } from '../../../src-dsp/alarms/machine.ts';
import { USUAL_ALARM_SETTINGS } from '../../../src-dsp/model/alarm.ts';
import { alarmsOfScenario } from '../../support/alarm-feed.ts';

function bedside(settings = {}) {
  const machine = new AlarmMachine({ ...USUAL_ALARM_SETTINGS, ...settings });
  /** Gives what was logged meanwhile. */
  function run(seconds, changes = {}) {
    return Array.from({ length: seconds }, () => {
      const usual = { fhr: 135, mhr: 80, expectsFhr: true, leadsOff: [], faults: [] };
      return machine.observe({ ...usual, ...changes, seconds: machine.seconds + 1 });
    })
      .flat()
      .map(({ action, kind }) => `${action} ${kind}`);
  }
  return { machine, run };
}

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
    const { machine, run } = bedside();
    run(40, { fhr: 90, mhr: 130 });
    expect(run(600)).toEqual(['ended fhr-low', 'ended mhr-high']);
    expect(machine.alarms).toMatchObject([{ kind: 'fhr-low', hasEnded: true }]);
    expect(machine.sound).toBe('clinical');
    expect(machine.acknowledge(['fhr-low'], 'A')).toMatchObject([{ action: 'acknowledged', operator: 'A' }]);
    expect([machine.alarms, machine.sound]).toEqual([[], null]);
  });

  it('keeps showing an acknowledged alarm that goes on, and sounds it again after five minutes', () => {
    const { machine, run } = bedside();
    run(40, { fhr: 90 });
    machine.acknowledge(['fhr-low'], 'A');
    run(299, { fhr: 90 });
    expect([machine.alarms.length, machine.sound]).toEqual([1, null]);
    expect(run(1, { fhr: 90 })).toEqual(['reminded fhr-low']);
    expect(machine.sound).toBe('clinical');
  });

  it('does not take the loss of a low rate for its recovery', () => {
    const { machine, run } = bedside();
    run(40, { fhr: 90 });
    expect(run(120, { fhr: null })).toEqual(['raised signal-loss']);
    expect(machine.alarms[0]).toMatchObject({ kind: 'fhr-low', hasEnded: false });
  });

  it('ends a silence when its time is up, or at a new alarm', () => {
    const { machine, run } = bedside({ silenceSeconds: 60 });
    const leadsOff = ['RA'];
    run(10, { leadsOff });
    machine.silence('A');
    run(59, { leadsOff });
    expect(machine.sound).toBeNull();
    run(1, { leadsOff });
    expect(machine.sound).toBe('technical');
    machine.silence('A');
    run(30, { leadsOff, fhr: 90 });
    expect(machine.sound).toBe('clinical');
  });

  it('raises a prolonged deceleration that stays within the limits', () => {
    const { run } = bedside();
    run(300, { fhr: 150 });
    expect(run(179, { fhr: 125 })).toEqual([]);
    expect(run(1, { fhr: 125 })).toEqual(['raised prolonged-deceleration']);
  });

  it('expects no fetal signal of a device that cannot have one, but sounds its faults', () => {
    expect(bedside().run(300, { fhr: null, expectsFhr: false, faults: ['Disk full'] })).toEqual(['raised device']);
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
