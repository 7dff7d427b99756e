import type { Page } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures.ts';

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function openEditor(page: Page) {
  await page.getByRole('link', { name: 'Editor' }).click();
  await expect(page.getByTestId('beat-count')).toContainText('fetal beats');
}

test('a record is corrected by keyboard, and undo survives a restart', async ({ launch }) => {
  const first = await launch();
  let { page } = first;
  await page.getByRole('button', { name: 'Choose a scenario' }).click();
  await page.getByLabel('Length (minutes)').fill('1');
  await page.keyboard.press('Enter');
  await expect(page.getByTestId('fhr')).toHaveText(/^1\d\d$/, { timeout: 60_000 });
  await openEditor(page);

  // A slip, which the rate, the queue and the comparison must all show.
  await press(page, 'PageDown', 'ArrowRight', 'd', 'o', 'o');
  await expect(page.getByLabel('Set', { exact: true })).toHaveValue(/^set-/);
  await expect(page.getByTestId('fhr')).toHaveText(/^[67]\d$/);
  await expect(page.getByText('1 missed, 0 extra')).toBeVisible();
  await expectAccessible(page);

  await press(page, 'Home', 'j');
  await expect(page.getByTestId('status')).toHaveText('Only the other set has a beat here.');
  await press(page, 'a', '3');
  await expect(page.getByTestId('beat')).toContainText('Ventricular premature fetal beat');
  await expect(page.getByTestId('f1')).toHaveText('100.0');
  await expect(page.getByTestId('fhr')).toHaveText(/^1\d\d$/);

  await press(page, 'w');
  await page.getByRole('textbox', { name: 'Note' }).fill('<b>Checked</b>');
  await press(page, 'Enter');
  await expect(page.getByTestId('status')).toHaveText('Added a note. Saved.');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await press(page, 'Home', ...Array(12).fill('Space'));
  await expect(page.getByTestId('status')).toHaveText('Nothing doubtful is left.');
  await press(page, '?');
  await expect(page.getByRole('dialog')).toContainText('Re-detect');
  await press(page, 'Escape', 'Home', 'Shift+U', 'Shift+F');
  await expect(page.getByRole('dialog')).toContainText(/The fetal beats are \d\d? % reviewed, with \d+ open doubt/);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByLabel('Final')).not.toBeChecked();
  await press(page, 'Control+a', 'Space', 'Shift+F');
  await expect(page.getByLabel('Final')).toBeChecked();
  await first.close();

  ({ page } = await launch());
  await page.getByRole('link', { name: /Simulated patient/ }).click();
  await openEditor(page);
  await press(page, 'Control+z');
  await expect(page.getByTestId('status')).toContainText('marked final');
  await press(page, 'Shift+F', ...Array(20).fill('Control+z'));
  await expect(page.getByTestId('status')).toHaveText('Nothing to undo.');
  await press(page, 'Control+y');
  await expect(page.getByTestId('status')).toHaveText('Redone: Deleted a fetal beat.');
});
