// Makes the pictures of docs/guide.md from simulated patients, in the real window:
//   xvfb-run -a -s '-screen 0 1920x1200x24' node test/pictures/guide.ts
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { chromium, expect as strictExpect, type Locator, type Page } from '@playwright/test';
import config from '../../playwright.config.ts';
import { openServices } from '../../src-main/app/services.ts';
import { Workstation } from '../../src-main/app/workstation.ts';
import buildIfStale, { PROJECT_DIR } from '../support/build.ts';
import { launchDesktop } from '../support/desktop.ts';

const PICTURES_DIR = path.join(PROJECT_DIR, 'docs/pictures');
const DAY_MS = 86_400_000;
/** Enough paper to be worth a picture. */
const RECORDED = /Recording 21:/;
const SPEED = 6;
const PATIENTS = [
  { name: 'Simulated patient C', scenario: 'variable-decelerations', dueInDays: -3, presentation: 'cephalic' },
  { name: 'Simulated patient B', scenario: 'reduced-variability', dueInDays: 30, presentation: 'breech' },
  { name: 'Simulated patient A', scenario: 'normal', dueInDays: 12, presentation: 'cephalic' },
] as const;

/** The first bed is the visit's. */
const OTHER_BEDS = ['late-decelerations', 'sinusoidal', 'twins'];

const expect = strictExpect.configure({ timeout: 90_000 });
async function shoot(subject: Page | Locator, name: string) {
  // Or the last button pressed would show as pointed at.
  if ('mouse' in subject) await subject.mouse.move(0, 0);
  await subject.screenshot({ path: path.join(PICTURES_DIR, `guide-${name}.png`) });
}

async function fillArchive(dataDir: string) {
  const services = openServices(dataDir);
  const { call } = new Workstation(services);
  await call('app.setOperator', { name: 'Demo' });
  for (const [seed, { name, scenario, dueInDays, presentation }] of PATIENTS.entries()) {
    const dueDate = new Date(Date.now() + dueInDays * DAY_MS).toISOString().slice(0, 10);
    const patient = await call('patients.add', { name, hospitalId: `SIM-00${3 - seed}`, dueDate, presentation });
    const { id } = await call('sessions.simulate', { scenario, seed });
    await call('archive.file', { id, patientId: patient.id });
    await services.analyst.finished(id);
  }
  await services.close();
}

async function startOtherBeds(page: Page) {
  const call = async (route: string, input: object) =>
    (await page.evaluate((request) => window.pinard.send(request), { route, input })).value;
  for (const [b, scenario] of OTHER_BEDS.entries()) {
    const { id: bedId } = await call('beds.add', { label: `Bed ${b + 2}` });
    const fetuses = scenario === 'twins' ? 2 : 1;
    await call('recording.connect', { bedId, device: 'simulator', scenario, fetuses, speed: SPEED, seed: b + 2 });
    await expect.poll(() => call('recording.status', { bedId })).toMatchObject({ phase: 'preview' });
    await call('recording.start', { bedId });
  }
}

async function walkThroughVisit(page: Page, phone: Page) {
  const press = (name: string | RegExp) => page.getByRole('button', { name }).last().click();
  await page.getByRole('link', { name: 'Archive' }).first().click();
  await expect(page.locator('tbody path[stroke*=fhr]')).toHaveCount(PATIENTS.length);
  await shoot(page, 'archive');

  await page.getByRole('link', { name: 'Record', exact: true }).click();
  await press('Simulated patient A');
  // The device picker offers only real time.
  await page.evaluate((input) => window.pinard.send({ route: 'recording.connect', input }), {
    device: 'simulator',
    speed: SPEED,
  });
  for (const [tried, scheme] of ['hexagon-i', 'five-electrodes'].entries()) {
    await page.getByLabel('Electrode scheme').selectOption(scheme);
    await press('Try this scheme');
    await expect(page.getByRole('list', { name: 'Schemes tried' }).getByRole('listitem')).toHaveCount(tried + 1);
  }
  await shoot(page, 'placement');

  await press('Start recording');
  await startOtherBeds(page);
  await expect(page.getByRole('timer')).toHaveText(/Recording 6:/);
  await press('Fetal movement');
  await expect(page.getByRole('timer')).toHaveText(/Recording 13:/);
  await press('Position change');
  await expect(page.getByRole('timer')).toHaveText(RECORDED, { timeout: 240_000 });
  await shoot(page, 'monitor');

  await press('Share this monitor');
  await page.getByLabel('Network').selectOption('127.0.0.1');
  await press('Start sharing');
  await phone.goto(await page.getByLabel('Link', { exact: true }).inputValue());
  await expect(phone.getByTestId('fhr')).toHaveText(/\d/);
  await shoot(phone, 'phone');
  await shoot(page.getByRole('dialog'), 'share');

  await page.keyboard.press('Escape');
  await page.keyboard.press('Alt+0');
  await expect(page.getByText(/(Suspicious|Pathological) trace/).first()).toBeVisible();
  await shoot(page, 'ward');
}

buildIfStale();
mkdirSync(PICTURES_DIR, { recursive: true });
const dataDir = mkdtempSync(path.join(os.tmpdir(), 'pinard-pictures-'));
await fillArchive(dataDir);
const desktop = await launchDesktop(dataDir);
const browser = await chromium.launch(config.use?.launchOptions);
try {
  await desktop.resize(1366, 768);
  const phone = await browser.newPage({ viewport: { width: 390, height: 720 }, colorScheme: 'dark' });
  await walkThroughVisit(desktop.page, phone);
} finally {
  await browser.close();
  await desktop.close();
  rmSync(dataDir, { recursive: true, force: true });
}
