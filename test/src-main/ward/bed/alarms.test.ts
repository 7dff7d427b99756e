import { describe, expect, it, vi } from 'vitest';
import { ALARM_KINDS, describeAlarmEntry } from '../../../../src-dsp/model/alarm.ts';
import { USUAL_ALARM_SETTINGS } from '../../../../src-dsp/model/alarm-settings.ts';
import { Feed } from '../../../../src-main/ward/bed/feed.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { including, testWard, until } from '../../../support/ward.ts';

const FAST = { speed: 6 };

describe('from a device’s bytes to the sound', () => {
  it('a slow heart alarms in the preview, forbids the tick, and goes on into the recording', async () => {
    const { call, connect } = testWard();
    const { bed, alarm } = await connect('heart-block', FAST);
    const verdicts = new Set();
    bed.watch({ onUpdate: async () => verdicts.add((await call('placement.status')).check?.verdict) });
    expect(await alarm('fhr-low')).toMatchObject({
      priority: 'high',
      detail: expect.stringMatching(/^5\d bpm at the lowest/),
    });
    await until(() => verdicts.has('abnormal-rate'));
    expect(verdicts).not.toContain('found');

    const id = await call('recording.start', {});
    expect(await call('alarms.state')).toMatchObject({
      sound: 'clinical',
      alarms: including({ kind: 'fhr-low', sessionId: id }),
    });
    expect((await call('alarms.log', { id })).map(describeAlarmEntry).slice(0, 2)).toEqual([
      expect.stringContaining('fetal heart rate low (under 110 bpm) after 30 s'),
      expect.stringMatching(/^Fetal heart rate low: .* before the recording began$/),
    ]);
  });

  it('a rate that halves for 25 s of every minute alarms as low, and then as recurring', async () => {
    const { call, connect } = testWard();
    const { alarm } = await connect('halving', { speed: 12 });
    await call('recording.start', {});
    await alarm('fhr-low');
    expect((await alarm('recurring-falls')).detail).toMatch(/^[67]\d bpm at the lowest/);
    expect((await call('alarms.state')).soundPriority).toBe('high');
  });

  it('a latched alarm keeps its patient’s name through the next visit and a restart, until it is acknowledged', async () => {
    const dataDir = tempDir();
    const { call, services, connect } = testWard(dataDir);
    await call('app.setOperator', { name: 'Tester' });
    const [first, second] = [
      await call('patients.add', { name: 'Simulated A' }),
      await call('patients.add', { name: 'Simulated B' }),
    ];
    await call('beds.setPatient', { patientId: first.id });
    const { bed, alarm } = await connect('bradycardia', FAST);
    const id = await call('recording.start', {});
    expect(await alarm('fhr-low')).toMatchObject({ bedLabel: 'Bed 1', patientName: 'Simulated A' });
    await call('alarms.silence');
    expect((await call('alarms.state')).sound).toBeNull();
    await call('recording.stop');

    expect(bed.patient).toBeUndefined();
    await connect('normal', FAST);
    await call('archive.file', { id: await call('recording.start', {}), patientId: second.id });
    const left = {
      sound: 'clinical',
      alarms: including({ kind: 'fhr-low', patientName: 'Simulated A', isOfEarlierVisit: true }),
    };
    expect(await call('alarms.state')).toMatchObject(left);
    await services.close();

    const again = testWard(dataDir);
    expect(await again.call('alarms.state')).toMatchObject(left);
    await again.call('alarms.acknowledge', { kinds: ALARM_KINDS });
    expect(await again.call('alarms.state')).toMatchObject({ sound: null, alarms: [] });
    expect(
      (await again.call('alarms.log', { id }))
        .map(describeAlarmEntry)
        .filter((line) => /^(Fetal heart rate low|Alarms sil)/.test(line)),
    ).toEqual([
      expect.stringMatching(/^Fetal heart rate low: \d+ bpm at the lowest, \d+ s under the limit of 110/),
      'Alarms silenced by Tester: 120 s',
      expect.stringMatching(/^Fetal heart rate low ended: the recording stopped; \d+ bpm/),
      'Fetal heart rate low acknowledged by Tester',
    ]);
  });

  it('a full disk sounds though a lost device has been acknowledged', async () => {
    const { call, services, connect } = testWard();
    const { bed, relay, alarm, kinds } = await connect('normal', FAST);
    await call('recording.start', {});
    relay.pause(3, Infinity);
    await alarm('device');
    await call('alarms.acknowledge', { kinds: kinds() });
    expect(bed.alarms.state.sound).toBeNull();
    services.db.pragma(`max_page_count = ${services.db.pragma('page_count', { simple: true })}`);
    expect(await alarm('storage')).toMatchObject({ title: 'The disk is full', isAcknowledged: false });
    expect(bed.alarms.state.sound).toBe('technical');
    services.db.pragma('max_page_count = 1000000');
  });

  it.each(['waves', 'collectResults', 'nextUpdate'] as const)(
    'an error that repeats in %s is an alarm, and stops neither the others nor the saving',
    async (step) => {
      const { call, services, connect } = testWard();
      const { alarm } = await connect('bradycardia', { speed: 12 });
      const id = await call('recording.start', {});
      const broken = vi.spyOn(Feed.prototype, step).mockImplementation(() => {
        throw new Error('Broken');
      });
      try {
        await alarm('internal');
        await alarm(step === 'nextUpdate' ? 'signal-loss' : 'fhr-low');
        expect(services.sessions.get(id).durationSeconds).toBeGreaterThan(20);
      } finally {
        broken.mockRestore();
      }
    },
  );

  it('the longest recording warns before its end, and its end is a latched alarm', async () => {
    const { connect } = testWard();
    const { bed, alarm } = await connect('normal', FAST);
    bed.recorder.start({ maxSeconds: 20 });
    await alarm('time-limit');
    await alarm('stopped');
    expect(bed.recorder.status.phase).toBe('idle');
    expect(bed.alarms.state).toMatchObject({ soundPriority: 'high', alarms: [{ kind: 'stopped' }] });
  });
});

