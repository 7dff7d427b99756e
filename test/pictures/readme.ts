// Makes the pictures of the README and of docs/editor.md from a simulated patient, in the real window:
//   xvfb-run -a -s '-screen 0 1920x1200x24' node test/pictures/readme.ts
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect } from '@playwright/test';
import buildIfStale, { PROJECT_DIR } from '../support/build.ts';
import { launchDesktop } from '../support/desktop.ts';

buildIfStale();
const dataDir = mkdtempSync(path.join(os.tmpdir(), 'pinard-pictures-'));
const desktop = await launchDesktop(dataDir);
try {
  const { page } = desktop;
  await desktop.resize(1366, 768);
  await page.getByRole('button', { name: 'Choose a scenario' }).click();
  await page.evaluate(() => window.pinard.send({ route: 'app.setOperator', input: { name: 'Demo' } }));
  // As much as fills the paper.
  await page.getByLabel('Length (minutes)').fill('25');
  await page.keyboard.press('Enter');
  await expect(page.getByTestId('fhr')).toHaveText(/\d/, { timeout: 120_000 });
  await expect(page.getByRole('progressbar')).toHaveCount(0, { timeout: 120_000 });
  await page.getByText('2 cm/min').click();
  await page.mouse.click(560, 200);
  // The ECG under the new cursor is drawn a moment later, and a canvas gives no sign of it.
  await page.waitForTimeout(3000);
  await page.screenshot({ path: path.join(PROJECT_DIR, 'docs/pictures/review.png') });

  await page.getByRole('link', { name: 'Editor' }).click();
  await expect(page.getByTestId('beat-count')).toContainText('fetal beats');
  for (const key of ['ArrowRight', 'd', 'o', 'o', 'ArrowLeft', 'j']) await page.keyboard.press(key);
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await page.waitForTimeout(3000);
  await page.screenshot({ path: path.join(PROJECT_DIR, 'docs/pictures/editor.png') });
} finally {
  await desktop.close();
  rmSync(dataDir, { recursive: true, force: true });
}
