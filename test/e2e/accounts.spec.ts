import type { Page } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures.ts';

const SLOW = { timeout: 60_000 };
const PASSWORD = 'correct horse';

async function addAccount(page: Page, name: string, role?: string) {
  await page.getByRole('button', { name: 'Add an account…' }).click();
  const dialog = page.getByRole('dialog', { name: 'Add an account' });
  await dialog.getByLabel('Name').fill(name);
  if (role) await dialog.getByLabel('Role').selectOption(role);
  for (const field of await dialog.locator('[type=password]').all()) await field.fill(PASSWORD);
  await dialog.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByRole('button', { name: `Remove ${name}` })).toBeVisible(SLOW);
}

async function signIn(page: Page, name: string, password = PASSWORD) {
  const lock = page.getByRole('dialog', { name: 'Locked' });
  await lock.getByLabel('Name').fill(name);
  await lock.getByLabel('Password').fill(password);
  await lock.getByRole('button', { name: 'Sign in', exact: true }).click();
}

test('a locked screen records in an emergency and alarms, and each role gets its own screens', async ({
  desktop: { page },
}) => {
  test.slow();
  const screens = page.getByRole('navigation', { name: 'Screens' });
  const lock = page.getByRole('dialog', { name: 'Locked' });
  const bar = page.getByRole('region', { name: 'Alarms' });

  await screens.getByRole('link', { name: 'Settings' }).click();
  await addAccount(page, 'Ada');
  await addAccount(page, 'Ana', 'annotator');
  await addAccount(page, 'Cleo', 'clinician');

  await test.step('an idle screen locks', async () => {
    await page.clock.setSystemTime(Date.now() + 11 * 60_000);
    await expect(lock).toBeVisible();
    await page.clock.setSystemTime(Date.now());
    await page.keyboard.press('Escape');
    await page.keyboard.press('Escape');
    await expect(lock).toBeVisible();
  });

  await test.step('an emergency recording needs no sign-in, and its alarm sounds over the lock', async () => {
    await lock.getByRole('button', { name: 'Bed 1' }).click();
    await page.getByRole('radio', { name: 'Simulator' }).check();
    await page.getByLabel('Scenario').selectOption('heart-block');
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
    await expect(lock.getByTestId('fhr')).toHaveText(/^5\d$/, SLOW);
    await expect(bar).toContainText('Fetal heart rate low', SLOW);
    await expect(bar).toHaveAttribute('data-sound');
    await expectAccessible(page);
    await bar.getByRole('button', { name: /Acknowledge/ }).click();
    await expect(bar).not.toHaveAttribute('data-sound');
  });

  await test.step('an annotator gets studies and settings alone', async () => {
    await signIn(page, 'Ana', 'not this');
    await expect(lock).toContainText('The name or the password is wrong', SLOW);
    await signIn(page, 'Ana');
    await expect(lock).toHaveCount(0, SLOW);
    await expect(screens.getByRole('link')).toHaveText(['Studies', 'Settings', 'Help']);
    await screens.getByRole('button', { name: 'Lock' }).click();
  });

  await test.step('a clinician is not offered backups', async () => {
    await signIn(page, 'Cleo');
    await screens.getByRole('link', { name: 'Settings' }).click();
    await expect(page.getByText('Only an admin can back up and restore.')).toBeVisible(SLOW);
    await expect(page.getByRole('region', { name: 'Daily backup' })).toHaveCount(0);
    await screens.getByRole('button', { name: 'Lock' }).click();
  });

  await test.step('an admin finds the recording running', async () => {
    await signIn(page, 'Ada');
    await screens.getByRole('link', { name: 'Monitor' }).click();
    await expect(page.getByRole('timer')).toBeVisible();
    await screens.getByRole('button', { name: 'Night' }).click();
    await screens.getByRole('button', { name: 'Lock' }).click();
    await expect(lock.getByTestId('fhr')).toHaveText(/^5\d$/, SLOW);
  });
});
