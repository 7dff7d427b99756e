import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, expectAccessible, test } from './fixtures.ts';

/** Ten minutes at 4 Hz, with no time and no word of whose heart it is. */
const TABLE = `HR,level\n${Array.from({ length: 2400 }, (_, i) => `${(140 + 3 * Math.sin(i / 9)).toFixed(1)},${10 + (i % 7)}\n`).join('')}`;

test('a guess is put to the user, remembered, and can be corrected later', async ({ desktop, tempDir }) => {
  const { page } = desktop;
  const files = ['a.csv', 'b.csv'].map((name) => path.join(tempDir, name));
  for (const file of files) writeFileSync(file, TABLE);
  const dialog = page.getByRole('dialog');

  await desktop.willOpen(files[0]);
  await page.getByRole('button', { name: 'Open a file' }).click();
  await expect(dialog).toContainText(/sample rate is unknown.*whose heart/s);
  await dialog.getByLabel('Sample rate (Hz)').fill('2');
  await expect(dialog.locator('output')).toHaveText('20 min');
  await expect(dialog.getByLabel('Unit of level')).toBeInViewport();
  await expectAccessible(page);
  await dialog.getByRole('button', { name: 'Open' }).click();
  await expect(dialog.getByLabel('Role of HR')).toBeFocused();
  await dialog.getByLabel('Role of HR').selectOption('fhr');
  await dialog.getByLabel('Role of level').selectOption('toco');
  await dialog.getByRole('button', { name: 'Open' }).click();
  await expect(page.getByTestId('fhr')).toHaveText(/^1[34]\d$/);

  await page.getByRole('button', { name: 'Channels' }).click();
  await dialog.getByLabel('Sample rate (Hz)').fill('4');
  await dialog.getByRole('button', { name: 'Make a corrected copy' }).click();
  await expect(page.getByText('The sample rate was corrected from 2 Hz to 4 Hz.')).toBeVisible();

  await desktop.willOpen(files[1]);
  await desktop.clickMenu('open');
  await expect(dialog).toContainText('Your corrections to the last file');
  await expect(dialog.getByLabel('Sample rate (Hz)')).toHaveValue('2');
  await expect(dialog.getByLabel('Role of level')).toHaveValue('toco');
});
