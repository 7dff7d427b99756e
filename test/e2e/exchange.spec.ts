import { mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import type { Page } from '@playwright/test';
import { launchDesktop } from '../support/desktop.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

const PASSPHRASE = 'seven green herons';

async function openSimulation(page: Page) {
  await page.getByRole('button', { name: 'Try a simulated patient' }).click();
  await page.getByRole('button', { name: 'Export' }).click();
  return page.getByRole('dialog', { name: 'Export' });
}

test('exports a range, asks before replacing it, and restores a backup elsewhere', async ({ desktop, tempDir }) => {
  const { page } = desktop;
  const folder = path.join(tempDir, 'out');
  const dialog = await openSimulation(page);
  // As Linux's dialog gives a typed name: with no extension.
  await desktop.willSaveAs(path.join(folder, 'visit'));
  await dialog.getByLabel('From').fill('half past');
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText('not a time');
  await expectAccessible(page);
  await dialog.getByLabel('From').fill('1:00');
  await dialog.getByLabel('To', { exact: true }).fill('1:30');
  await page.keyboard.press('Enter');
  await expect(page.getByText(/^Saved/)).toBeVisible({ timeout: 60_000 });
  expect(readdirSync(folder)).toEqual(expect.arrayContaining(['visit.dat', 'visit.fqrs', 'visit.hea', 'visit.mqrs']));
  const recordLine = () => readFileSync(path.join(folder, 'visit.hea'), 'utf8').split('\n')[0];
  expect(recordLine()).toMatch(/^visit \d+ 500 15000$/);

  await desktop.willSaveAs(path.join(folder, 'visit.hea'));
  await desktop.clickMenu('export');
  await dialog.getByLabel('To', { exact: true }).fill('10');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Replace' }).click();
  // The header is absent for a moment while the files are swapped.
  await expect(() => expect(recordLine()).toMatch(/ 5000$/)).toPass();

  const backup = path.join(tempDir, 'monday.pinard.age');
  await desktop.willSaveAs(backup);
  await desktop.clickMenu('backup');
  await page.getByLabel('Passphrase', { exact: true }).and(page.locator('[type=password]')).fill(PASSPHRASE);
  await page.getByLabel('The same again').fill('something else');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('differ');
  await expectAccessible(page);
  await page.getByLabel('The same again').fill(PASSPHRASE);
  await page.keyboard.press('Enter');
  await expect(page.getByText('Saved monday.pinard.age.')).toBeVisible({ timeout: 60_000 });
  const other = await launchDesktop(path.join(tempDir, 'other'));
  try {
    await other.page.getByRole('button', { name: 'Try a simulated patient' }).waitFor();
    await other.willOpen(backup);
    await other.clickMenu('restore');
    await other.page.getByLabel('Passphrase').fill(PASSPHRASE);
    await other.page.keyboard.press('Enter');
    await expect(other.page.getByRole('dialog')).toContainText('1 session', { timeout: 60_000 });
    await expectAccessible(other.page);
    await other.page.getByRole('button', { name: 'Restore', exact: true }).click();
    await expect(other.page.getByText('Restored 1 session.')).toBeVisible({ timeout: 60_000 });
    await expect(other.page.getByRole('link', { name: /Simulated patient/ })).toBeVisible();
  } finally {
    await other.close();
  }
});

test('a browser downloads a data set as one archive', async ({ served }) => {
  const dialog = await openSimulation(served);
  await dialog.getByText('Several, as a data set').click();
  await expect(dialog.getByRole('checkbox', { name: /Simulated patient/ })).toBeChecked();
  await expectAccessible(served);
  const download = served.waitForEvent('download', { timeout: 60_000 });
  await dialog.getByRole('button', { name: 'Export 1 session' }).click();
  const names = Object.keys(unzipSync(readFileSync(await (await download).path())));
  expect(names).toEqual(
    expect.arrayContaining(['RECORDS', 'SHA256SUMS', 'r001.hea', 'r001.fqrs'].map((name) => `data-set/${name}`)),
  );
});

test('a daily backup is encrypted to a new key, and every screen warns while its disk is missing', async ({
  desktop,
  tempDir,
}) => {
  const { page } = desktop;
  const [stick, pocket] = ['stick', 'pocket'].map((name) => path.join(tempDir, name));
  mkdirSync(stick);
  await page.getByRole('button', { name: 'Try a simulated patient' }).click();
  await page.getByRole('button', { name: 'Export' }).waitFor();
  await desktop.clickMenu('settings');
  const settings = page.getByRole('region', { name: 'Daily backup' });
  await settings.getByRole('button', { name: 'Turn on…' }).click();
  await desktop.willOpen(stick);
  await page.getByRole('button', { name: 'Choose a folder…' }).click();
  await desktop.willSaveAs(path.join(tempDir, 'key.txt'));
  await page.getByRole('button', { name: 'Make a new key…' }).click();
  await expect(page.getByLabel('Public key')).toHaveValue(/^age1/, { timeout: 60_000 });
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save and back up' }).click();
  await expect(settings).toContainText('The last is from', { timeout: 60_000 });
  expect(readdirSync(stick, { recursive: true })).toContainEqual(expect.stringMatching(/\.pinard\.age$/));

  renameSync(stick, pocket);
  await settings.getByRole('button', { name: 'Back up now' }).click();
  const warning = page.getByRole('region', { name: 'Backup warning' });
  await expect(warning).toContainText('disk is missing');
  await expectAccessible(page);
  await desktop.clickMenu('record');
  await expect(settings).toBeHidden();
  await expect(warning).toBeVisible();

  renameSync(pocket, stick);
  await desktop.clickMenu('settings');
  await settings.getByRole('button', { name: 'Back up now' }).click();
  await expect(warning).toBeHidden({ timeout: 60_000 });
});
