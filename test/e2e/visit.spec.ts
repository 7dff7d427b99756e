import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Locator } from '@playwright/test';
import jsQR from 'jsqr';
import { BUILT_CLI } from '../support/build.ts';
import { hasSocat, ptyPair } from '../support/pty.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

const FETAL_RATE = /^1[2-5]\d$/;
const DASHES = '– –';
const DAY_MS = 86_400_000;

/** Reads a QR code from its pixels on the screen, as a camera would. */
async function scan(code: Locator) {
  const png = (await code.screenshot()).toString('base64');
  const { pixels, width, height } = await code.page().evaluate(async (png) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
    await image.decode();
    const { width, height } = image;
    const context = new OffscreenCanvas(width, height).getContext('2d');
    context.drawImage(image, 0, 0);
    return { pixels: [...context.getImageData(0, 0, width, height).data].join(), width, height };
  }, png);
  return jsQR(Uint8ClampedArray.from(pixels.split(',')), width, height).data;
}

test.skip(!hasSocat, 'socat is absent');

test('a whole visit, from a new patient to her erasure', async ({ desktop, page: phone, watch, tempDir }) => {
  const { page } = desktop;
  const press = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).last().click();
  const pty = await ptyPair(tempDir);
  const emulator = spawn(process.execPath, [BUILT_CLI, 'emulate', '--device', 'pinard', '--port', pty.devicePort]);

  try {
    await test.step('add the patient', async () => {
      await desktop.clickMenu('record');
      await page.getByRole('searchbox').fill('Zoë Simulée');
      await press('Add a patient');
      await page.getByLabel('Hospital ID').fill('SIM-001');
      await page.getByLabel('Due date').fill(new Date(Date.now() + 66 * DAY_MS).toISOString().slice(0, 10));
      await page.getByLabel('Head down').check();
      await expectAccessible(page);
      await press('Add patient');
    });

    await test.step('connect, place the electrodes and check the signal', async () => {
      await page.getByLabel('Port or address').fill(pty.hostPort);
      await press('Connect');
      await expect(page.getByText('In weeks 28 to 32')).toBeVisible();
      await expect(page.getByLabel('Electrode scheme')).toHaveValue('five-electrodes');

      await press('Make your own from this');
      await page.getByRole('button', { name: /^C1: / }).press('ArrowUp');
      await page
        .getByRole('button', { name: /^L: / })
        .dragTo(page.getByRole('dialog').getByText('Her left', { exact: true }));
      await expect(page.getByRole('button', { name: /^L: 40 cm above the navel/ })).toBeVisible();
      await page
        .getByRole('button', { name: /^L: / })
        .dragTo(page.getByRole('dialog').getByText('Navel', { exact: true }));
      await expectAccessible(page);
      await press('Save scheme');
      await expect(page.getByRole('table', { name: 'Electrodes' })).toContainText('0.5 cm above the navel');

      await expect(page.getByRole('heading', { name: 'Fetal signal found' })).toBeVisible();
      await expectAccessible(page);
    });

    await test.step('record, with marks', async () => {
      await press('Start recording');
      await expect(page.getByRole('button', { name: /Zoë Simulée SIM-001 · 30\+\d weeks/ })).toBeVisible();
      await expect(page.getByTestId('fhr')).toHaveText(FETAL_RATE);
      await expect(page.getByRole('group', { name: 'Marks' })).toBeVisible();
      await page.keyboard.press('f');
      await page.keyboard.press('m');
      await page.getByLabel('Drug and dose').fill('<b>Saline</b>');
      await page.keyboard.press('Enter');
      await expect(page.getByRole('group', { name: 'Marks' })).toContainText('Medication: <b>Saline</b>');
    });

    await test.step('watch from a phone', async () => {
      await press('Share this monitor');
      await page.getByLabel('Bed label').fill('Bed 4');
      await page.getByLabel('Network').selectOption('127.0.0.1');
      await expect(page.getByText('Not encrypted')).toBeVisible();
      await press('Start sharing');
      const link = await scan(page.getByRole('img', { name: 'QR code' }));
      expect(link).toBe(await page.getByLabel('Link', { exact: true }).inputValue());
      await expectAccessible(page);
      await press('Done');

      watch(phone);
      await phone.setViewportSize({ width: 390, height: 780 });
      let isStalled = false;
      await phone.routeWebSocket(/feed$/, (socket) => {
        socket.connectToServer().onMessage((frame) => isStalled || socket.send(frame));
      });
      await phone.goto(link);
      await expect(phone.getByRole('heading')).toHaveText('Bed 4');
      await expect(phone.getByTestId('fhr')).toHaveText(FETAL_RATE);
      await expectAccessible(phone);

      isStalled = true;
      await expect(phone.getByRole('alert')).toContainText('Not live');
      await expect(phone.getByTestId('fhr')).toHaveText(DASHES);
      isStalled = false;
      await expect(phone.getByTestId('fhr')).toHaveText(FETAL_RATE);
    });

    await test.step('stop, review and export', async () => {
      await press('Stop');
      await press('Stop recording');
      await expect(phone.getByRole('alert')).toContainText('Sharing has ended');
      await page.getByRole('link', { name: 'Visit', exact: true }).click();
      await expect(page.getByRole('table', { name: 'Marks' })).toContainText(/Fetal movement.*Saline/s);
      await expect(page.getByRole('heading', { name: 'Scheme: My 5 electrodes' })).toBeVisible();
      await expectAccessible(page);

      const header = path.join(tempDir, 'visit.hea');
      await desktop.willSaveAs(header);
      await press('Export');
      await page
        .getByRole('dialog')
        .getByRole('button', { name: /^Export/ })
        .click();
      await expect(() => expect(readFileSync(header, 'utf8')).toContain('Electrode V1: -9 0.5')).toPass();
    });

    await test.step('find her in the archive, and erase her', async () => {
      await page.getByRole('link', { name: 'Archive' }).click();
      await page.getByRole('searchbox').fill('nobody');
      await expect(page.getByText('No session matches')).toBeVisible();
      await page.getByRole('searchbox').fill('simulee ZOE');
      await expect(page.getByRole('table', { name: 'Sessions' }).locator('path[stroke*=fhr][d^=M]')).toBeAttached();
      await expectAccessible(page);
      await page.getByRole('link', { name: 'Zoë Simulée', exact: true }).click();
      await expect(page.getByRole('table', { name: 'Audit trail' })).toContainText('Exported a session');
      await press('Erase patient');
      await page.getByLabel('I understand').check();
      await press('Erase for good');
      await expect(page.getByText('No patients yet')).toBeVisible();
    });
  } finally {
    emulator.kill();
    await pty.unplug();
  }
});

