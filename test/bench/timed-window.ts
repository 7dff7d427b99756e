// The real window, with a stopwatch from a key to the last frame that it changes.
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import buildIfStale from '../support/build.ts';
import { launchDesktop } from '../support/desktop.ts';

/** Runs in the page. A step is over when no canvas has been drawn for `quietMs`; it ended with the last one's frame. */
function installStopwatch() {
  let drawnAt = 0;
  const { reset } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.reset = function () {
    reset.call(this);
    drawnAt = Infinity;
    requestAnimationFrame(() => scheduler.postTask(() => (drawnAt = performance.now()), { priority: 'user-blocking' }));
  };
  window.timed = async ({ key, hash, quietMs, mustDraw }) => {
    const startedAt = performance.now();
    if (hash) location.hash = hash;
    else document.body.dispatchEvent(new KeyboardEvent('keydown', { key, ctrlKey: key === 'z', bubbles: true }));
    while ((mustDraw && drawnAt < startedAt) || performance.now() - Math.max(startedAt, drawnAt) < quietMs)
      await new Promise((wake) => setTimeout(wake, 30));
    return Math.max(0, drawnAt - startedAt);
  };
}

export async function startTimed(dataDir: string) {
  const desktop = await launchDesktop(dataDir);
  await desktop.resize(1366, 768);
  await desktop.page.getByRole('button', { name: 'Open a file' }).waitFor();
  await desktop.page.evaluate(installStopwatch);
  const timed = (step) => desktop.page.evaluate((step) => window.timed({ quietMs: 200, ...step }), step);
  return { ...desktop, timed };
}

/** Lends `measure` an empty data folder. */
export async function withDisplay(measure: (dataDir: string) => Promise<void>) {
  if (process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY) {
    buildIfStale();
    const dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-bench-'));
    await measure(dir).finally(() => rmSync(dir, { recursive: true }));
  } else console.log('There is no display: run it under xvfb-run.');
}
