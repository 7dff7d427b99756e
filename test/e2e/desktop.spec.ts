import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { promisify } from 'node:util';
import { BUILT_CLI } from '../support/build.ts';
import { desktopArguments, launchDesktop } from '../support/desktop.ts';
import { expect, test } from './fixtures.ts';

const run = promisify(execFile);

test('the window is confined: no Node, no inline script, no network, no navigation', async ({ dataDir }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  // Not through the fixture, which fails a test on the very refusals that this one provokes.
  const desktop = await launchDesktop(dataDir);
  const { app, page } = desktop;
  try {
    await page.getByRole('heading', { name: 'Pinard' }).waitFor();
    const preferences = await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    );
    expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });

    const seen = await page.evaluate(async (url) => {
      document.head.append(Object.assign(document.createElement('script'), { text: 'window.hasRun = true' }));
      const fetched = await fetch(url, { mode: 'no-cors' }).then(Boolean, () => false);
      return {
        fetched,
        opened: Boolean(window.open(url)),
        globals: ['hasRun', 'require', 'process'].filter((name) => name in window),
      };
    }, url);
    expect(seen).toEqual({ fetched: false, opened: false, globals: [] });

    const attempt = await app.evaluateHandle(({ BrowserWindow }) => ({
      wasRefused: new Promise((resolve) =>
        BrowserWindow.getAllWindows()[0].webContents.once('will-navigate', (event) => resolve(event.defaultPrevented)),
      ),
    }));
    await page.evaluate((url) => location.assign(url), url);
    expect(await attempt.evaluate(({ wasRefused }) => wasRefused)).toBe(true);
    expect(await app.evaluate(({ net }, url) => net.fetch(url).then(Boolean, () => false), url)).toBe(false);
    expect(requests).toBe(0);
  } finally {
    server.close();
    await desktop.close();
  }
});

test('a second launch hands its file to the first, and the window and recent files are remembered', async ({
  launch,
  tempDir,
  dataDir,
}) => {
  const [first, second] = ['first.edf', 'second.edf'].map((name) => path.join(tempDir, name));
  for (const [seed, file] of [first, second].entries())
    await run(process.execPath, [BUILT_CLI, 'simulate', file, '--seconds', '10', '--seed', String(seed + 1)]);

  let desktop = await launch(first);
  await expect(desktop.page.getByRole('heading', { name: 'first' })).toBeVisible();
  const electron = await desktop.app.evaluate(() => process.execPath);
  await run(electron, desktopArguments(['--data', dataDir, second]));
  await expect(desktop.page.getByRole('heading', { name: 'second' })).toBeVisible();
  await desktop.resize(1100, 700);
  await expect.poll(() => desktop.page.evaluate(() => innerWidth)).toBe(1100);
  await desktop.close();

  desktop = await launch();
  await expect.poll(() => desktop.page.evaluate(() => innerWidth)).toBe(1100);
  const recent = await desktop.app.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()
      ?.getMenuItemById('recent')
      ?.submenu?.items.map(({ label }) => label),
  );
  expect(recent?.slice(0, 2)).toEqual([second, first]);
  await desktop.clickMenu('about');
  await expect(desktop.page.getByRole('dialog')).toContainText('medical device');
});
