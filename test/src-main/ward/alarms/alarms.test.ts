import { describe, expect, it } from 'vitest';
import { describeAlarmEntry, USUAL_ALARM_SETTINGS } from '../../../../src-dsp/model/alarm.ts';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { testWorkstation } from '../../../support/workstation.ts';

describe('the alarms of a recording', () => {
  it('sound, outlast the recording until acknowledged, and are logged with it', async () => {
    const workstation = testWorkstation();
    const state = () => workstation.call('alarms.state');
    await workstation.call('app.setOperator', { name: 'Tester' });
    await workstation.call('alarms.setSettings', { ...USUAL_ALARM_SETTINGS, fhrLowSeconds: 10 });
    const { events, sessions } = workstation.services;
    const { channels } = simulate({ seconds: 1 });
    const writer = sessions.create({ name: 'Test', origin: 'device', channels });
    const { id } = writer;
    // The feed is played by hand, since a real one would race the machine's load. The Playwright test uses a real one.
    const numerals = { fhr: { value: 95, source: 'ecg' }, mhr: { value: 80, source: 'ecg' } };
    events.emit('recording.started', { id });
    events.emit('live.status', {
      channels,
      leads: [0, 1],
      leadStates: ['good', 'saturated'],
      electrodes: [],
      faults: [],
    });
    for (let nowSeconds = 0; nowSeconds <= 12; nowSeconds++)
      events.emit('live.update', { sessionId: id, nowSeconds, numerals });
    expect(await state()).toMatchObject({ sound: 'clinical', alarms: [{ kind: 'fhr-low' }, { kind: 'lead-off' }] });

    await workstation.call('alarms.silence');
    expect((await state()).sound).toBeNull();
    writer.finish();
    events.emit('recording.stopped', { id });
    expect(await state()).toMatchObject({ sound: 'clinical', alarms: [{ hasEnded: true }] });
    await workstation.call('alarms.acknowledge', { kinds: ['fhr-low'] });
    expect((await state()).alarms).toEqual([]);
    expect((await workstation.call('alarms.log', { id })).map(describeAlarmEntry)).toEqual([
      expect.stringContaining('fetal heart rate low (under 110 bpm) after 10 s'),
      expect.stringMatching(/^Fetal heart rate low: \d+ bpm, under the limit of 110$/),
      'Lead off: Abdomen_2',
      'Alarms silenced by Tester: 120 s',
      'Fetal heart rate low ended: the recording stopped',
      'Lead off ended: the recording stopped',
      'Fetal heart rate low acknowledged by Tester',
    ]);
  });

  it('cannot be turned off by a setting', async () => {
    const workstation = testWorkstation();
    for (const change of [{ volumePercent: 0 }, { fhrLowBpm: 0 }, { silenceSeconds: 86_400 }]) {
      await expect(async () =>
        workstation.call('alarms.setSettings', { ...USUAL_ALARM_SETTINGS, ...change }),
      ).rejects.toThrow();
    }
    expect(await workstation.call('alarms.settings')).toEqual(USUAL_ALARM_SETTINGS);
  });
});
