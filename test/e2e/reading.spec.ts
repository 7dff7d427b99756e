import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, expectAccessible, test } from './fixtures.ts';

const SLOW = { timeout: 90_000 };

/** Sets the scene through the API, where the way there is another test's matter. */
async function call(page, route: string, input?: unknown) {
  const reply = await page.evaluate((request) => window.pinard.send(request), { route, input });
  expect(reply.failure).toBeUndefined();
  return reply.value;
}

test('a trace is read, its calipers are corrected, and its report is saved', async ({ desktop, tempDir }) => {
  const { page } = desktop;
  const { id } = await call(page, 'sessions.simulate', { scenario: 'late-decelerations', seconds: 360 });
  await page.evaluate((hash) => (location.hash = hash), `#/session/${id}/reading`);
  await expect(page.getByRole('region', { name: 'FIGO summary' })).toContainText('Not enough signal', SLOW);
  await expect(page.getByRole('region', { name: 'Measurements' })).toContainText(/2\slate/);
  await expect(page.getByRole('img', { name: /Poincaré/ })).toBeVisible();
  await page
    .getByRole('button', { name: /Late deceleration/ })
    .last()
    .click();
  await expect(page.getByRole('slider', { name: 'CTG strip' })).toHaveAttribute(
    'aria-valuetext',
    /^[34]:\d\d, fetal rate 1\d\d/,
  );
  await expectAccessible(page);

  await page.getByRole('slider', { name: 'CTG strip' }).press('Home');
  await page.getByRole('link', { name: 'Waveform' }).click();
  const width = page.getByText('QRS width').locator('+ dd');
  await expect(width).toHaveText(/^(4[5-9]|5[0-5]) ms$/, SLOW);
  const measured = parseInt(await width.innerText());
  await page.getByRole('slider', { name: 'QRS end' }).press('Shift+ArrowRight');
  await expect(page.getByText(/^Corrected by/)).toBeVisible();
  await page.reload();
  await expect(width).toBeVisible(SLOW);
  await expect(width).toHaveText(`${measured + 10} ms`);
  await expectAccessible(page);

  const pdf = path.join(tempDir, 'report.pdf');
  await desktop.willSaveAs(pdf);
  await page.getByRole('button', { name: 'Report' }).click();
  await page.getByRole('radio', { name: 'Letter' }).check();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Save PDF' }).click();
  await expect(page.getByText('Saved report.pdf')).toBeVisible(SLOW);
  expect(readFileSync(pdf, 'latin1')).toContain('/MediaBox [0 0 792 612]');
});

test('an alarm shows on every screen, is silenced, latches, and is logged', async ({ desktop: { page } }) => {
  await page.getByRole('link', { name: 'Settings' }).click();
  const delay = page.getByLabel('Fetal heart rate low: delay');
  await delay.fill('5');
  await delay.press('Tab');
  await expect(page.getByText('must be a whole number from 10 to 300')).toBeVisible();
  await delay.fill('10');
  await delay.press('Tab');

  await call(page, 'recording.connect', { device: 'simulator', scenario: 'bradycardia' });
  await expect.poll(async () => (await call(page, 'recording.status')).phase, SLOW).toBe('preview');
  const id = await call(page, 'recording.start', {});
  const bar = page.locator('[data-sound]');
  await expect(bar).toContainText('Fetal heart rate low', SLOW);
  await expect(bar).toHaveAttribute('data-sound', 'clinical');

  await page.getByRole('link', { name: 'Monitor', exact: true }).click();
  // Half a minute of this rate is already a finding.
  await expect(page.getByRole('region', { name: 'Reading' })).toContainText(/FIGO needs 20 min|So far: (susp|path)/);
  await expect(page.getByRole('region', { name: 'Log' })).toContainText('Alarm: Fetal heart rate low');
  await expect(page.getByTitle('Alarm limits').first()).toHaveText('110–160');
  await page.getByRole('button', { name: 'Details' }).click();
  await expect(page.getByRole('dialog')).toContainText('Not enough');
  await page.keyboard.press('Escape');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Alarm limits' }).click();
  await page.getByRole('button', { name: /^Silence/ }).click();
  await expect(page.getByText(/Silent for [12]:\d\d/)).toBeVisible();
  await expect(bar).toHaveCount(0);
  await page.keyboard.press('Escape');
  await expect(page.getByText(/Silent for/)).toBeVisible();

  await call(page, 'recording.stop');
  await expect(bar).toContainText('Earlier visit');
  await page.keyboard.press('F8');
  await expect(page.getByRole('alert').filter({ hasText: 'Fetal heart rate low' })).toHaveCount(0);
  await page.evaluate((hash) => (location.hash = hash), `#/session/${id}/reading`);
  await page.getByRole('radio', { name: 'Alarms' }).check(SLOW);
  await expect(page.getByRole('region', { name: 'Events' })).toContainText('Fetal heart rate low acknowledged by');
});
