// Faults of the link, each over a real pair of serial ports or a real socket.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { afterAll, describe, it, type TestContext, vi } from 'vitest';
import { MISSING_SAMPLE } from '../../../src-dsp/model/channel.ts';
import { type DeviceSettings } from '../../../src-dsp/devices/device.ts';
import { missingSamples } from '../../../src-dsp/model/signal-source.ts';
import { createRandom } from '../../../src-dsp/signal/random.ts';
import type { SampleBlock } from '../../../src-main/acquisition/blocks.ts';
import { DeviceLink } from '../../../src-main/acquisition/device-link.ts';
import { Emulator, type EmulatorOptions } from '../../../src-main/acquisition/emulator.ts';
import { PROTOCOL_IDS as ALL_IDS, type ProtocolId, PROTOCOLS } from '../../../src-main/acquisition/protocols.ts';
import { linkSource } from '../../../src-main/ward/bed/link-source.ts';
import { hasSocat, ptyPair } from '../../support/pty.ts';
import { countingSource, runsOf } from '../../support/signals.ts';

const RATE_HZ = 500;
/** A monitor has these tests in series50.test.ts. */
const PROTOCOL_IDS = ALL_IDS.filter((id) => !PROTOCOLS[id].blockSeconds);
const LOOPBACK = 'tcp://127.0.0.1:0';

const stalls = monitorEventLoopDelay();
stalls.enable();
afterAll(() => void stalls.disable());
/** How far a gap that only the clock can measure may be off: more on a machine that keeps this process waiting. */
const clockSlackSamples = () => (0.15 + (2 * stalls.max) / 1e9) * RATE_HZ;

const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 90_000, interval: 50 });

async function cable({ onTestFinished }: TestContext) {
  const dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-test-'));
  const pair = await ptyPair(dir);
  onTestFinished(async () => {
    await pair.unplug();
    rmSync(dir, { recursive: true, force: true });
  });
  return { ...pair, dir };
}

async function device(
  { onTestFinished }: TestContext,
  device: ProtocolId,
  port: string,
  options: Partial<EmulatorOptions> = {},
) {
  const emulator = await Emulator.start({ device, port, source: countingSource({ rateHz: RATE_HZ }), ...options });
  onTestFinished(() => emulator.close());
  return emulator;
}

async function listen({ onTestFinished }: TestContext, settings: DeviceSettings) {
  const link = new DeviceLink(settings, await linkSource(settings, {}));
  const blocks: SampleBlock[] = [];
  const timer = setInterval(() => blocks.push(...link.poll()), 100);
  onTestFinished(() => {
    clearInterval(timer);
    return link.close();
  });
  const length = () => (blocks.at(-1)?.firstSamples[0] ?? 0) + (blocks.at(-1)?.counts[0].length ?? 0);
  const received = () => blocks.reduce((sum, { counts }) => sum + counts[0].length, 0);
  return {
    link,
    fault: async (kind: string) => (await until(() => link.faults.find((fault) => fault.kind === kind))).message,
    async more(seconds: number) {
      const wanted = received() + seconds * RATE_HZ;
      await until(() => received() >= wanted);
    },
    /** Each unbroken run, with how far it lies from where the first long one says that it should. */
    runs() {
      const microvolts = missingSamples(length());
      for (const { firstSamples, counts } of blocks) {
        const { gain } = link.device.channels[0];
        microvolts.set(
          counts[0].map((count) => (count === MISSING_SAMPLE ? count : Math.round(count / gain))),
          firstSamples[0],
        );
      }
      const runs = runsOf(microvolts);
      const first = runs.find(({ length }) => length > RATE_HZ) ?? runs[0];
      return runs.map((run) => ({ ...run, error: run.at - run.sentAt - (first.at - first.sentAt) }));
    },
  };
}

const hasCounter = (id: ProtocolId) => ['pinard', 'ads1298', 'cyton'].includes(id);

vi.setConfig({ maxConcurrency: 30 });

