import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beatSet } from '../../src-dsp/model/mark.ts';
import { simulate } from '../../src-dsp/simulation/simulate.ts';
import { writeRecording } from '../../src-main/formats/write-recording.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

test('a researcher ranks methods, looks into one, keeps it, and designs a filter', async ({ launch, tempDir }) => {
  const record = path.join(tempDir, 'simulated.hea');
  const simulation = simulate({ seconds: 30 });
  const markSets = [
    beatSet(
      'fetal',
      simulation.truth.fetal.map(({ seconds }) => seconds),
    ),
  ];
  await writeRecording(record, { ...simulation, markSets });
  const desktop = await launch(record);
  const { page } = desktop;

  async function saved(name: string, button: string) {
    await desktop.willSaveAs(path.join(tempDir, name));
    await page.getByRole('button', { name: button }).click();
    await expect(page.getByText(`Saved ${name}`)).toBeVisible();
    return readFileSync(path.join(tempDir, name));
  }

  await page.getByRole('navigation', { name: 'Views of this session' }).getByRole('link', { name: 'Lab' }).click();
  await expect(page.getByText('no signal-quality gate')).toBeVisible();
  await expect(page.getByRole('checkbox', { name: 'lms needs a chest lead', exact: true })).toBeDisabled();
  await page.getByRole('button', { name: 'None' }).click();
  await page.getByRole('checkbox', { name: /^lpst3/ }).check();
  await page.getByRole('button', { name: 'Parameters of ts-jade' }).click();
  await page.getByLabel('Band from, Hz').fill('12');
  await page.keyboard.press('Tab');
  await page.getByRole('button', { name: 'Run 2 methods' }).click();

  const rows = page.getByRole('region', { name: 'Ranking' }).locator('tbody tr');
  await expect(rows).toHaveText([/ts-jade\s+lowHz=12/, /lpst3/]);
  expect(Number(await rows.first().getByRole('cell').nth(3).textContent())).toBeGreaterThan(95);
  await rows.first().click();
  await expect(page.getByText(/Within ±10 bpm for (9\d|100)/)).toBeVisible();
  expect(String(await saved('ranking.csv', 'Save as CSV'))).toMatch(/^Method,Beats,Se %.*\nts-jade,.*lowHz=12/);

  await page.getByRole('radio', { name: 'Agreement' }).check();
  await expect(page.getByRole('region', { name: 'Bland-Altman' }).locator('canvas')).toBeVisible();
  expect(String((await saved('plot.png', 'Save Bland-Altman as an image')).subarray(1, 4))).toBe('PNG');
  await page.getByRole('radio', { name: 'Stages' }).check();
  await expect(page.getByRole('button', { name: '4. JADE' })).toHaveAttribute('aria-pressed', 'true');
  await expectAccessible(page);
  await page.getByRole('button', { name: 'Keep as an annotation set' }).click();
  await expect(page.getByRole('option', { name: 'Lab: ts-jade' })).toBeAttached();

  await page.getByRole('radio', { name: 'Methods' }).press('ArrowRight');
  const figures = page.getByRole('region', { name: 'Measured response' });
  await expect(figures.getByRole('row', { name: /Parks-McClellan/ })).toContainText('25.0');
  const edge = page.getByRole('slider', { name: 'Stop below' });
  await edge.hover();
  await page.mouse.down();
  await page.mouse.move(((await edge.boundingBox())?.x ?? 0) - 60, 300);
  await page.mouse.up();
  expect(Number(await edge.getAttribute('aria-valuenow'))).toBeLessThan(34);
  await page.getByRole('slider', { name: 'Pass to' }).press('ArrowLeft');
  await expect(figures.getByRole('row', { name: /LPST III/ })).toContainText('36, 47.9, 49');
  await expectAccessible(page);
  expect(
    String(await saved('taps.csv', 'Save the taps of LPST III'))
      .trim()
      .split('\n'),
  ).toHaveLength(1001);
  await page.getByRole('radio', { name: 'Preview' }).check();
  await expect(page.getByRole('img', { name: /^Preview/ })).toBeVisible();
});
