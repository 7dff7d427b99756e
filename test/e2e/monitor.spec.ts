import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { Emulator } from '../../src-main/acquisition/emulator.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

const FETAL_RATE = /^1[2-5]\d$/;
const DASHES = '– –';

test('a recording outlives lost Wi-Fi, a dead DSP process and a crashed window', async ({ desktop }) => {
  const { app, page } = desktop;
  const press = (name: string) => page.getByRole('button', { name, exact: true }).last().click();
  const source = simulate({ seconds: 900, leads: 3, rateHz: 500, sensors: { ppg: 100, doppler: 2000 } });
  const emulator = await Emulator.start({ device: 'pinard', port: 'tcp://127.0.0.1:0', source });
  const fhr = page.getByTestId('fhr');
  // Playwright cannot follow a page through a crash, so the window is then read from the main process.
  const windowText = () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.executeJavaScript('document.body.innerText'),
    );

  try {
    await test.step('connect, and see the protocol found', async () => {
      // The simulated fetus rests under this limit, so an alarm will hold a rate when the device is lost.
      await page.getByRole('link', { name: 'Settings' }).click();
      await page.getByLabel('Fetal heart rate low: limit').fill('140');
      await page.getByLabel('Fetal heart rate low: delay').fill('10');
      await page.getByRole('link', { name: 'Monitor' }).click();
      await page.getByLabel('Port or address').fill('wifi://board');
      await page.keyboard.press('Enter');
      await expect(page.getByRole('alert')).toContainText('tcp://HOST:PORT');
      await expectAccessible(page);
      await page.getByLabel('Port or address').fill(emulator.address);
      await page.keyboard.press('Enter');
      await expect(page.getByText('Preview: nothing is being saved')).toBeVisible();
      await expect(page.getByText('pinard', { exact: true })).toBeVisible();
    });

    await test.step('record, awake and guarded', async () => {
      await press('Start recording');
      await press('Beat sound');
      await expect(fhr).toHaveText(FETAL_RATE, { timeout: 60_000 });
      await expect(page.getByText('Doppler, peaks')).toBeVisible();
      await expectAccessible(page);
      expect(await app.evaluate(({ powerSaveBlocker }) => powerSaveBlocker.isStarted(0))).toBe(true);
      await desktop.willAnswer(0);
      await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    });

    await test.step('lose the device', async () => {
      const alarms = page.getByRole('region', { name: 'Alarms' });
      await expect(alarms).toContainText(/rate low.*1\d\d bpm at the lowest/s);
      await page.getByRole('button', { name: 'Alarm limits' }).click();
      await expect(page.getByRole('dialog')).toBeVisible();
      await page.keyboard.press('F9');
      await expect(alarms).toContainText('Silent for');
      await page.keyboard.press('Escape');
      emulator.unplug();
      await expect(fhr).toHaveText(DASHES);
      await expect(alarms).toContainText('No rate now');
      await expect(page.getByText('Pinard keeps trying').first()).toBeVisible();
      emulator.plugIn();
      await expect(page.getByText(/1 gap \(\d+\.\d s\)/)).toBeVisible();
    });

    await test.step('lose the DSP process', async () => {
      await app.evaluate(({ app }) =>
        process.kill(app.getAppMetrics().find(({ name }) => name?.includes('(live)')).pid, 'SIGKILL'),
      );
      await expect(fhr).toHaveText(FETAL_RATE, { timeout: 60_000 });
    });

    await test.step('stop, and compare the sensors', async () => {
      await press('Stop');
      await press('Stop recording');
      await page.getByRole('link', { name: 'Sensors' }).click();
      await expect(page.getByRole('row', { name: /FHR Doppler, autocorrelation 1[2-5]\d/ })).toBeVisible({
        timeout: 60_000,
      });
      await expectAccessible(page);
    });

    await test.step('record again with the remembered address, and lose the window', async () => {
      await page.getByRole('link', { name: 'Monitor' }).click();
      await expect(page.getByLabel('Port or address')).toHaveValue(emulator.address);
      await press('Connect');
      await press('Start recording');
      await expect(page.getByRole('timer')).toBeVisible();
      await app.evaluate(async ({ BrowserWindow }) => {
        const { webContents } = BrowserWindow.getAllWindows()[0];
        process.kill(webContents.getOSProcessId(), 'SIGKILL');
        await new Promise((resolve) => webContents.once('did-finish-load', resolve));
      });
      await expect.poll(windowText).toMatch(/Recording \d:(?!00)\d\d/);
      expect(await windowText()).not.toMatch(/\d gap/);
    });
  } finally {
    await emulator.close();
  }
});
