// The live monitor in real Electron at 1920 x 1080, recording 8 channels at 1000 Hz from a socket.
import type { Page } from '@playwright/test';
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MISSING_SAMPLE } from '../../src-dsp/model/channel.ts';
import { quantile } from '../../src-dsp/signal/statistics.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { Emulator } from '../../src-main/acquisition/emulator.ts';
import { LEAD_LABELS } from '../../src-main/acquisition/protocols/ads1298/chip.ts';
import buildIfStale from '../support/build.ts';
import { launchDesktop } from '../support/desktop.ts';
import { report } from './report.ts';

const WARM_UP_MS = 8000;
const MEASURE_MS = 20_000;
/** Not a multiple of the recorder's tick, so that the probes meet it at every phase. */
const PROBE = { everySamples: 730, samples: 30 };

/** The patient's leads, and a ninth channel that is missing but for short probes. Notes when each probe was due. */
function probedSource(dueAt: number[]) {
  const patient = simulate({ seconds: 300, leads: 8 });
  const leads = patient.channels.map((channel, c) => ({ ...channel, label: LEAD_LABELS[c] }));
  let startedAt = Infinity;
  return {
    ...patient,
    channels: [...leads, { ...leads[0], label: 'Probe', role: 'mhr' as const }],
    async read(start: number, end: number) {
      startedAt = Math.min(startedAt, Date.now() - 1000 * end);
      const counts = await patient.read(start, end);
      const first = Math.ceil(1000 * start - 1e-5);
      const probe = counts[0].map((_, i) => {
        const phase = (first + i) % PROBE.everySamples;
        if (phase === 0) dueAt.push(startedAt + first + i);
        return phase < PROBE.samples ? 0 : MISSING_SAMPLE;
      });
      return [...counts, probe];
    },
  };
}

/** Times the page's drawing, and notes the frame in which each probe first appears. */
function instrument(page: Page) {
  return page.evaluate(() => {
    const seen = { probesAt: [], frameMs: [] };
    const probeColour = getComputedStyle(document.documentElement).getPropertyValue('--mhr').trim();
    let busyMs = 0;
    let hasProbe = false;
    // Drawing outside a frame callback begins with a reset of its canvas, and ends with its task.
    const { reset, fillRect } = CanvasRenderingContext2D.prototype;
    let isTiming = false;
    CanvasRenderingContext2D.prototype.reset = function () {
      const startMs = performance.now();
      if (!isTiming) queueMicrotask(() => ([busyMs, isTiming] = [busyMs + performance.now() - startMs, false]));
      isTiming = true;
      reset.call(this);
    };
    let isInFrame = false;
    CanvasRenderingContext2D.prototype.fillRect = function (x, y, width, height) {
      if (isInFrame && height === 1 && this.fillStyle === probeColour) hasProbe = true;
      fillRect.call(this, x, y, width, height);
    };
    const request = window.requestAnimationFrame;
    window.requestAnimationFrame = (callback) =>
      request((time) => {
        const startMs = performance.now();
        isInFrame = true;
        callback(time);
        isInFrame = false;
        busyMs += performance.now() - startMs;
      });
    // The frame after the one that drew it: by then it is on the screen.
    request(function nextFrame() {
      if (hasProbe && !(Date.now() - seen.probesAt.at(-1) < 300)) seen.probesAt.push(Date.now());
      seen.frameMs.push(busyMs);
      [busyMs, hasProbe] = [0, false];
      request(nextFrame);
    });
    Object.assign(window, { seen });
  });
}

/** The CPU time of each task on the page's thread, with layout and painting. A busy machine hardly changes it. */
async function traceTasks(page: Page) {
  const session = await page.context().newCDPSession(page);
  const events = [];
  session.on('Tracing.dataCollected', ({ value }) => events.push(...value));
  await session.send('Tracing.start', { categories: 'devtools.timeline,disabled-by-default-devtools.timeline' });
  await sleep(MEASURE_MS / 2);
  await Promise.all([
    new Promise((resolve) => session.once('Tracing.tracingComplete', resolve)),
    session.send('Tracing.end'),
  ]);
  const { pid, tid } = events.find(({ name }) => name === 'FireAnimationFrame');
  const tasks = events.filter(
    (event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid && event.tdur,
  );
  return tasks.map(({ tdur }) => tdur / 1000);
}

async function measure(dir: string) {
  const dueAt: number[] = [];
  const emulator = await Emulator.start({ device: 'pinard', port: 'tcp://127.0.0.1:0', source: probedSource(dueAt) });
  const desktop = await launchDesktop(dir);
  try {
    const { page } = desktop;
    await desktop.resize(1920, 1080);
    await page.getByRole('link', { name: 'Monitor' }).click();
    await page.getByLabel('Port or address').fill(emulator.address);
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Start recording' }).click();
    await sleep(WARM_UP_MS);
    const taskMs = await traceTasks(page);
    report("CPU of the page's tasks, 99th percentile", quantile(taskMs, 0.99), 'ms', { atMost: 8 });
    report("CPU of the page's tasks, longest", Math.max(...taskMs), 'ms', { atMost: 8 });
    await instrument(page);
    await sleep(MEASURE_MS);
    const { probesAt, frameMs } = await page.evaluate(() => window['seen']);
    const delays = probesAt.slice(1).map((at) => at - dueAt.findLast((due) => due <= at));
    report(`Sample to screen, median of ${delays.length}`, quantile(delays, 0.5), 'ms');
    report('Sample to screen, longest', Math.max(...delays), 'ms', { atMost: 250 });
    report('Frames a second', (1000 * frameMs.length) / MEASURE_MS);
    report('Drawing a frame, median', quantile(frameMs, 0.5), 'ms');
    report('Drawing a frame, 99th percentile', quantile(frameMs, 0.99), 'ms', { atMost: 8 });
    report('Drawing a frame, longest', Math.max(...frameMs), 'ms', { atMost: 8 });
  } finally {
    await desktop.close();
    await emulator.close();
  }
}

if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
  console.log('There is no display: run it under xvfb-run.');
} else {
  buildIfStale();
  const dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
  await measure(dir).finally(() => rmSync(dir, { recursive: true }));
}
