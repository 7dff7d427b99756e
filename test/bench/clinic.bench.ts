// The archive at 10,000 sessions, the simulator, and a recording watched by 20 viewers on loopback.
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { quantile } from '../../src-dsp/signal/statistics.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { write } from '../../src-main/storage/database.ts';
import { insertPatient } from '../../src-main/storage/patients.ts';
import { setPatientId } from '../../src-main/storage/visits.ts';
import { openServices } from '../../src-main/app/services.ts';
import { Workstation } from '../../src-main/app/workstation.ts';
import { watchShared } from '../support/viewer.ts';
import { cpuSeconds, report } from './report.ts';

const SESSIONS = 10_000;
const PATIENTS = 3000;
const VIEWERS = 20;
const STALLED_VIEWERS = 2;
const WATCH_SECONDS = 12;

const dataDir = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
const services = openServices(dataDir);
const { call } = new Workstation(services);

async function millisecondsOf(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function benchSimulator() {
  const start = cpuSeconds();
  await simulate({ seconds: 1200 }).read(0, 1200);
  report('Simulating 20 minutes of 4 leads, CPU', cpuSeconds() - start, 's', { atMost: 1 });
}

async function benchArchive() {
  const { id: analysed } = await call('sessions.simulate', { seconds: 60 });
  const { db } = services;
  const insertSession = db.prepare(
    `INSERT INTO sessions (id, name, origin, state, created_at, started_at, comments, warnings)
     VALUES (@id, @id, 'simulation', 'complete', @at, @at, '[]', '[]')`,
  );
  write(db, () => {
    for (let p = 0; p < PATIENTS; p++) {
      insertPatient(db, {
        name: `Simulée Ø${p}`,
        hospitalId: `SIM-${p}`,
        dueDate: '2026-01-01',
        birthDate: null,
        presentation: null,
      });
    }
    for (let s = 1; s < SESSIONS; s++) {
      insertSession.run({ id: `s${s}`, at: Date.UTC(2024, 0, 1, 2 * s) });
      setPatientId(db, `s${s}`, 1 + (s % PATIENTS));
    }
  });
  while ((await call('analysis.get', { id: analysed })).state === 'running') await sleep(100);

  const times = [];
  const cpuAtStart = cpuSeconds();
  for (let round = 0; round < 5; round++) {
    for (const text of ['', 's', 'simulee o1234', 'sim-77', '14 march 2025', 'nobody']) {
      times.push(await millisecondsOf(() => call('archive.search', { text, limit: 25 })));
    }
  }
  report('Searching 10,000 sessions, mean CPU', (1000 * (cpuSeconds() - cpuAtStart)) / times.length, 'ms');
  report('Searching 10,000 sessions, median', quantile(times, 0.5), 'ms', { atMost: 100 });
  report('Searching 10,000 sessions, slowest', Math.max(...times), 'ms');
  report('Erasing one of 3,000 patients', await millisecondsOf(() => call('patients.erase', { id: 7 })), 'ms');
}

async function watchRecording(label: string) {
  const delay = monitorEventLoopDelay({ resolution: 5 });
  const start = cpuSeconds();
  delay.enable();
  await sleep(1000 * WATCH_SECONDS);
  delay.disable();
  report(`Recording ${label}: main process CPU`, (100 * (cpuSeconds() - start)) / WATCH_SECONDS, '%');
  report(`Recording ${label}: event loop delay, 99th percentile`, delay.percentile(99) / 1e6, 'ms', { atMost: 100 });
}

async function benchViewers() {
  await call('recording.connect', { device: 'simulator' });
  while ((await call('recording.status')).phase !== 'preview') await sleep(100);
  await call('recording.start', {});
  await watchRecording('alone');

  await call('sharing.start', { bedLabel: 'Bench', address: '127.0.0.1' });
  const { url } = await call('sharing.status');
  // The viewers share this process, so its clock, and their work counts against the recording's.
  const lagsMs = [];
  const viewers = [];
  for (let v = 0; v < VIEWERS; v++) {
    viewers.push(await watchShared(url, ({ sentAtMs }) => lagsMs.push(performance.now() - sentAtMs)));
  }
  for (const { socket } of viewers.slice(0, STALLED_VIEWERS)) socket.pause();
  await watchRecording(`with ${VIEWERS} viewers`);
  report('From the monitor to a viewer, slowest', Math.max(...lagsMs), 'ms', { atMost: 1000 });
  report('Signal lost', (await call('recording.status')).counts.gapSeconds, 's', { atMost: 0 });
  for (const { socket } of viewers) socket.terminate();
}

try {
  await benchSimulator();
  await benchArchive();
  await benchViewers();
} finally {
  await services.close();
  rmSync(dataDir, { recursive: true, force: true });
}
