import { defineConfig } from '@playwright/test';
import { existsSync } from 'node:fs';
import path from 'node:path';

/** Where there is none, Playwright uses its own download. */
const systemChromium = (process.env.PATH ?? '')
  .split(path.delimiter)
  .map((dir) => path.join(dir, 'chromium'))
  .find((file) => existsSync(file));

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/support/build.ts',
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { launchOptions: { executablePath: systemChromium }, viewport: { width: 1366, height: 768 } },
});
