import type { Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beatSet } from '../../src-dsp/model/mark.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { writeRecording } from '../../src-main/formats/write-recording.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Its reference stops half-way. */
async function writeRecord(folder: string, name: string, seed: number) {
  const patient = simulate({ seconds: 30, rateHz: 500, seed });
  const times = patient.truth.fetal.map(({ seconds }) => seconds).filter((seconds) => seconds < 15);
  await writeRecording(path.join(folder, `${name}.hea`), { ...patient, markSets: [beatSet('fetal', times)] });
}

test('two people annotate a folder blind, and its reference is adjudicated, exported and ranked on', async ({
  desktop,
  tempDir,
}) => {
  const { page, app } = desktop;
  const source = path.join(tempDir, 'source');
  await writeRecord(source, 'a01', 1);
  await writeRecord(source, 'a02', 2);
  const state = page.getByTestId('record-state');
  const status = page.getByTestId('status');
  const setNames = page.getByLabel('Set', { exact: true }).locator('option');

  async function openFirstAs(name: string) {
    await page.evaluate((name) => window.pinard.send({ route: 'app.setOperator', input: { name } }), name);
    await page.getByRole('link', { name: 'Studies' }).click();
    await page.getByRole('link', { name: 'Term' }).click();
    await expect(page.getByRole('columnheader', { name: `${name} (you)` })).toBeVisible();
    await press(page, 'q');
    await expect(state).toContainText('r001');
    await expect(setNames).toHaveText(['Pinard']);
    await expect(page.getByTestId('beat-count')).toContainText('fetal beats');
  }

  await page.getByRole('link', { name: 'Studies' }).click();
  await page.getByRole('button', { name: 'New study' }).click();
  await page.getByLabel('Name', { exact: true }).fill('Term');
  await page.getByLabel('Annotators').fill('Ana\nBen');
  await desktop.willOpen(source);
  await page.getByRole('button', { name: 'Choose a folder' }).click();
  await expect(page.getByRole('dialog').getByText('source', { exact: true })).toBeVisible();
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Make the study' }).click();
  await expect(page.getByRole('row', { name: /r002 a02.*doubt/ })).toBeVisible({ timeout: 60_000 });

  await openFirstAs('Ana');
  await press(page, 'PageDown', 'ArrowRight', 'd', 'Shift+F');
  await expect(page.getByRole('dialog')).toContainText('0 % reviewed');
  await page.getByRole('button', { name: 'Mark final anyway' }).click();
  await expect(page.getByText('Waiting for Ben.')).toBeVisible();
  await press(page, 'q');
  await expect(state).toHaveText('r002 · Not started');

  await openFirstAs('Ben');
  await press(page, 'PageDown', 'PageDown', 'ArrowRight', 'd', 'Control+a', 'Space', 'Shift+F');
  await expect(page.getByRole('dialog')).toContainText('none can be reopened');
  await page.getByRole('button', { name: 'Mark final' }).click();
  await expect(setNames).toHaveText(['Ben', 'Ana', 'Reference (fqrs)', 'Pinard']);
  await page.getByLabel('Compare with').selectOption({ label: 'Reference (fqrs)' });
  await expect(page.getByTestId('unscored')).toContainText(/3\d beats not scored/);
  await page.getByLabel('Compare with').selectOption('');

  await page.getByRole('button', { name: 'Adjudicate' }).click();
  await expect(page.getByTestId('open-disputes')).toHaveText('2 open disagreements');
  await expect(page.getByRole('button', { name: /Ana no beat/ })).toBeVisible();
  await expectAccessible(page);
  await press(page, '2', '1');
  await expect(status).toContainText('No disagreement is left');
  await press(page, 'Control+a', 'Space', 'Shift+F');
  await expect(state).toHaveText('r001 · Done');

  await page.getByRole('link', { name: 'Term' }).click();
  await expect(page.getByTestId('agreement-fetal')).toHaveText(/^98\.\d %$/);
  await expectAccessible(page);
  const target = path.join(tempDir, 'published');
  await app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async (_, options) => (
      (globalThis.offered = options.defaultPath),
      { canceled: false, filePath }
    );
  }, target);
  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('button', { name: 'Export 1 record' }).click();
  await expect(page.getByText(/^Saved/)).toBeVisible();
  expect(await app.evaluate(() => globalThis.offered)).not.toContain(tempDir);
  expect(readFileSync(path.join(target, 'README'), 'utf8')).toContain('Disagreements: 2');

  await page.getByRole('link', { name: 'Rank methods' }).click();
  await page.getByRole('button', { name: 'None' }).click();
  await page.getByRole('radiogroup', { name: 'Tool' }).getByText('Filter designer').click();
  await page.getByRole('button', { name: 'Use Parks-McClellan as the fetal filter' }).click();
  await page.getByRole('button', { name: 'Rank 1 method' }).click();
  await expect(page.getByRole('region', { name: 'Ranking' })).toContainText('designed fetalDesign=remez', {
    timeout: 60_000,
  });
  await expectAccessible(page);

  await desktop.willOpen(path.join(source, 'a01.hea'));
  await press(page, 'Control+o');
  await page.getByRole('button', { name: 'Open the stored session' }).click();
  await page.getByRole('link', { name: 'Editor' }).click();
  await expect(state).toHaveText('r001 · Done');
});
