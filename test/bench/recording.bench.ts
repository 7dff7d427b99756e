// Twelve hours of 8 channels at 1000 Hz through a socket, the decoder and SQLite, as fast as they will go.
// PINARD_BENCH_HOURS changes the length. It needs 130 MB of temporary disk for each hour.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../../src-dsp/signal/statistics.ts';
import { Emulator } from '../../src-main/acquisition/emulator.ts';
import { openServices } from '../../src-main/app/services.ts';
import { countAt, countingSource } from '../support/signals.ts';
import { cpuSeconds, report } from './report.ts';

const HOURS = Number(process.env.PINARD_BENCH_HOURS ?? 12);
const SECONDS = 3600 * HOURS;
const RATE_HZ = 1000;
const SPEED = 1000;

const dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
const services = openServices(dir);
const source = countingSource({ seconds: SECONDS, rateHz: RATE_HZ, width: 8 });
const emulator = await Emulator.start({ device: 'pinard', port: 'tcp://127.0.0.1:0', source, speed: SPEED });

try {
  const { recorder } = services.ward.bed();
  const [startMs, startCpu] = [performance.now(), cpuSeconds()];
  await recorder.connect({ device: 'pinard', port: emulator.address, speed: SPEED }, { record: { seconds: SECONDS } });
  const memory: { seconds: number; held: number; resident: number }[] = [];
  while (recorder.status.phase !== 'idle') {
    // The buffers that one collection finds dead are not counted as freed until the next.
    globalThis.gc?.();
    globalThis.gc?.();
    const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
    memory.push({ seconds: recorder.nowSeconds, held: (heapUsed + arrayBuffers) / 1e6, resident: rss / 1e6 });
    const nextSeconds = recorder.nowSeconds + SECONDS / 40;
    while (recorder.status.phase !== 'idle' && recorder.nowSeconds < nextSeconds) await sleep(50);
  }
  await services.tasks.cancel(() => true);
  report(
    `${HOURS} h of 8 channels at ${RATE_HZ} Hz, times real time`,
    (1000 * SECONDS) / (performance.now() - startMs),
    'x',
  );
  report('CPU for an hour of it, with the emulator', (cpuSeconds() - startCpu) / HOURS, 's');

  const stored = services.sessions.source(services.sessions.list()[0].id);
  let right = 0;
  for (let start = 0; start < SECONDS; start += 60) {
    (await stored.read(start, start + 60)).forEach((counts, c) => {
      for (let i = 0; i < counts.length; i++) if (counts[i] === countAt(c, start * RATE_HZ + i)) right++;
    });
  }
  report('Samples lost or wrong', 8 * source.sampleCounts[0] - right, '', { atMost: 0 });
  for (const [kind, name] of [
    ['held', 'Memory held'],
    ['resident', 'Resident memory'],
  ] as const) {
    const [early, late] = [1, 3].map((quarter) =>
      median(
        memory.filter(({ seconds }) => Math.floor((4 * seconds) / SECONDS) === quarter).map((sample) => sample[kind]),
      ),
    );
    report(`${name} in the second quarter`, early, 'MB');
    report(`${name}, its growth by the last quarter`, late - early, 'MB', { atMost: 20 });
  }
  report('Disk for an hour', statSync(path.join(dir, 'pinard.db')).size / 1e6 / HOURS, 'MB');
} finally {
  await emulator.close();
  await services.close();
  rmSync(dir, { recursive: true });
}
