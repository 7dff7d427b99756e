import type { Page } from '@playwright/test';
import { expect, expectAccessible, test } from './fixtures.ts';

const FETAL_RATE = /^1[2-7]\d$/;
const CAVEAT = 'tested on mixtures only';

/** Sets the scene through the API, where the way there is another test's matter. */
async function call(page: Page, route: string, input?: unknown) {
  const reply = await page.evaluate((request) => window.pinard.send(request), { route, input });
  expect(reply.failure).toBeUndefined();
  return reply.value;
}

async function expectBothRates(page: Page) {
  for (const numeral of ['fhr', 'fhr2']) await expect(page.getByTestId(numeral)).toHaveText(FETAL_RATE);
}

test('unexpected twins are warned of, then followed on the monitor, the ward and a phone', async ({
  desktop,
  page: phone,
  watch,
}) => {
  const { page } = desktop;
  const screens = page.getByRole('navigation', { name: 'Screens' });
  await screens.getByRole('link', { name: 'Monitor' }).click();
  await call(page, 'recording.connect', { device: 'simulator', scenario: 'twins', rateHz: 250 });
  await page.getByRole('button', { name: 'Start recording' }).click();
  const alarms = page.getByRole('region', { name: 'Alarms' });
  await expect(alarms).toContainText('Another fetal heart is not followed');
  await expect(page.getByTestId('fhr2')).toHaveCount(0);

  await page.getByRole('button', { name: 'Follow both', exact: true }).click();
  await expectBothRates(page);
  await expect(alarms.filter({ hasText: 'Another fetal heart' })).toHaveCount(0);
  await expect(page.getByText(CAVEAT)).toBeVisible();
  await page.getByLabel('FHR2 +20').check();
  await expectAccessible(page);

  await page.getByLabel('Twins').click();
  await page.getByRole('dialog', { name: 'Follow one fetus only?' }).getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByLabel('Twins')).toBeChecked();

  await call(page, 'sharing.start', { address: '127.0.0.1', bedLabel: 'Bed 1' });
  watch(phone);
  await phone.setViewportSize({ width: 390, height: 780 });
  await phone.goto((await call(page, 'sharing.status')).url);
  await expectBothRates(phone);

  await call(page, 'beds.add', { label: 'Bed 2' });
  await screens.getByRole('link', { name: 'Ward' }).click();
  await expectBothRates(page);
});

test('stored twins are read and edited one by one', async ({ desktop }) => {
  const { page } = desktop;
  const { id } = await call(page, 'sessions.simulate', { scenario: 'twin-deceleration', seconds: 240 });
  await page.evaluate((hash) => (location.hash = hash), `#/session/${id}`);
  await expect(page.getByText(CAVEAT)).toBeVisible();
  await expectBothRates(page);

  await page.getByRole('link', { name: 'Reading' }).click();
  const falls = [];
  for (const twin of ['FHR1', 'FHR2']) {
    await page.getByRole('group', { name: 'Twin' }).getByRole('button', { name: twin }).click();
    await expect(page.getByRole('region', { name: 'Events' })).toContainText(twin);
    falls.push(await page.getByRole('button', { name: /^\d.*deceleration/i }).count());
  }
  expect(falls.toSorted()).toEqual([0, 1]);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Editor' }).click();
  const count = page.getByTestId('beat-count');
  await expect(count).toContainText('fetal beats');
  await page.keyboard.press('h');
  await expect(count).toContainText('second-twin beats');
  const before = parseInt(await count.innerText());
  for (const key of ['PageDown', 'ArrowRight', 'd']) await page.keyboard.press(key);
  await expect(count).toHaveText(`${before - 1} second-twin beats`);
  await expectAccessible(page);

  await page.getByRole('link', { name: 'Visit' }).click();
  await page.getByRole('radio', { name: 'One fetus' }).check();
  await page.getByRole('link', { name: 'Review' }).click();
  await expect(page.getByText('further fetal heart, which is not followed')).toBeVisible();
  await page.getByRole('link', { name: 'Archive' }).first().click();
  await expect(page.getByRole('row', { name: /twin-deceleration/ })).toContainText('Another fetal heart, not followed');
});
