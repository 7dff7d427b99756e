// The editor on a day's recording, in the real window: from a key to the last frame that it changes.
import { setTimeout as sleep } from 'node:timers/promises';
import { median, quantile } from '../../src-dsp/signal/statistics.ts';
import { storeLongSession } from '../support/long-session.ts';
import { report } from './report.ts';
import { startTimed, withDisplay } from './timed-window.ts';

const HOURS = 24;
const REPEATS = 5;
/** About as long as it takes to find a session in the list. */
const FINDING_MS = 2000;
/** The scales measured, from single samples to the whole day. */
const SPEEDS_MM_PER_SECOND = [200, 25, 12.5, 1, 0.05, 0.0025];

async function measure(dataDir: string) {
  const { id, fetalBeats } = await storeLongSession(dataDir, HOURS);
  const opening = { hash: `#/session/${id}/editor`, quietMs: 1500, mustDraw: true };
  report(`Fetal beats in ${HOURS} hours of 4 leads at 1000 Hz`, fetalBeats);

  const hurried = await startTimed(dataDir);
  report('Open the machine’s set while Pinard is still starting', await hurried.timed(opening), 'ms', { atMost: 1000 });
  await hurried.close();

  const { page, app, timed, ...first } = await startTimed(dataDir);
  await sleep(FINDING_MS);
  report('Open the machine’s set', await timed(opening), 'ms', { atMost: 1000 });
  await timed({ key: 'ArrowRight' });
  report('The first edit, which copies the set', await timed({ key: 'Enter', quietMs: 1500 }), 'ms');

  const cpuMs = async () =>
    (await app.evaluate(({ app }) => app.getAppMetrics())).reduce(
      (sum, { cpu }) => sum + 1000 * cpu.cumulativeCPUUsage,
      0,
    );
  const cpuBefore = await cpuMs();
  const all = { pan: [], zoom: [], edit: [] };
  for (const speed of SPEEDS_MM_PER_SECOND) {
    await page.getByLabel('Speed').selectOption(String(speed));
    await timed({ key: 'ArrowRight' });
    const times = { pan: [], zoom: [], edit: [] };
    for (let repeat = 0; repeat < REPEATS; repeat++) {
      const isEven = repeat % 2 === 0;
      times.zoom.push(await timed({ key: isEven ? '+' : '-' }));
      times.pan.push(await timed({ key: isEven ? 'PageDown' : 'PageUp' }));
      await page.keyboard.press('ArrowLeft');
      await timed({ key: 'ArrowRight', quietMs: 80 });
      times.edit.push(await timed({ key: isEven ? 'd' : '.' }));
    }
    for (const [step, values] of Object.entries(times)) {
      report(`At ${speed} mm/s: ${step}, median of ${REPEATS}`, median(values), 'ms', { atMost: 50 });
      all[step].push(...values);
    }
  }
  for (const [step, values] of Object.entries(all))
    report(`All scales: ${step}, 90th percentile`, quantile(values, 0.9), 'ms');

  // Less bent by a busy machine than the clock's figures. It includes the keys that reach each beat to edit.
  const stepCount = Object.values(all).flat().length;
  report('CPU of all processes and threads, a step', ((await cpuMs()) - cpuBefore) / stepCount, 'ms');

  await timed({ key: 'o', quietMs: 1000 });
  const compared = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) compared.push(await timed({ key: 'z' }));
  report('Undo while comparing with another set', median(compared), 'ms', { atMost: 50 });

  const processes = await app.evaluate(({ app }) => app.getAppMetrics());
  const megabytes = (type: string) => processes.find((entry) => entry.type === type).memory.workingSetSize / 1024;
  report('The window’s process, resident', megabytes('Tab'), 'MB', { atMost: 400 });
  report('The main process, resident', megabytes('Browser'), 'MB');
  await first.close();

  const second = await startTimed(dataDir);
  await sleep(FINDING_MS);
  report('Open the edited set after a restart', await second.timed(opening), 'ms', { atMost: 1000 });
  await second.close();
}

await withDisplay(measure);
