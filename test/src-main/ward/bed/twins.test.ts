import { once } from 'node:events';
import net from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { alarmMarks } from '../../../../src-dsp/model/alarm.ts';
import { SCENARIOS } from '../../../../src-dsp/simulation/scenarios.ts';
import { simulate } from '../../../../src-dsp/simulation/simulate.ts';
import { Series50Decoder } from '../../../../src-main/acquisition/protocols/series50/decoder.ts';
import { GO } from '../../../support/series50.ts';
import { watchShared } from '../../../support/viewer.ts';
import { testWard, until } from '../../../support/ward.ts';

const SPEED = 3;
/** The twins are at about 134 and 95 bpm. */
const isSlow = (bpm: number) => bpm < 112;
const twins = () =>
  simulate({
    scenario: { ...SCENARIOS.twins, fetus2: { ...SCENARIOS.twins.fetus2, bpm: 95, accelerations: false } },
    seconds: 1200,
    rateHz: 250,
  });

function bothRates({ recorder }) {
  const { fhr, fhr2 } = recorder.latest?.numerals ?? {};
  return fhr?.value && fhr2?.value ? [fhr.value, fhr2.value] : undefined;
}

/** Whether each trace holds the slow twin, the other, or both. */
const whoIn = ({ fhr, fhr2 }) => [fhr, fhr2].map((trace) => [...new Set([...trace].filter(Boolean).map(isSlow))]);

describe('a bed with twins', () => {
  it('warns of the second heart, then follows both, each in its own trace through a restart and into the archive', async () => {
    const { call, services, enginePids, connect } = testWard();
    const { bed, fhr, alarm, kinds } = await connect(twins(), { speed: SPEED });
    const id = await call('recording.start', {});
    expect((await alarm('second-heart')).detail).toContain('follow both');
    const isFirstSlow = isSlow(await until(fhr));
    const expected = [[isFirstSlow], [!isFirstSlow]];

    await call('recording.setFetuses', { fetuses: 2 });
    expect((await until(() => bothRates(bed))).map(isSlow)).toEqual(expected.flat());
    await call('alarms.setSettings', { fhrLowSeconds: 10 });
    await alarm(isFirstSlow ? 'fhr-low' : 'fhr2-low');
    await until(() => !kinds().includes('second-heart'));
    expect(kinds()).not.toContain(isFirstSlow ? 'fhr2-low' : 'fhr-low');

    const killedSeconds = bed.recorder.nowSeconds;
    process.kill(enginePids.at(-1), 'SIGKILL');
    await until(() => bed.recorder.latest.settledSeconds > killedSeconds + 15 && bothRates(bed));
    expect(whoIn(bed.recorder.traces(0))).toEqual(expected);
    expect(bed.recorder.status.faults.map(({ kind }) => kind)).not.toContain('twin-places');
    const reading = await call('reading.live', { id });
    expect(reading.summary.cautions).not.toContain('second-heart');
    expect(reading.twin.summary.medianFhrBpm).toSatisfy((bpm) => isSlow(bpm) !== isFirstSlow);

    await call('recording.stop');
    const marks = alarmMarks(await call('alarms.log', { id })).map(({ label }) => label);
    expect(marks).toContain(`Alarm: FHR${isFirstSlow ? 1 : 2} low`);
    expect(whoIn((await services.analyst.finished(id)).analysis.ctg)).toEqual(expected);
    expect([(await call('visit.describe', { id })).fetuses, bed.recorder.status.fetuses]).toEqual([2, 1]);
  });

  it('leaves the second trace empty, and alarms, when there is one fetus', async () => {
    const { call, connect } = testWard();
    await call('recording.setFetuses', { fetuses: 2 });
    const { bed, fhr, alarm } = await connect('normal', { speed: SPEED });
    await call('alarms.setSettings', { signalLossSeconds: 15 });
    await until(async () => (await call('placement.status')).check?.verdict === 'one-twin');
    await call('recording.start', {});
    await alarm('fhr2-signal-loss');
    await until(fhr);
    expect(whoIn(bed.recorder.traces(0))).toEqual([[false], []]);
  });

  it('sends both to a phone and to a central station', async () => {
    const { call, connect } = testWard();
    await call('beds.setOutput', { output: { port: 'tcp://127.0.0.1:0' } });
    await connect(twins(), { speed: 2 });
    await call('recording.start', { fetuses: 2 });

    await call('sharing.start', { address: '127.0.0.1', bedLabel: 'Bed 1' });
    const { url } = await call('sharing.status');
    const { frames } = await watchShared(url);
    const shared = await until(() =>
      frames.map(({ recording }) => recording).find((one) => one?.fhr && one.second.fhr),
    );
    const order = [shared.fhr, shared.second.fhr].map(isSlow);
    expect(order.toSorted()).toEqual([false, true]);

    const socket = net.connect(Number(new URL((await call('beds.list'))[0].output.port).port), '127.0.0.1');
    onTestFinished(() => void socket.destroy());
    const decoder = new Series50Decoder();
    const sent: number[][] = [];
    socket
      .on('error', () => {})
      .on('data', (bytes: Buffer) => {
        for (const { counts } of decoder.push(bytes)) sent.push([counts[0] / 4, counts[1] / 4]);
      });
    await once(socket, 'connect');
    socket.write(GO);
    expect((await until(() => sent.find((rates) => rates.every((bpm) => bpm > 0)))).map(isSlow)).toEqual(order);
  });

  it('starts as twins for a woman whose last visit was of twins, and not for the next woman', async () => {
    const { call, services } = testWard();
    const [mother, next] = [await call('patients.add', { name: 'A' }), await call('patients.add', { name: 'B' })];
    const bed = services.ward.bed();
    await call('beds.setPatient', { patientId: mother.id });
    await call('recording.connect', { device: 'simulator', rateHz: 250, fetuses: 2 });
    await until(() => bed.recorder.status.phase === 'preview');
    await call('recording.start', {});
    await until(() => bed.recorder.nowSeconds > 2);
    await call('recording.stop');

    const counts = [];
    for (const { id } of [mother, next]) {
      await call('beds.setPatient', { patientId: id });
      counts.push(bed.recorder.status.fetuses);
    }
    expect(counts).toEqual([2, 1]);
  });
});