describe.concurrent('a device', () => {
  it.skipIf(!hasSocat).for(PROTOCOL_IDS)(
    '%s is detected on a port with no control lines, and found again after the cable is pulled',
    async (id, context) => {
      const { expect } = context;
      const { devicePort, hostPort, plugIn, unplug } = await cable(context);
      const host = await listen(context, { device: 'auto', port: hostPort, rateHz: RATE_HZ });
      await device(context, id, devicePort);
      await host.more(3);
      expect(host.link.settings.device).toBe(id);

      await unplug();
      expect(await host.fault('disconnected')).toMatch(/cable/);
      await sleep(1500);
      await plugIn();
      await host.more(2);
      const runs = host.runs();
      const [before, after] = [runs.find(({ length }) => length > RATE_HZ), runs.at(-1)];
      expect(after.at - before.at - before.length).toBeGreaterThan(1.5 * RATE_HZ - clockSlackSamples());
      expect(Math.abs(after.error)).toBeLessThanOrEqual(id === 'pinard' ? 0 : clockSlackSamples());
      expect(host.link.counts.reconnections).toBe(1);
      expect(host.link.faults.map(({ kind }) => kind)).not.toContain('disconnected');
    },
  );

  it.for(PROTOCOL_IDS)('%s leaves a gap of the right length where frames are lost', async (id, context) => {
    let framesToLose = 0;
    const tamper = (bytes: Buffer) => (framesToLose-- > 0 ? Buffer.alloc(0) : bytes);
    const { address } = await device(context, id, LOOPBACK, { tamper });
    const host = await listen(context, { device: id, port: address, rateHz: RATE_HZ });
    await host.more(2);
    framesToLose = 50;
    await until(() => framesToLose < 0);
    await host.more(2);
    const last = host.runs().at(-1);
    context.expect(Math.abs(last.error)).toBeLessThanOrEqual(id === 'pinard' ? 0 : clockSlackSamples());
    context.expect(host.link.counts.gaps).toBeGreaterThan(0);
  });

  it.for(PROTOCOL_IDS.filter(hasCounter))(
    '%s goes on after a reboot, with a gap as long as it took',
    async (id, context) => {
      let isOff = false;
      const emulator = await device(context, id, LOOPBACK, { tamper: (bytes) => (isOff ? Buffer.alloc(0) : bytes) });
      const host = await listen(context, { device: id, port: emulator.address, rateHz: RATE_HZ });
      await host.more(2);
      isOff = true;
      await host.fault('no-data');
      // The ADS1298's board now waits for its start-up commands.
      emulator.reboot();
      isOff = false;
      await host.more(2);
      context.expect(host.link.counts.gapSeconds).toBeGreaterThan(2 - clockSlackSamples() / RATE_HZ);
      context.expect(Math.abs(host.runs().at(-1).error)).toBeLessThan(clockSlackSamples());
    },
  );

  it.skipIf(!hasSocat)(
    'gives no wrong sample through junk and flipped bits, and counts the damage',
    async (context) => {
      const random = createRandom(3);
      const { devicePort, hostPort } = await cable(context);
      const host = await listen(context, { device: 'pinard', port: hostPort });
      function tamper(bytes: Buffer) {
        if (bytes.length < 400 && random.uniform(0, 1) < 0.15)
          bytes[Math.floor(random.uniform(0, bytes.length))] ^= 0x10;
        return Buffer.concat([bytes, Buffer.from(Array.from({ length: 20 }, () => random.uniform(0, 256)))]);
      }
      await device(context, 'pinard', devicePort, { tamper });
      await until(() => host.link.counts.gaps >= 10 && host.runs().length > 10);
      context.expect(new Set(host.runs().map(({ error }) => error))).toEqual(new Set([0]));
      context.expect(host.link.counts.badFrames).toBeGreaterThan(3);
      context.expect(host.link.counts.junkBytes).toBeGreaterThan(200);
    },
  );

  it('is found again when Wi-Fi drops without closing the socket', async (context) => {
    const { address } = await device(context, 'pinard', LOOPBACK);
    const sockets: net.Socket[] = [];
    const router = net.createServer((client) => {
      const upstream = net.connect(Number(new URL(address).port), '127.0.0.1');
      sockets.push(
        upstream.on('error', () => {}),
        client.on('error', () => {}),
      );
      upstream.pipe(client, { end: false });
    });
    await once(router.listen(0, '127.0.0.1'), 'listening');
    context.onTestFinished(() => {
      router.close();
      sockets.forEach((socket) => socket.destroy());
    });
    const host = await listen(context, {
      device: 'pinard',
      port: `tcp://127.0.0.1:${(router.address() as net.AddressInfo).port}`,
    });
    await host.more(1);
    sockets[0].unpipe().resume();
    context.expect(await host.fault('no-data')).toMatch(/stopped sending/);
    await host.more(1);
    context.expect(host.runs().map(({ error }) => error)).toEqual([0, 0]);
    context.expect(host.link.counts.gapSeconds).toBeGreaterThan(4);
  });

  it('is refused when it comes back as another', async (context) => {
    const first = await device(context, 'pinard', LOOPBACK);
    const host = await listen(context, { device: 'pinard', port: first.address });
    await host.more(0.5);
    await first.close();
    await device(context, 'pinard', first.address, { source: countingSource({ width: 2 }) });
    context.expect(await host.fault('device')).toMatch(/other channels or rates/);
    context.expect(host.runs()).toHaveLength(1);
  });

  it('raises an alarm when its rate is not the stated one', async (context) => {
    const { address } = await device(context, 'pinard', LOOPBACK, { speed: 1.05 });
    const host = await listen(context, { device: 'pinard', port: address });
    await until(() => Math.abs(host.link.rateRatio - 1.05) < 0.01);
    context
      .expect(await host.fault('wrong-rate'))
      .toMatch(/comes at 5\d\d.* Hz, not the stated 500 Hz, so every heart rate is .* too low/);
  });

  it('has its rate measured where nothing states it, and loses nothing meanwhile', async (context) => {
    const { address } = await device(context, 'text', LOOPBACK);
    const host = await listen(context, { device: 'text', port: address });
    await host.more(1);
    context.expect(Math.abs(host.link.device.channels[0].rateHz / RATE_HZ - 1)).toBeLessThan(0.05);
    context.expect(host.runs()[0]).toMatchObject({ at: 0, sentAt: 0 });
  });

  it('takes the rate of a board that ignores its commands from its time stamps', async (context) => {
    const { address } = await device(context, 'ads1298', LOOPBACK);
    const host = await listen(context, { device: 'ads1298', port: address });
    await host.more(0.5);
    context.expect(host.link.device.channels[0].rateHz).toBe(RATE_HZ);
  });

  it('keeps the samples of one that stops before its rate is measured', async (context) => {
    const { address } = await device(context, 'openview', LOOPBACK, { source: countingSource({ seconds: 0.5 }) });
    const host = await listen(context, { device: 'openview', port: address });
    await host.more(0.5);
    context.expect(host.runs().reduce((sum, { length }) => sum + length, 0)).toBe(250);
  });

  it('is named when it speaks another protocol than the one chosen', async (context) => {
    const { address } = await device(context, 'openview', LOOPBACK);
    const host = await listen(context, { device: 'pinard', port: address });
    context.expect(await host.fault('no-data')).toMatch(/speaks "openview"/);
  });
});

