import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { BUILT_CLI } from '../support/build.ts';
import { launchDesktop } from '../support/desktop.ts';

type Desktop = Awaited<ReturnType<typeof launchDesktop>>;

interface Fixtures {
  tempDir: string;
  dataDir: string;
  /** Fails the test if this page throws, or breaks its content security policy. */
  watch: (page: Page) => void;
  /** Starts real Electron on `dataDir`. Call it again after `close()` for a restart. */
  launch: (...args: string[]) => Promise<Desktop>;
  desktop: Desktop;
  /** `pinard serve` on `dataDir`. */
  server: { pid: number; url: string };
  serverUrl: string;
  /** Chromium, showing that address. */
  served: Page;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  tempDir: async ({}, use) => {
    const dir = mkdtempSync(path.join(os.tmpdir(), 'pinard-e2e-'));
    await use(dir);
    rmSync(dir, { recursive: true, force: true, maxRetries: 5 });
  },

  dataDir: async ({ tempDir }, use, info) => {
    const dir = path.join(tempDir, 'data');
    await use(dir);
    const log = path.join(dir, 'pinard.log');
    if (info.status !== info.expectedStatus && existsSync(log)) console.log(readFileSync(log, 'utf8'));
  },

  // eslint-disable-next-line no-empty-pattern -- As above.
  watch: async ({}, use) => {
    const faults: string[] = [];
    await use((page) => {
      page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
      page.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
    });
    expect(faults).toEqual([]);
  },

  launch: async ({ dataDir, watch }, use) => {
    const launched: Desktop[] = [];
    await use(async (...args) => {
      const desktop = await launchDesktop(dataDir, args);
      launched.push(desktop);
      watch(desktop.page);
      // Until the page is up, nothing hears a menu or a key.
      await desktop.page.getByRole('navigation', { name: 'Screens' }).waitFor();
      return desktop;
    });
    for (const desktop of launched) await desktop.close();
  },

  desktop: async ({ launch }, use) => use(await launch()),

  server: async ({ dataDir }, use) => {
    const server = spawn(process.execPath, [BUILT_CLI, 'serve', '--data', dataDir], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const exited = once(server, 'exit');
    const [address] = await once(server.stdout, 'data');
    await use({ pid: server.pid, url: String(address).trim() });
    server.kill();
    await exited;
  },

  serverUrl: ({ server }, use) => use(server.url),

  served: async ({ serverUrl, page, watch }, use) => {
    watch(page);
    await page.goto(serverUrl);
    await use(page);
  },
});

export { expect };

/** Fails on any serious or critical finding of axe in what the page now shows. */
export async function expectAccessible(page: Page) {
  // Electron cannot open the extra page that axe otherwise uses.
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => ({ id, nodes: nodes.map(({ html }) => html) }))).toEqual([]);
}
