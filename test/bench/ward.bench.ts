// Eight beds of 4 leads at 1000 Hz in real time, from sockets, with the ward on screen in real Electron. Linux only.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MAX_BEDS } from '../../src-dsp/model/limits.ts';
import { memorySource } from '../../src-dsp/model/signal-source.ts';
import { quantile } from '../../src-dsp/signal/statistics.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { Emulator } from '../../src-main/acquisition/emulator.ts';
import { openServices } from '../../src-main/app/services.ts';
import buildIfStale from '../support/build.ts';
import { launchDesktop } from '../support/desktop.ts';
import { storeLongSession } from '../support/long-session.ts';
import { report } from './report.ts';

const SIGNAL_SECONDS = 900;
const WARM_UP_MS = 40_000;
const MEASURE_MS = 30_000;
const UPDATE_MS = 200;
const CLOCK_TICKS_PER_SECOND = 100;

const proc = (pid: number, file: string) => readFileSync(`/proc/${pid}/${file}`, 'utf8');
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const cpuOf = (pid: number) =>
  sum(proc(pid, 'stat').split(') ')[1].split(' ').slice(11, 13).map(Number)) / CLOCK_TICKS_PER_SECOND;
/** Pages that the processes share are counted once. */
const megabytesOf = (pid: number) => Number(/^Pss:\s+(\d+)/m.exec(proc(pid, 'smaps_rollup'))[1]) / 1024;

async function measure(dir: string) {
  const dataDir = path.join(dir, 'data');
  const { id } = await storeLongSession(dataDir, 24);
  // Made beforehand, so that the devices cost next to nothing.
  const patient = simulate({ seconds: SIGNAL_SECONDS });
  const source = memorySource(patient.channels, await patient.read(0, SIGNAL_SECONDS));
  const desktop = await launchDesktop(dataDir);
  const { app, page } = desktop;
  const emulators: Emulator[] = [];
  const call = async (route: string, input?: unknown) => {
    const { value, failure } = await page.evaluate((request) => window['pinard'].send(request), { route, input });
    if (failure) throw new Error(`${route}: ${failure.message}`);
    return value;
  };
  const target = async (name: string) => {
    await desktop.willSaveAs(path.join(dir, name));
    return page.evaluate(() => window['pinard'].chooseTarget({ title: '', suggestedName: '' }));
  };
  /** For each update meanwhile: how old its newest sample was when it was drawn, and the wait since the bed's last. */
  async function watch(work: () => Promise<unknown>) {
    await page.evaluate(() => (window['seen'] = []));
    await work();
    return page.evaluate(() => window['seen']);
  }

  try {
    await desktop.resize(1920, 1080);
    await page.getByRole('navigation', { name: 'Screens' }).waitFor();
    await call('annotation.start', { id, from: { setId: 'companion-0' } });
    for (let bed = 2; bed <= MAX_BEDS; bed++) await call('beds.add', { label: `Bed ${bed}` });
    const bedIds = (await call('beds.list')).map((bed) => bed.id);
    const startedAt = {};
    for (const bedId of bedIds) {
      emulators.push(await Emulator.start({ device: 'pinard', port: 'tcp://127.0.0.1:0', source }));
      await call('recording.connect', { bedId, device: 'pinard', port: emulators.at(-1).address });
      while ((await call('recording.status', { bedId })).phase !== 'preview') await sleep(100);
      await call('recording.start', { bedId });
      startedAt[bedId] = (await call('recording.status', { bedId })).startedAt;
    }
    await page.getByRole('link', { name: 'Ward', exact: true }).click();
    await page.evaluate((startedAt) => {
      const lastAt = {};
      window['pinard'].listen(({ name, payload }) => {
        if (name !== 'live.update') return;
        const { bedId, nowSeconds, numerals } = payload;
        requestAnimationFrame(() => {
          const at = Date.now();
          const ageMs = at - startedAt[bedId] - 1000 * nowSeconds;
          window['seen']?.push({ ageMs, waitMs: at - (lastAt[bedId] ?? at), isBlank: numerals.fhr.value === null });
          lastAt[bedId] = at;
        });
      });
    }, startedAt);
    await sleep(WARM_UP_MS);

    const metrics = await app.evaluate(({ app }) => app.getAppMetrics());
    const pids = metrics.filter(({ type, name }) => type === 'Browser' || name?.includes('DSP')).map(({ pid }) => pid);
    const before = sum(pids.map(cpuOf));
    const calm = await watch(() => sleep(MEASURE_MS));
    report('CPU of the main and DSP processes', (sum(pids.map(cpuOf)) - before) / (MEASURE_MS / 1000), 'cores', {
      atMost: 1,
    });
    report(`Memory of those ${pids.length} processes`, sum(pids.map(megabytesOf)), 'MB', { atMost: 1500 });
    const ages = calm.map(({ ageMs }) => ageMs);
    report('Newest sample to screen, median', quantile(ages, 0.5), 'ms');
    report('Newest sample to screen, longest', Math.max(...ages), 'ms', { atMost: 250 });
    report('Updates with no fetal rate', calm.filter(({ isBlank }) => isBlank).length, '', { atMost: 0 });

    const [{ id: method }] = await call('lab.methods');
    const chores = {
      'an export of a day': async () => call('exchange.export', { id, target: await target('day.hea'), tables: true }),
      'a backup': async () => call('backup.write', { target: await target('backup.db') }),
      'a lab run': async () => {
        await call('lab.run', { id, endSeconds: 3600, methods: [{ method, parameters: {} }] });
        await call('lab.results', { id, heart: 'fetal', setId: 'companion-0' });
      },
    };
    for (const [name, chore] of Object.entries(chores)) {
      const waits = (await watch(() => chore().then(() => sleep(1000)))).map(({ waitMs }) => waitMs);
      report(`Longest delay of a numeral during ${name}`, Math.max(...waits) - UPDATE_MS, 'ms', { atMost: 250 });
    }
  } finally {
    await desktop.close();
    await Promise.all(emulators.map((emulator) => emulator.close()));
  }

  const services = openServices(dataDir);
  const [sent] = await source.read(0, SIGNAL_SECONDS);
  let wrong = 0;
  for (const session of services.sessions.list().filter((session) => session.id !== id)) {
    const [stored] = await services.sessions.source(session.id).read(0, session.durationSeconds - 1);
    const from = [...Array(60).keys()].find((second) =>
      stored.subarray(0, 100).every((count, i) => count === sent[1000 * second + i]),
    );
    wrong += stored.filter((count, i) => count !== sent[1000 * from + i]).length;
  }
  await services.close();
  report('Samples lost or wrong', wrong, '', { atMost: 0 });
}

if (process.platform !== 'linux' || !(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)) {
  console.log('It needs Linux and a display: run it under xvfb-run.');
} else {
  buildIfStale();
  const dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
  await measure(dir).finally(() => rmSync(dir, { recursive: true }));
}
