// A bed that is fed by a CTG monitor, and one that presents itself as such.
import { once } from 'node:events';
import net from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { toSignal } from '../../../../src-dsp/model/channel.ts';
import { Series50Decoder } from '../../../../src-main/acquisition/protocols/series50/decoder.ts';
import { ctgSecond, framed, GO, listenAsMonitor } from '../../../support/series50.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWard, until } from '../../../support/ward.ts';

const SPEED = 20;
const LOOPBACK = 'tcp://127.0.0.1:0';

async function startMonitor(...options: Parameters<typeof listenAsMonitor>) {
  const { address, close } = await listenAsMonitor(...options);
  onTestFinished(close);
  return address;
}

describe('a bed on a CTG monitor', () => {
  it('stores both twins exactly, hides a red rate, keeps its marks, and alarms on the second twin', async () => {
    const { services } = testWard();
    const bed = services.ward.bed();
    const second = (n: number) => {
      const block = ctgSecond({
        fhr: 140 + (n % 4) / 4,
        fhr2: n < 30 ? 150 : 70,
        mhr: 0,
        modes: 0x2200,
        quality: n === 10 ? 0 : 2,
      });
      return n === 20 ? Buffer.concat([framed('MM'), block]) : block;
    };
    const port = await startMonitor(second, SPEED);
    await bed.recorder.connect({ device: 'series50', port, speed: SPEED }, { record: {} });
    await until(() => bed.alarms.state.alarms.some(({ kind }) => kind === 'fhr2-low') && bed.recorder.nowSeconds > 70);
    const kinds = bed.alarms.state.alarms.map(({ kind }) => kind);
    expect(kinds.filter((kind) => ['fhr-low', 'maternal-loss'].includes(kind))).toEqual([]);
    expect(bed.recorder.latest.numerals).toMatchObject({ fhr: { sensor: 'ultrasound' }, fhr2: { value: 70 } });

    const id = await bed.recorder.stop();
    const { channels, comments, origin } = services.sessions.get(id);
    expect([origin, comments[0]]).toEqual(['device', 'Device: CTG monitor M1350A (Series 50)']);
    const [fhr, fhr2] = (await services.sessions.source(id).read(0, 60)).map((own, c) => [
      ...toSignal(channels[c], own),
    ]);
    expect(fhr).toEqual(Array.from({ length: 240 }, (_, i) => 140 + ((i >> 2) % 4) / 4));
    expect(fhr2).toEqual(Array.from({ length: 240 }, (_, i) => (i < 120 ? 150 : 70)));
    const marks = services.db.prepare('SELECT seconds, text FROM visit_marks').all();
    expect(marks).toEqual([{ seconds: expect.toSatisfy((at) => at >= 20 && at < 30), text: 'Marker pressed' }]);
    const { analysis } = await services.analyst.finished(id);
    expect([...analysis.ctg.fhr.subarray(39, 45)]).toEqual([140.25, NaN, NaN, NaN, NaN, 140.75]);
    expect(analysis.ctg.fhr2[200]).toBe(70);
    expect(analysis.ctg.twin.summary.figo.classification).not.toBe('normal');
  });
});

describe('a bed that is sent to a central station', () => {
  async function station(address: string) {
    const socket = net.connect(Number(new URL(address).port), '127.0.0.1').on('error', () => {});
    onTestFinished(() => void socket.destroy());
    const decoder = new Series50Decoder();
    const rates: number[] = [];
    socket.on('data', (bytes: Buffer) => {
      for (const { counts, layout } of decoder.push(bytes))
        for (let at = 0; at < counts.length; at += layout.streams[0].channels.length)
          rates.push(Math.max(0, counts[at]) / 4);
    });
    await once(socket, 'connect');
    return { socket, decoder, rates };
  }

  it('sends nothing until asked, then the trace with its gaps', async () => {
    const { call, services } = testWard();
    expect((await call('beds.list'))[0].output).toBeNull();
    await call('beds.setOutput', { output: { port: LOOPBACK } });
    const { socket, decoder, rates } = await station((await call('beds.list'))[0].output.port);
    const speed = 3;
    const port = await startMonitor((n) => ctgSecond({ fhr: n % 8 === 7 ? 0 : 120 + n }), speed);
    await call('recording.connect', { device: 'series50', port, speed });
    await until(() => decoder.dialogue.isAnswered && services.ward.bed().recorder.nowSeconds > 3);
    expect(rates).toEqual([]);

    socket.write(GO);
    await until(() => rates.some((bpm) => bpm > 138));
    const sent = rates.filter(Boolean);
    expect(sent).toEqual(sent.toSorted((a, b) => a - b));
    expect(sent.filter((bpm) => !Number.isInteger(bpm) || bpm === 127 || bpm === 135)).toEqual([]);
    expect(rates.slice(rates.findLastIndex((bpm) => bpm && bpm < 135) + 1)[0]).toBe(0);
    expect((await call('beds.list'))[0].output.state).toBe('sending');
  });

  it('keeps its port to itself, also after a restart', async () => {
    const dataDir = tempDir();
    const first = testWard(dataDir);
    await first.call('beds.setOutput', { output: { port: LOOPBACK } });
    const { port } = (await first.call('beds.list'))[0].output;
    await first.call('beds.setOutput', { output: { port } });
    const { id: bedId } = await first.call('beds.add', { label: 'Bed 2' });
    await expect(first.call('beds.setOutput', { bedId, output: { port } })).rejects.toThrow(/sends Bed 1/);
    for (const bed of [{}, { bedId }])
      await expect(first.call('recording.connect', { ...bed, device: 'auto', port })).rejects.toThrow(/sends Bed 1/);
    const monitor = await startMonitor(() => ctgSecond(), 1);
    await first.call('recording.connect', { device: 'series50', port: monitor });
    await expect(first.call('beds.setOutput', { bedId, output: { port: monitor } })).rejects.toThrow(/in use at Bed 1/);
    await expect(first.call('beds.setOutput', { bedId, output: { port: `${dataDir}/none` } })).rejects.toThrow(
      /no such port/,
    );
    await first.services.close();

    const { call } = testWard(dataDir);
    expect((await call('beds.list')).map(({ output }) => output?.port)).toEqual([port, undefined]);
    const { socket, rates } = await station(port);
    socket.write(GO);
    await until(() => rates.length);
    expect(rates.slice(0, 4)).toEqual([0, 0, 0, 0]);
  });
});
