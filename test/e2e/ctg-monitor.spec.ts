import { ctgSecond, framed, listenAsMonitor } from '../support/series50.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

test('a CTG monitor with twins: no electrode step, no leads, both rates, and a central station', async ({
  served: page,
}) => {
  const monitor = await listenAsMonitor((n) => {
    const block = ctgSecond({ fhr: 140, fhr2: 155, modes: 0x2260 });
    return n % 3 ? block : Buffer.concat([block, framed('MM')]);
  }, 1);
  try {
    const screens = page.getByRole('navigation', { name: 'Screens' });
    await screens.getByRole('link', { name: 'Record' }).click();
    await page.getByRole('button', { name: 'Go on without a patient' }).click();
    await page.getByLabel('Port or address').fill(monitor.address);
    await page.getByRole('button', { name: 'Connect', exact: true }).click();
    await expect(page.getByTestId('fhr')).toHaveText('140', { timeout: 30_000 });
    await expect(page.getByRole('button', { name: 'Electrodes' })).toHaveCount(0);
    await page.getByRole('button', { name: 'Start recording' }).click();

    await expect(page.getByRole('region', { name: 'Strip' })).toBeVisible();
    await expect(page.getByRole('region', { name: 'Leads' })).toHaveCount(0);
    await expect(page.getByTestId('fhr2')).toHaveText('155');
    await expect(page.getByText('from ultrasound')).toHaveCount(2);
    await expect(page.getByRole('region', { name: 'Log' })).toContainText('Marker pressed', { timeout: 30_000 });
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Settings' }).click();
    await page.getByRole('button', { name: 'Central station for Bed 1' }).click();
    await page.getByLabel('Port or address').fill('tcp://127.0.0.1:0');
    await page.getByRole('button', { name: 'Send', exact: true }).click();
    await screens.getByRole('link', { name: 'Monitor' }).click();
    await expect(page.getByText('The central station is not getting this trace')).toBeVisible();
  } finally {
    monitor.close();
  }
});
