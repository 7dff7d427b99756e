// Backup, restore and export of one long session. A recording waits for as long as any of them holds the thread.
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { backUp } from '../../src-main/archive/backup/back-up.ts';
import { restore } from '../../src-main/archive/backup/restore.ts';
import { exportSession } from '../../src-main/archive/export/export.ts';
import { openServices } from '../../src-main/app/services.ts';
import { storeLongSession } from '../support/long-session.ts';
import { cpuSeconds, report } from './report.ts';

const hours = Number(process.env.PINARD_BENCH_HOURS ?? 3);

async function measure(label: string, work: () => Promise<unknown>) {
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  // The monitor counts from its first tick.
  await setTimeout(10);
  const before = cpuSeconds();
  await work();
  report(`${label}, ${hours} h of 4 leads`, cpuSeconds() - before, 'CPU s');
  await setTimeout(10);
  delay.disable();
  report(`${label}, longest hold of the thread`, delay.max / 1e6, 'ms');
}

const folder = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
try {
  const { id } = await storeLongSession(path.join(folder, 'old'), hours);
  const [old, fresh] = ['old', 'new'].map((name) => openServices(path.join(folder, name)));
  const file = path.join(folder, 'a.pinard');
  await measure('back up', () => backUp(old, file));
  report('size of the backup', statSync(file).size / 1e6, 'MB');
  await measure('restore', () => restore(fresh, file));
  await measure('export as WFDB', () => exportSession(fresh, id, path.join(folder, 'a.hea')));
  await Promise.all([old.close(), fresh.close()]);
} finally {
  rmSync(folder, { recursive: true });
}