test('a recording made at once is filed later, moved, binned and restored', async ({ served: page }) => {
  const press = (name: string | RegExp) => page.getByRole('button', { name }).last().click();
  async function fileUnderNew(name: string) {
    await page.getByRole('dialog').getByRole('searchbox').fill(name);
    await press('Add a patient');
    await press('Add patient');
  }

  await page.getByRole('link', { name: 'Record', exact: true }).click();
  await press('Record at once');
  await page.getByLabel('Simulator').check();
  await press('Connect');
  await press('Choose the patient');
  await fileUnderNew('Simulated A');
  await press('Simulated A');
  await fileUnderNew(`Simulated B${' with a long name'.repeat(10)}`);
  await expect(page.getByRole('button', { name: /^Simulated B/ })).toBeVisible();
  await expect(page.getByRole('button', { name: 'Stop', exact: true })).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole('timer')).toHaveText(/[1-9]/);
  await press('Stop');
  await press('Stop recording');
  await expect(page.getByRole('link', { name: 'Visit', exact: true })).toBeVisible();

  await page.getByRole('link', { name: 'Archive', exact: true }).click();
  await expect(page.getByRole('table')).toContainText('Simulated B');
  await expect(page.getByText('Simulated', { exact: true })).toBeVisible();
  await press(/to the bin$/);
  await expect(page.getByText('No sessions yet')).toBeVisible();
  await page.getByRole('radio', { name: 'Bin' }).click();
  await press(/^Restore/);
  await expect(page.getByText('The bin is empty')).toBeVisible();
  await page.getByRole('radio', { name: 'Audit trail' }).click();
  await expect(page.getByRole('row', { name: /Took a session from a patient/ })).toContainText('Simulated A');
  await expectAccessible(page);
});
