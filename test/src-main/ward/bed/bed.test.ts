// In real time, since what is tested is the clock.
import { describe, expect, it } from 'vitest';
import { MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { testWard, until } from '../../../support/ward.ts';

describe('a bed', () => {
  it('kills an engine that hangs, names the cause and still alarms, while the next bed notices nothing', async () => {
    const { call, enginePids, connect } = testWard();
    const slow = await connect('bradycardia');
    await until(slow.fhr);
    const next = await connect('normal', { label: 'Next' });
    await call('recording.start', {});
    await call('alarms.setSettings', { bedId: slow.bedId, fhrLowSeconds: 10 });
    await until(next.fhr);
    const nextFaults = [];
    next.bed.watch({ onStatus: ({ faults }) => nextFaults.push(...faults) });

    process.kill(enginePids[0], 'SIGSTOP');
    expect((await slow.alarm('analysis')).detail).toContain("Pinard's signal processing has hung");
    await until(() => enginePids.length === 3 && slow.fhr());
    expect(() => process.kill(enginePids[0], 0)).toThrow(/ESRCH/);
    await slow.alarm('fhr-low');
    expect(slow.bed.alarms.state.sound).toBe('clinical');
    expect([nextFaults, next.kinds()]).toEqual([[], []]);
  });

  it('keeps the alarms’ time by the clock when a device stands still, and shows no backlog as the present', async () => {
    const { call, services, connect } = testWard();
    const [still, late] = [await connect('bradycardia'), await connect('bradycardia', { label: 'Late' })];
    const ids = [await call('recording.start', {}), await call('recording.start', { bedId: late.bedId })];
    await until(() => still.fhr() && late.fhr());
    still.relay.pause(7);
    late.relay.pause(7, 1.5);
    await until(() => !still.fhr() && !late.fhr());
    await call('alarms.setSettings', { fhrLowSeconds: 10 });

    await late.alarm('backlog');
    expect(late.fhr()).toBeNull();
    await still.alarm('fhr-low');
    await until(() => late.fhr() && !late.bed.recorder.status.faults.length);
    for (const { bed } of [still, late]) {
      const { nowSeconds, status } = bed.recorder;
      expect(Math.abs((Date.now() - status.startedAt) / 1000 - nowSeconds)).toBeLessThan(2);
    }
    const missingSeconds = async (id: string) =>
      (await services.sessions.source(id).read(0, Infinity))[0].filter((count) => count === MISSING_SAMPLE).length /
      250;
    expect(await missingSeconds(ids[0])).toBeCloseTo(7, 0);
    expect(await missingSeconds(ids[1])).toBe(0);
  });
});
