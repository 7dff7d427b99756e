import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { dip, healthy } from '../support/traces.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

const SLOW = { timeout: 90_000 };

test('a reading is corrected, signed, printed and found in the archive', async ({ launch, tempDir }) => {
  const file = path.join(tempDir, 'fall.csv');
  const fhr = (t) => healthy(t) - dip(600, 12, 380, 12, 45)(t);
  const rows = Array.from({ length: 240 * 60 }, (_, i) => `${i / 4},${fhr(i / 4).toFixed(2)}`);
  writeFileSync(file, ['time (s),FHR (bpm)', ...rows].join('\n'));
  const { page, app } = await launch(file);
  await page.getByRole('link', { name: 'Reading' }).click(SLOW);
  const verdict = page.getByRole('region', { name: 'FIGO summary' });
  await expect(verdict).toContainText(/worst\s*Pathological.*Latest\s*Normal/s, SLOW);

  await page.getByRole('button', { name: /^Correct the event at/ }).click();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Dismiss event' }).click();
  await expect(verdict).toContainText(/worst\s*Normal.*own reading: pathological/s);
  await verdict.getByRole('checkbox').check();
  await expect(verdict).toContainText(/worst\s*Pathological/);

  await page.getByRole('button', { name: 'Sign…' }).click();
  await page.getByRole('button', { name: /^Undo: Deceleration dismissed/ }).click();
  await page.getByLabel('Plan', { exact: true }).fill('Review in <30 min');
  await page.getByLabel('Your name').fill('Simulated signer');
  await page.getByRole('button', { name: 'Sign', exact: true }).click();
  await expect(page.getByText('Choose your verdict.')).toBeVisible();
  await page.getByRole('radio', { name: 'Suspicious' }).check();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Sign', exact: true }).click();
  await expect(verdict).toContainText('Signed as suspicious by Simulated signer');

  await page.getByRole('slider', { name: 'CTG strip' }).hover({ position: { x: 100, y: 100 } });
  await page.keyboard.down('Shift');
  await page.mouse.down();
  await page.getByRole('slider', { name: 'CTG strip' }).hover({ position: { x: 200, y: 100 } });
  await page.mouse.up();
  await page.keyboard.up('Shift');
  await page.getByRole('dialog').getByRole('button', { name: 'Mark', exact: true }).click();
  await expect(verdict).toContainText('changed since');
  await page.getByRole('button', { name: 'Addendum…' }).click();
  await expect(page.getByRole('dialog')).toContainText('Addendum. Marked as artefact');
  await page.keyboard.press('Escape');

  // The system's dialog cannot be driven, so the window that would print makes a PDF of itself instead.
  const printed = app.evaluate(({ app }) => {
    return new Promise<string>((resolve) =>
      app.once('web-contents-created', (_, contents) => {
        contents.print = async (_, done) => {
          resolve((await contents.printToPDF({ preferCSSPageSize: true })).toString('latin1'));
          done(true, '');
        };
      }),
    );
  });
  await page.getByRole('button', { name: 'Report' }).click();
  await page.getByRole('button', { name: 'Print…' }).click();
  // The summary, the interpretation, and an hour of strip.
  expect((await printed).match(/\/MediaBox \[0 0 84[12][\d.]* 59[45][\d.]*\]/g)).toHaveLength(5);

  await page.getByRole('link', { name: 'Archive' }).click();
  await expect(page.getByRole('table')).toContainText(/Suspicious\s*Read as pathological. Signed by Simulated signer/);
  await expectAccessible(page);
  await page.getByLabel('Signature').selectOption('Not signed');
  await expect(page.getByText('No session matches')).toBeVisible();
});

test('an antenatal visit counts accelerations live, and takes vital signs by one key', async ({
  desktop: { page },
}) => {
  await page.getByRole('link', { name: 'Record', exact: true }).click();
  await page.getByRole('radio', { name: 'Antenatal' }).check();
  await page.evaluate(() =>
    window.pinard.send({ route: 'recording.connect', input: { device: 'simulator', scenario: 'ectopics' } }),
  );
  await page.getByRole('link', { name: 'Monitor', exact: true }).click();
  await page.getByRole('button', { name: 'Start recording' }).click(SLOW);
  await expect(page.getByRole('region', { name: 'Reading' })).toContainText('0 of 2 accelerations, 0 min', SLOW);

  await page.keyboard.press('v');
  await expect(page.getByLabel('Systolic')).toBeFocused();
  await page.keyboard.type('128/84');
  await page.keyboard.press('Tab');
  await page.keyboard.type('88');
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('region', { name: 'Log' })).toContainText('BP 128/84, pulse 88');
  await expect(page.getByRole('list', { name: 'Cautions' })).toContainText('Irregular rhythm', SLOW);
});

test('a browser prints the report from a frame of its own', async ({ served }) => {
  await served.getByRole('button', { name: 'Try a simulated patient' }).click();
  await served.evaluate(() => {
    new MutationObserver(() => {
      const view = document.querySelector('iframe')?.contentWindow;
      if (view)
        view.print = () =>
          (document.title = `${view.document.images.length} sheets, ${view.document.images[0].width} px`);
    }).observe(document.body, { childList: true });
  });
  await served.getByRole('button', { name: 'Report' }).click(SLOW);
  await served.getByRole('button', { name: 'Print…' }).click();
  // A4 is 297 mm wide, at 96 px to the inch.
  await expect(served).toHaveTitle(/^\d sheets, 112[23] px$/, SLOW);
});