describe('limits', () => {
  it('belong to the patient, are marked, and return to the clinic’s', async () => {
    const { call, connect } = testWard();
    const { bedId } = await connect('normal');
    const other = (await call('beds.add', { label: 'Other' })).id;
    await call('alarms.setSettings', { ...USUAL_ALARM_SETTINGS, bedId, fhrLowBpm: 90, volumePercent: 10 });
    await call('recording.start', {});
    await call('alarms.setSettings', { fhrLowBpm: 105, fhrHighBpm: 170 });
    const clinic = { ...USUAL_ALARM_SETTINGS, fhrLowBpm: 105, fhrHighBpm: 170 };
    expect(await call('alarms.settings', { bedId })).toEqual({ ...clinic, fhrLowBpm: 90, volumePercent: 10 });
    expect(await call('alarms.state')).toMatchObject({
      changedSettings: ['fhrLowBpm', 'volumePercent'],
      volumePercent: 10,
    });
    expect(await call('alarms.settings', { bedId: other })).toEqual(clinic);
    await call('recording.stop');
    expect(await call('alarms.settings', { bedId })).toEqual(clinic);
    expect(await call('alarms.settings')).toEqual(clinic);
  });

  it('return to the clinic’s when another patient is chosen in a preview', async () => {
    const { call, connect } = testWard();
    const { bedId } = await connect('normal');
    await call('beds.setPatient', { patientId: (await call('patients.add', { name: 'Simulated A' })).id });
    await call('alarms.setSettings', { bedId, fhrLowSeconds: 300 });
    await call('beds.setPatient', { patientId: (await call('patients.add', { name: 'Simulated B' })).id });
    expect(await call('alarms.settings', { bedId })).toEqual(USUAL_ALARM_SETTINGS);
  });

  it('cannot turn an alarm off', async () => {
    const { call } = testWard();
    for (const change of [{ volumePercent: 0 }, { fhrLowBpm: 0 }, { silenceSeconds: 86_400 }]) {
      await expect(async () => call('alarms.setSettings', { ...USUAL_ALARM_SETTINGS, ...change })).rejects.toThrow();
    }
    expect(await call('alarms.settings')).toEqual(USUAL_ALARM_SETTINGS);
  });
});
