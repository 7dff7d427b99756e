import type { Page } from '@playwright/test';
import { unzipSync } from 'fflate';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beatSeconds } from '../../src-dsp/model/mark.ts';
import { openRecording } from '../../src-main/formats/open-recording.ts';
import { dataPath, hasSharedData } from '../support/shared-data.ts';
import { expect, expectAccessible, test } from './fixtures.ts';

const a03 = (extension: string) => dataPath('cinc2013', `a03.${extension}`);

/** Drops real files, as the system would. */
async function drop(page: Page, files: string[]) {
  await page.getByRole('button', { name: 'Open a file' }).waitFor();
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devtools.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
  }
}

async function exportAsWfdb(page: Page) {
  await page.getByRole('button', { name: 'Export' }).click();
  await page.getByRole('dialog').getByRole('checkbox').first().waitFor();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Export/ })
    .click();
  await expect(page.getByText(/^Saved /)).toBeVisible();
}

async function fetalBeats(file: string) {
  const { markSets } = await openRecording(file);
  const set = markSets.find(({ annotator }) => annotator === 'fqrs') ?? markSets.find(({ heart }) => heart === 'fetal');
  return beatSeconds(set?.marks ?? []);
}

/** The rate on show must be that of the reference beats around the cursor. */
async function expectReferenceRate(page: Page, reference: number[]) {
  await expect(page.getByTestId('fhr')).toHaveText(/^\d+$/);
  const [minutes, seconds] = (await page.getByText(/^At \d+:\d\d$/).innerText()).slice(3).split(':').map(Number);
  const near = reference.filter((beat) => Math.abs(beat - 60 * minutes - seconds) < 2);
  const bpm = (60 * (near.length - 1)) / (near[near.length - 1] - near[0]);
  expect(Math.abs(Number(await page.getByTestId('fhr').innerText()) - bpm)).toBeLessThan(5);
  return 60 * minutes + seconds;
}

test.describe('a real record', () => {
  test.skip(!hasSharedData, 'needs the public recordings');

  test('is opened, shown at its true rate, kept over a restart and exported', async ({ launch, tempDir }) => {
    const r01 = dataPath('adfecgdb', 'r01.edf');
    const reference = await fetalBeats(r01);
    let desktop = await launch();
    await desktop.willOpen(r01);
    await desktop.page.getByRole('button', { name: 'Open a file' }).click();
    await expectReferenceRate(desktop.page, reference);
    await expectAccessible(desktop.page);

    const range = desktop.page.getByTestId('leads-range');
    const before = await range.innerText();
    await desktop.page.getByRole('slider', { name: 'CTG strip' }).click({ position: { x: 120, y: 80 } });
    await expect(range).not.toHaveText(before);
    expect(await expectReferenceRate(desktop.page, reference)).toBeGreaterThan(20);
    await desktop.close();

    desktop = await launch();
    await desktop.page.getByRole('link', { name: /r01/ }).click();
    await expectReferenceRate(desktop.page, reference);
    const out = path.join(tempDir, 'out');
    mkdirSync(out);
    await desktop.willSaveAs(path.join(out, 'r01'));
    await exportAsWfdb(desktop.page);

    expect(readdirSync(out)).toEqual(expect.arrayContaining(['r01.dat', 'r01.fqrs', 'r01.hea', 'r01.mqrs']));
    const [original, exported] = await Promise.all([r01, path.join(out, 'r01.hea')].map((file) => openRecording(file)));
    const bytesOf = async (recording: typeof original) =>
      Buffer.concat((await recording.read(0, 300)).map((counts) => new Uint8Array(counts.slice().buffer)));
    expect((await bytesOf(exported)).equals(await bytesOf(original))).toBe(true);
    const found = await fetalBeats(path.join(out, 'r01.hea'));
    const hits = reference.filter((beat) => found.some((other) => Math.abs(other - beat) <= 0.05));
    expect((2 * hits.length) / (reference.length + found.length)).toBeGreaterThan(0.99);

    // CI runs this test on the packaged app too, where the report's fonts might be missing.
    const pdf = path.join(tempDir, 'r01.pdf');
    await desktop.willSaveAs(pdf);
    await desktop.clickMenu('report');
    await desktop.page.getByRole('button', { name: 'Save PDF' }).click();
    await expect.poll(() => existsSync(pdf)).toBe(true);
  });

  test('goes up from a browser, and comes down again byte for byte', async ({ served }) => {
    const chooser = served.waitForEvent('filechooser');
    await served.getByRole('button', { name: 'Open a file' }).click();
    await (await chooser).setFiles([a03('hea'), a03('dat')]);
    await expectReferenceRate(served, await fetalBeats(a03('hea')));

    const download = served.waitForEvent('download');
    await exportAsWfdb(served);
    const files = unzipSync(readFileSync(await (await download).path()));
    expect(Object.keys(files)).toEqual(['a03.dat', 'a03.fqrs', 'a03.hea', 'a03.mqrs']);
    expect(readFileSync(a03('dat')).equals(files['a03.dat'])).toBe(true);
  });

  test('can be dropped, and a foreign file gets one message and no session', async ({ desktop: { page }, tempDir }) => {
    const foreign = path.join(tempDir, 'letter.edf');
    writeFileSync(foreign, '%PDF-1.7\n');
    await drop(page, [foreign]);
    await expect(page.getByRole('dialog')).toContainText(/letter\.edf: .*PDF/);
    await page.getByRole('button', { name: 'Done' }).click();
    await expect(page.getByText('will be listed here')).toBeVisible();

    await drop(page, [a03('dat'), a03('hea')]);
    await expectReferenceRate(page, await fetalBeats(a03('hea')));
  });
});

test('a simulated patient gives a strip with no device and no file', async ({ served }) => {
  await served.getByRole('button', { name: 'Try a simulated patient' }).click();
  await expect(served.getByRole('slider', { name: 'CTG strip' })).toBeVisible();
  await expect(served.getByTestId('fhr')).toHaveText(/^1[1-6]\d$/);
  await expect(served.getByTestId('mhr')).toHaveText(/^[6-9]\d$/);
});
