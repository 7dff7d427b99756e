// How long a user waits, by the clock. The window's figures need Electron and a display.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../../src-dsp/signal/statistics.ts';
import buildIfStale, { BUILT_CLI } from '../support/build.ts';
import { launchDesktop } from '../support/desktop.ts';
import { dataPath, hasSharedData } from '../support/shared-data.ts';
import { report } from './report.ts';

const HELP_RUNS = 11;
const LAUNCHES = 3;
/** About as long as it takes to pick a file in a dialog. */
const CHOOSING_MS = 1500;

buildIfStale();
const dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
const pinard = (...args: string[]) => execFileSync(process.execPath, [BUILT_CLI, ...args], { stdio: 'ignore' });

async function millisecondsOf(work: () => unknown) {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

const helpMs: number[] = [];
for (let run = 0; run < HELP_RUNS; run++) helpMs.push(await millisecondsOf(() => pinard('--help')));
report(`pinard --help, median of ${HELP_RUNS}`, median(helpMs), 'ms', { atMost: 150 });

async function measureWindow() {
  const file = hasSharedData ? dataPath('adfecgdb', 'r01.edf') : path.join(dir, 'simulated.edf');
  if (!hasSharedData) pinard('simulate', file, '--seconds', '300');
  const times = { launch: [] as number[], open: [] as number[], simulate: [] as number[] };

  for (let run = 0; run < LAUNCHES; run++) {
    const launchedAt = performance.now();
    const desktop = await launchDesktop(path.join(dir, `data-${run}`));
    const { page } = desktop;
    // A locator would poll at lengthening intervals, and so see it late.
    const shown = (selector: string) => page.waitForFunction((query) => document.querySelector(query), selector);
    const stripAfter = (command: string) =>
      millisecondsOf(() => desktop.clickMenu(command).then(() => shown('[aria-label="CTG strip"] canvas')));

    await shown('button.choice');
    times.launch.push(performance.now() - launchedAt);
    await desktop.willOpen(file);
    await sleep(CHOOSING_MS);
    times.open.push(await stripAfter('open'));
    await page.getByRole('link', { name: 'Start' }).first().click();
    await shown('button.choice');
    times.simulate.push(await stripAfter('simulate'));
    await desktop.close();
  }
  report(`Launch to a usable window, median of ${LAUNCHES}`, median(times.launch), 'ms', { atMost: 2000 });
  report(`Opening ${path.basename(file)} (5 min) to its strip`, median(times.open), 'ms', { atMost: 1500 });
  report('A simulated patient to her strip', median(times.simulate), 'ms');
}

try {
  if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) await measureWindow();
  else console.log("There is no display: run it under xvfb-run for the window's figures.");
} finally {
  rmSync(dir, { recursive: true });
}
