import { symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { countingSource, runsOf } from '../../support/signals.ts';
import { tempDir } from '../../support/temp-dir.ts';
import { including, testWard, until } from '../../support/ward.ts';

describe('the ward', () => {
  it('has a first bed, takes seven more, and remembers them with their devices', async () => {
    const dataDir = tempDir();
    const { call, services } = testWard(dataDir);
    const [first] = await call('beds.list');
    await expect(call('beds.remove', { id: first.id })).rejects.toThrow(/first bed/);
    await expect(call('beds.add', { label: ' bed  1' })).rejects.toThrow(/already a bed/);
    await expect(call('beds.add', { label: ' ' })).rejects.toThrow(/Give the bed a label/);
    await expect(call('recording.status', { bedId: 'none' })).rejects.toThrow(/no such bed/);
    const ids = [];
    for (let bed = 2; bed <= 8; bed++) ids.push((await call('beds.add', { label: `Bed ${bed}` })).id);
    await expect(call('beds.add', { label: 'Bed 9' })).rejects.toThrow(/at most 8/);
    await call('recording.connect', { bedId: ids[0], device: 'simulator', scenario: 'ectopics' });
    await expect(call('beds.remove', { id: ids[0] })).rejects.toThrow(/in use/);
    await call('beds.rename', { id: ids[0], label: 'Room <2>' });
    await call('beds.remove', { id: ids[1] });
    await services.close();

    const beds = await testWard(dataDir).call('beds.list');
    expect(beds.map(({ id }) => id)).toEqual([first.id, ids[0], ...ids.slice(2)]);
    expect(beds[1]).toMatchObject({ label: 'Room <2>', phase: 'idle', device: { scenario: 'ectopics' } });
  });

  it('lets a port serve one bed, however it is spelt, until that bed lets it go', async () => {
    const { call, connect } = testWard();
    const { relay } = await connect('normal');
    const [second, third] = [await call('beds.add', { label: 'B' }), await call('beds.add', { label: 'C' })];
    const connectTo = ({ id }, port: string) => call('recording.connect', { bedId: id, device: 'auto', port });
    await expect(connectTo(second, relay.address.replace('127.0.0.1', 'LocalHost'))).rejects.toThrow(/in use at Bed 1/);
    await call('recording.stop');
    await connectTo(second, relay.address);

    const file = path.join(tempDir(), 'port');
    writeFileSync(file, '');
    symlinkSync(file, `${file}-by-id`);
    const both = await Promise.allSettled([connectTo(second, file), connectTo(third, `${file}-by-id`)]);
    expect(both.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
  });

  it('keeps one bed’s alarm, silence, fault and stop from another', async () => {
    const { call, services, connect } = testWard();
    const speed = 5;
    const first = await connect('heart-block', { speed });
    const second = await connect('bradycardia', { speed, label: 'Second' });
    const third = await connect(countingSource(), { speed, label: 'Third' });
    const ids = [];
    for (const { bedId } of [first, second, third]) ids.push(await call('recording.start', { bedId }));
    await Promise.all([first.alarm('fhr-low'), second.alarm('fhr-low')]);
    await call('alarms.silence');
    await call('alarms.acknowledge', { kinds: ['fhr-low'] });
    expect(await call('alarms.state', { bedId: second.bedId })).toMatchObject({
      sound: 'clinical',
      alarms: including({ kind: 'fhr-low', bedLabel: 'Second', sessionId: ids[1], isAcknowledged: false }),
    });
    expect((await call('reading.live', { bedId: second.bedId })).summary).toBeDefined();

    first.relay.close();
    await first.alarm('device');
    await call('recording.stop');
    await until(second.fhr);
    expect(second.kinds()).not.toContain('device');
    expect((await call('beds.list')).map(({ sessionId }) => sessionId)).toEqual([null, ids[1], ids[2]]);
    expect(runsOf((await services.sessions.source(ids[2]).read(0, Infinity))[0])).toHaveLength(1);
  });

  it('does not let one patient be monitored at two beds', async () => {
    const { call, connect } = testWard();
    const { id: patientId } = await call('patients.add', { name: 'Simulated' });
    const { id: bedId } = await call('beds.add', { label: 'B' });
    await call('beds.setPatient', { bedId, patientId });
    await call('beds.setPatient', { patientId });
    expect((await call('beds.list')).map(({ patient }) => patient?.id)).toEqual([patientId, undefined]);
    await connect('normal');
    await expect(call('beds.setPatient', { bedId, patientId })).rejects.toThrow(/at Bed 1/);
  });
});
