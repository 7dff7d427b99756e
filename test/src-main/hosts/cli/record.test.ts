import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { Emulator } from '../../../../src-main/acquisition/emulator.ts';
import { openRecording } from '../../../../src-main/formats/open-recording.ts';
import { writeRecording } from '../../../../src-main/formats/write-recording.ts';
import { openServices } from '../../../../src-main/app/services.ts';
import { runCli, startCli } from '../../../support/cli.ts';
import { countingSource, runsOf } from '../../../support/signals.ts';
import { tempDir } from '../../../support/temp-dir.ts';

const LOOPBACK = 'tcp://127.0.0.1:0';
const UNANALYSED = ['--channels', 'other,other,other'];

async function stored(dataDir: string, id: string) {
  const services = openServices(dataDir);
  onTestFinished(() => services.close());
  return {
    session: services.sessions.get(id),
    counts: await services.sessions.source(id).read(0, Infinity),
    db: services.db,
  };
}

describe('record', () => {
  it('stores a file that emulate plays, or that is replayed, sample for sample', async () => {
    const dir = tempDir();
    const file = path.join(dir, 'sent.hea');
    const source = countingSource({ seconds: 10 });
    await writeRecording(file, source);
    const emulator = startCli(['emulate', '--device', 'pinard', file, '--port', LOOPBACK, '--speed', '20']);
    const [port] = await emulator.printed(/tcp:\S+/);
    for (const device of [
      ['pinard', '--port', port, '--seconds', '10'],
      ['replay', file],
    ]) {
      const { code, stdout } = await runCli(
        'record',
        '--device',
        ...device,
        '--speed',
        '20',
        '--data',
        dir,
        ...UNANALYSED,
      );
      expect(code).toBe(0);
      expect((await stored(dir, stdout.trim())).counts).toEqual(await source.read(0, 10));
    }
    expect((await emulator.finished).code).toBe(0);
  });

  it('tells of a gap, which is exported as missing samples', async () => {
    const dir = tempDir();
    let frames = 0;
    const tamper = (bytes) => (++frames === 5 ? Buffer.alloc(0) : bytes);
    const emulator = await Emulator.start({
      device: 'pinard',
      port: LOOPBACK,
      source: countingSource(),
      speed: 10,
      tamper,
    });
    onTestFinished(() => emulator.close());
    const args = ['--device', 'auto', '--port', emulator.address, '--speed', '10', '--seconds', '20', '--data', dir];
    const { stdout, stderr } = await runCli('record', ...args, ...UNANALYSED);
    expect(stderr).toMatch(/Recorded 20.0 s. Samples were lost on the way from the device: 1 gap/);
    expect((await runCli('export', stdout.trim(), path.join(dir, 'out.hea'), '--data', dir)).code).toBe(0);
    const [counts] = await (await openRecording(path.join(dir, 'out.hea'))).read(0, 20);
    const [before, after, ...others] = runsOf(counts);
    expect([before.at, after.at, others]).toEqual([before.sentAt, after.sentAt, []]);
    expect(new Set(counts.subarray(before.length, after.at))).toEqual(new Set([MISSING_SAMPLE]));
  });

  it('loses at most the last second to kill -9, and the next start recovers the session', async () => {
    const dir = tempDir();
    const source = countingSource();
    let sentSeconds = 0;
    const read = (start, end) => ((sentSeconds = end), source.read(start, end));
    const emulator = await Emulator.start({ device: 'pinard', port: LOOPBACK, source: { ...source, read } });
    onTestFinished(() => emulator.close());
    const recording = startCli([
      'record',
      '--device',
      'pinard',
      '--port',
      emulator.address,
      '--data',
      dir,
      ...UNANALYSED,
    ]);
    const [, id] = await recording.printed(/session (\w+)/);
    await vi.waitUntil(() => sentSeconds > 4, { timeout: 60_000 });
    const killedAtSeconds = sentSeconds;
    recording.child.kill('SIGKILL');
    await recording.finished;

    const { session, counts, db } = await stored(dir, id);
    expect(session).toMatchObject({ state: 'complete', wasInterrupted: true });
    expect(session.durationSeconds).toBeGreaterThan(killedAtSeconds - 1);
    expect(runsOf(counts[0])).toEqual([{ at: 0, sentAt: 0, length: counts[0].length }]);
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  });

  it('ends its session in good order on Ctrl+C', async () => {
    const dir = tempDir();
    const recording = startCli(['record', '--device', 'simulator', '--name', 'Bench test', '--data', dir]);
    await recording.printed(/Recording session/);
    recording.child.kill('SIGINT');
    const { code, stdout } = await recording.finished;
    expect(code).toBe(0);
    expect((await stored(dir, stdout.trim())).session).toMatchObject({
      name: 'Bench test',
      state: 'complete',
      wasInterrupted: false,
    });
  });

  it('keeps the samples that still waited for their rate to be measured at Ctrl+C', async () => {
    const dir = tempDir();
    const source = countingSource();
    let sentSeconds = 0;
    const read = (start, end) => ((sentSeconds = end), source.read(start, end));
    const emulator = await Emulator.start({ device: 'openview', port: LOOPBACK, source: { ...source, read } });
    onTestFinished(() => emulator.close());
    const recording = startCli(['record', '--device', 'openview', '--port', emulator.address, '--data', dir]);
    await vi.waitUntil(() => sentSeconds > 1.5, { timeout: 60_000 });
    recording.child.kill('SIGINT');
    const { code, stdout } = await recording.finished;
    expect(code).toBe(0);
    expect((await stored(dir, stdout.trim())).counts[0].length).toBeGreaterThan(source.channels[0].rateHz / 2);
  });

  it('loses to kill -9 none of the samples that still waited for their rate', async () => {
    const dir = tempDir();
    const source = countingSource();
    const emulator = await Emulator.start({ device: 'text', port: LOOPBACK, source });
    onTestFinished(() => emulator.close());
    const recording = startCli(['record', '--device', 'text', '--port', emulator.address, '--data', dir]);
    const held = path.join(dir, 'held');
    const heldBytes = () =>
      readdirSync(held).map((name) => statSync(path.join(held, name), { throwIfNoEntry: false })?.size);
    await vi.waitUntil(() => existsSync(held) && heldBytes().some((bytes) => bytes > 6000), { timeout: 60_000 });
    recording.child.kill('SIGKILL');
    expect((await recording.finished).stderr).not.toMatch(/Recording session/);

    const [{ id }] = JSON.parse((await runCli('sessions', '--json', '--data', dir)).stdout);
    const { session, counts } = await stored(dir, id);
    expect(session).toMatchObject({
      state: 'complete',
      wasInterrupted: true,
      warnings: [expect.stringMatching(/rate/)],
    });
    expect(counts[0].filter((count) => count !== MISSING_SAMPLE).slice(0, 350)).toEqual(
      (await source.read(0, 0.7))[0].map((count) => count * session.channels[0].gain),
    );
    expect(readdirSync(held)).toEqual([]);
  });

  it.each(['pinard', 'ads1298', 'cyton', 'series50'])(
    'finds an emulated %s, and marks it simulated',
    async (device) => {
      const dir = tempDir();
      const [port] = await startCli(['emulate', '--device', device, '--port', LOOPBACK]).printed(/tcp:\S+/);
      const { stdout } = await runCli('record', '--device', 'auto', '--port', port, '--seconds', '2', '--data', dir);
      expect((await stored(dir, stdout.trim())).session).toMatchObject({
        origin: 'simulation',
        durationSeconds: expect.closeTo(2),
      });
    },
  );

  it('says in one line why there is no device, and leaves no session', async () => {
    const dir = tempDir();
    const server = net.createServer();
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const closed = `tcp://127.0.0.1:${(server.address() as net.AddressInfo).port}`;
    server.close();
    const missing = path.join(dir, 'ttyUSB9');
    const results = await Promise.all(
      [missing, closed].map((port) => runCli('record', '--device', 'pinard', '--port', port, '--data', dir)),
    );
    expect(results).toEqual([
      {
        code: 1,
        stdout: '',
        stderr: `pinard: ${missing}: there is no such port. Check that the cable is plugged in.\n`,
      },
      { code: 1, stdout: '', stderr: expect.stringMatching(/^pinard: tcp:\S+: nothing listens there.*\n$/) },
    ]);
    expect((await runCli('sessions', '--json', '--data', dir)).stdout.trim()).toBe('[]');
  });

  it.each([[['--device', 'pinard']], [['--device', 'ganglion', '--port', 'x']], [['--device', 'replay']]])(
    'takes %j for a wrong call',
    async (args) => {
      expect((await runCli('record', ...args)).code).toBe(2);
    },
  );
});
