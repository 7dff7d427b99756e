import { expect, test } from '@playwright/test';
import path from 'node:path';
import { buildLibrary } from '../support/library.ts';

test("the library's computing part runs in a page, with no bundler", async ({ page }, testInfo) => {
  const dir = testInfo.outputPath('library');
  await buildLibrary(dir);
  await page.route('**/*', (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(
      pathname === '/' ? { contentType: 'text/html', body: '' } : { path: path.join(dir, pathname) },
    );
  });
  await page.goto('http://library.test/');

  const found = await page.evaluate(async (entry) => {
    const { detectBeats, readCtg, readSignals, scoreBeats, simulate } = await import(entry);
    const patient = simulate({ seconds: 20, rateHz: 500 });
    const leads = await readSignals(patient);
    const truth = patient.truth.fetal.map(({ seconds }) => seconds);
    return {
      f1: scoreBeats(truth, (await detectBeats(leads, 500)).fetal).f1,
      byMethod: (await detectBeats(leads, 500, { method: 'ica2' })).maternal.length,
      bpm: (await readCtg({ fhr: new Float32Array(2400).fill(140) })).summary.medianFhrBpm,
    };
  }, '/browser.js');
  expect(found.f1).toBeGreaterThan(95);
  expect(found.byMethod).toBeGreaterThan(15);
  expect(found.bpm).toBe(140);
});
