import type { Page } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures.ts';

const SLOW = { timeout: 60_000 };
const DASHES = '– –';

async function previewOf(page: Page, patient: string, scenario: string) {
  await page.getByRole('searchbox').fill(patient);
  await page.getByRole('button', { name: 'Add a patient' }).click();
  await page.getByRole('button', { name: 'Add patient' }).click();
  await page.getByRole('radio', { name: 'Simulator' }).check();
  await page.getByLabel('Scenario').selectOption(scenario);
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
}

test('two beds: whose alarm is whose, on every screen and a phone, through a hung engine and a hung workstation', async ({
  desktop: { app, page },
  browser,
}) => {
  test.slow();
  const bar = page.getByRole('region', { name: 'Alarms' });
  const screens = page.getByRole('navigation', { name: 'Screens' });
  const stripHeight = async () => (await page.getByRole('region', { name: 'Strip' }).boundingBox()).height;
  let calmHeight = 0;

  await test.step('one bed needs no ward', async () => {
    await screens.getByRole('link', { name: 'Record' }).click();
    await previewOf(page, 'Simulated Ann', 'normal');
    await expect(page.getByText('The placement works')).toBeVisible(SLOW);
    await page.getByRole('button', { name: 'Start recording' }).click();
    calmHeight = await stripHeight();
    await expect(screens.getByRole('link', { name: 'Ward' })).toHaveCount(0);
  });

  await test.step('a slow heart at a second bed alarms on the Electrodes step, with no tick', async () => {
    await screens.getByRole('link', { name: 'Record' }).click();
    await page.getByRole('button', { name: 'Add another bed…' }).click();
    await page.getByRole('button', { name: 'Save' }).click();
    await previewOf(page, 'Simulated Bea', 'heart-block');
    await expect(page.getByRole('group', { name: 'Fetal heart rate' })).toContainText(/LOW\s*5\d/, SLOW);
    await expect(page.getByText('The placement works')).toHaveCount(0);
    await expect(bar).toContainText(/Fetal heart rate low\s+Bed 2 · Simulated Bea/, SLOW);
    await expect(bar).toHaveAttribute('data-priority', 'high');
    await page.getByRole('button', { name: 'Start recording' }).click();
    await expect(page.getByRole('timer')).toBeVisible();
  });

  await test.step('the ward shows both, and a key opens one', async () => {
    await page.keyboard.press('Alt+0');
    await expect(page.getByRole('region', { name: 'Bed 2' })).toContainText('Fetal heart rate low');
    await expect(page.getByRole('region', { name: 'Bed 1' }).getByTestId('fhr')).toHaveText(/^1[2-5]\d$/);
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Share the ward' }).click();
    await page.getByLabel('Network').selectOption('127.0.0.1');
    await page.getByRole('button', { name: 'Start sharing' }).click();
    const phone = await browser.newPage();
    await phone.goto(await page.getByLabel('Link', { exact: true }).inputValue());
    await expect(phone.getByRole('region', { name: 'Bed 2' })).toContainText('Fetal heart rate low');
    await expect(phone.getByRole('region', { name: 'Bed 1' }).getByTestId('fhr')).toHaveText(/^1[2-5]\d$/);
    await expect(phone.locator('body')).not.toContainText(/Ann|Bea/);
    await phone.close();
    await page.keyboard.press('Escape');

    await page.keyboard.press('1');
    await expect(page.getByRole('button', { name: 'Simulated Ann', exact: true })).toBeVisible();
    await expect(bar).toContainText('Bed 2 · Simulated Bea');
    expect(await stripHeight()).toBe(calmHeight);
    await page.getByRole('button', { name: 'Fold leads' }).click();
    expect(await stripHeight()).toBeGreaterThan(calmHeight);
    await page.keyboard.press('F8');
    await expect(bar).not.toHaveAttribute('data-sound');
  });

  await test.step('a hung engine is named and replaced', async () => {
    await app.evaluate(({ app }) =>
      app.getAppMetrics().forEach(({ name, pid }) => name?.includes('(live)') && process.kill(pid, 'SIGSTOP')),
    );
    await expect(page.getByTestId('fhr')).toHaveText(DASHES);
    await expect(bar).toContainText('Signal processing has stopped');
    await expect(page.getByTestId('fhr')).toHaveText(/^1[2-5]\d$/, SLOW);
  });
});

test('a page that hears nothing blanks its numbers and sounds', async ({ served: page, server }) => {
  await page.getByRole('link', { name: 'Monitor' }).click();
  await page.getByRole('radio', { name: 'Simulator' }).check();
  await page.getByRole('button', { name: 'Connect', exact: true }).click();
  await expect(page.getByTestId('fhr')).toHaveText(/^1[2-5]\d$/, SLOW);
  process.kill(server.pid, 'SIGSTOP');
  try {
    await expect(page.locator('[data-sound]')).toContainText('Workstation out of reach');
    await expect(page.getByTestId('fhr')).toHaveText(DASHES);
  } finally {
    process.kill(server.pid, 'SIGCONT');
  }
  await expect(page.getByText('Workstation out of reach')).toHaveCount(0);
});
