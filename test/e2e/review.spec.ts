import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, expectAccessible, test } from './fixtures.ts';

test('a simulated patient is reviewed, and a wrong role is corrected', async ({ desktop: { page } }) => {
  await page.getByRole('button', { name: 'Choose a scenario' }).click();
  await page.getByLabel('Length (minutes)').fill('3');
  await page.keyboard.press('Enter');
  const strip = page.getByRole('slider', { name: 'CTG strip' });
  await expect(page.getByTestId('fhr')).toHaveText(/^1[2-6]\d$/, { timeout: 60_000 });
  await expect(page.getByTestId('leads-range')).toHaveText(/^0:00\.0 to/);
  await expectAccessible(page);

  const { width } = await strip.boundingBox();
  await strip.click({ position: { x: width / 2, y: 60 } });
  await expect(page.getByTestId('leads-range')).toHaveText(/to 3:00\.0$/);

  await page.keyboard.press('Home');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('c');
  for (const role of await page.getByLabel(/^Role of/).all()) await role.selectOption('thoracic');
  await page.getByRole('button', { name: 'Save and analyse again' }).click();
  await expect(page.getByTestId('fhr')).toHaveText('– –', { timeout: 60_000 });
  await expect(page.getByTestId('mhr')).toHaveText(/^\d\d$/);
});

test('a bad file is explained, and a table without a rate is asked for one', async ({ desktop, tempDir }) => {
  const { page } = desktop;
  const [empty, table] = ['empty.edf', 'trace.csv'].map((name) => path.join(tempDir, name));
  writeFileSync(empty, '');
  writeFileSync(table, `FHR,UC\n${'140,10\n'.repeat(2400)}`);
  await page.getByRole('button', { name: 'Night' }).click();

  await desktop.willOpen(empty);
  await page.getByRole('button', { name: 'Open a file' }).click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(/empty\.edf.*empty/);
  await page.keyboard.press('Enter');
  await expect(page.getByText('What you record or open will be listed here')).toBeVisible();
  await expectAccessible(page);

  await desktop.willOpen(table);
  await page.getByRole('button', { name: 'Open a file' }).click();
  await page.getByLabel('Sample rate').fill('4');
  await page.keyboard.press('Enter');
  await expect(page.getByTestId('fhr')).toHaveText('140', { timeout: 60_000 });
  await expect(page.getByRole('region', { name: 'Leads' })).toHaveCount(0);
});

test('long work can be cancelled without trace, and a dropped file opens', async ({ served: page }) => {
  await page.getByRole('button', { name: 'Choose a scenario' }).click();
  await page.getByLabel('Length (minutes)').fill('1440');
  await page.keyboard.press('Enter');
  const tray = page.getByRole('region', { name: 'Work under way' });
  await tray.getByRole('button', { name: 'Cancel' }).click();
  await expect(tray).toHaveCount(0);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await page.reload();
  await expect(page.getByText('What you record or open will be listed here')).toBeVisible();

  const dataTransfer = await page.evaluateHandle(() => {
    const rows = Array.from({ length: 2400 }, (_, i) => `${i / 4},135`);
    const transfer = new DataTransfer();
    transfer.items.add(new File([['time (s),FHR', ...rows].join('\n')], 'dropped.csv'));
    return transfer;
  });
  await page.dispatchEvent('main', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await expect(page.getByTestId('fhr')).toHaveText('135', { timeout: 60_000 });
});