describe.skipIf(!hasSocat).concurrent('a serial port', () => {
  /** A pty carries bytes at any baud rate, so this device looks at the host's, and garbles them as a UART would. */
  async function deviceAt(baud: number, context: TestContext) {
    const { devicePort, hostPort } = await cable(context);
    let hostBaud = 0;
    const look = () =>
      promisify(execFile)('stty', [process.platform === 'linux' ? '-F' : '-f', hostPort, 'speed']).then(
        ({ stdout }) => (hostBaud = Number(stdout)),
        () => {},
      );
    const timer = setInterval(look, 250);
    context.onTestFinished(() => clearInterval(timer));
    await device(context, 'openview', devicePort, {
      tamper: (bytes) => (hostBaud === baud ? bytes : Buffer.from(bytes.map((byte) => byte | 0xe0))),
    });
    return hostPort;
  }

  it('has its baud rate found', async (context) => {
    const host = await listen(context, { device: 'auto', port: await deviceAt(230_400, context), rateHz: RATE_HZ });
    await host.more(0.5);
    context.expect(host.link.settings).toMatchObject({ device: 'openview', baud: 230_400 });
  });

  it('is said to be at the wrong baud rate', async (context) => {
    const host = await listen(context, { device: 'openview', port: await deviceAt(57_600, context), baud: 9600 });
    context.expect(await host.fault('no-data')).toMatch(/at 9600 baud. The baud rate is probably wrong/);
  });

  it('is said to be silent', async (context) => {
    const host = await listen(context, { device: 'pinard', port: (await cable(context)).hostPort });
    context.expect(await host.fault('no-data')).toMatch(/open but silent/);
  });

  it('wakes a board that waits for its start-up commands', async (context) => {
    const { devicePort, hostPort } = await cable(context);
    (await device(context, 'ads1298', devicePort)).reboot();
    const host = await listen(context, { device: 'auto', port: hostPort, rateHz: RATE_HZ });
    await host.more(0.5);
    context
      .expect(host.link.electrodes.filter(({ isOff }) => isOff).map(({ name }) => name))
      .toEqual(['V2', 'V3', 'V4', 'V5', 'V1']);
  });

  it('measures the rate of a board that the opening of its port resets', async (context) => {
    const { devicePort, hostPort } = await cable(context);
    const host = await listen(context, { device: 'text', port: hostPort });
    const startMs = performance.now();
    const isBooting = () => performance.now() - startMs > 400 && performance.now() - startMs < 3400;
    await device(context, 'text', devicePort, { tamper: (bytes) => (isBooting() ? Buffer.alloc(0) : bytes) });
    await until(() => (context.expect(host.link.faults).toEqual([]), host.link.device));
    context.expect(Math.abs(host.link.device.channels[0].rateHz / RATE_HZ - 1)).toBeLessThan(0.05);
  });

  it('is said to be busy, and taken when it is free', async (context) => {
    const { devicePort, hostPort } = await cable(context);
    const other = await device(context, 'text', hostPort, { tamper: () => Buffer.alloc(0) });
    const host = await listen(context, { device: 'pinard', port: hostPort });
    context.expect(await host.fault('disconnected')).toMatch(/another program is using this port/);
    await other.close();
    await device(context, 'pinard', devicePort);
    await host.more(0.5);
  });

  it.skipIf(process.platform !== 'linux')('without permission says how to get it', async (context) => {
    const { hostPort } = await cable(context);
    chmodSync(hostPort, 0);
    // Root may open anything, so the port is opened by a process that has given that up.
    const script = `
      const { openSerial } = await import('./src-main/acquisition/transports/serial.ts');
      await import('serialport');
      if (process.getuid() === 0) process.setuid(65534);
      await openSerial(process.argv[1], 9600, {}).catch((error) => console.log(error.message));`;
    const { stdout } = await promisify(execFile)(process.execPath, [
      '--input-type=module',
      '-e',
      script,
      realpathSync(hostPort),
    ]);
    context.expect(stdout).toMatch(/no permission.*usermod -aG dialout/);
  });

  it('is never an ordinary file', async (context) => {
    const port = path.join((await cable(context)).dir, 'notes.txt');
    writeFileSync(port, 'notes');
    const host = await listen(context, { device: 'ads1298', port });
    context.expect(await host.fault('disconnected')).toBe(`${port}: this is not a serial port.`);
  });
});
