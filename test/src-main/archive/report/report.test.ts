import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { DEFAULT_PAPER } from '../../../../src-dsp/strip/paper.ts';
import { reportFile } from '../../../../src-main/archive/report/report.ts';
import { runCli } from '../../../support/cli.ts';
import { ctgSession } from '../../../support/ctg-session.ts';
import { during, healthy } from '../../../support/traces.ts';
import { tempDir } from '../../../support/temp-dir.ts';
import { testWorkstation } from '../../../support/workstation.ts';

const hasPoppler = !spawnSync('pdftotext', ['-v']).error;
if (!hasPoppler) {
  if (process.env.PINARD_REQUIRE_DATA) throw new Error('poppler-utils is missing.');
  console.warn('Skipping what reads the PDF back: poppler-utils is absent.');
}

const poppler = (tool, ...args) => execFileSync(tool, args, { encoding: 'utf8', maxBuffer: 1e8 });
const pagesOf = (pdf) => poppler('pdftotext', pdf, '-').split('\f').slice(0, -1);

/** Half an hour at 120 bpm, with one minute at 140 from the third. */
function steppedTrace() {
  const file = path.join(tempDir(), 'step.csv');
  const rows = Array.from({ length: 7200 }, (_, i) => `${i / 4},${i >= 480 && i < 720 ? 140 : 120}`);
  writeFileSync(file, ['time (s),FHR (bpm)', ...rows].join('\n'));
  return file;
}

/** The fetal trace of a page, known by its line's width, in millimetres, as an independent reader sees it. */
function fetalTrace(pdf, page) {
  const svg = poppler('pdftocairo', '-svg', '-f', page, '-l', page, pdf, '-');
  expect(svg).not.toContain('<image');
  const strokes = svg.match(/<path[^>]*stroke-width(="|:)0\.6\b[^>]*>/g).sort((a, b) => b.length - a.length);
  const scale = Math.abs(Number(/matrix\(([-\d.]+)/.exec(strokes[0])[1])) * (25.4 / 72);
  return [...strokes[0].matchAll(/[ML] ([-\d.]+) ([-\d.]+)/g)].map(([, x, y]) => ({ x: x * scale, y: y * scale }));
}

describe.skipIf(!hasPoppler)('the report', () => {
  it.each([
    { page: 'a4', size: '841.89 x 595.28', cmPerMinute: 1, scale: '50-210', minuteMm: 10, stepMm: 10, pages: 3 },
    { page: 'letter', size: '792 x 612', cmPerMinute: 3, scale: '30-240', minuteMm: 30, stepMm: 20 / 3, pages: 5 },
  ])(
    'on $page at $cmPerMinute cm/min draws a minute as $minuteMm mm',
    async ({ page, cmPerMinute, scale, ...expected }) => {
      const pdf = path.join(tempDir(), 'report.pdf');
      await reportFile(steppedTrace(), pdf, { page, paper: { cmPerMinute, scale } });
      expect(poppler('pdfinfo', pdf)).toContain(expected.size);
      expect(pagesOf(pdf)).toHaveLength(expected.pages);
      const line = fetalTrace(pdf, '2');
      const isRaised = ({ y }) => Math.abs(y - line[0].y) > 1;
      const [up, down] = [line.findIndex(isRaised), line.findLastIndex(isRaised) + 1];
      expect(line[down].x - line[up].x).toBeCloseTo(expected.minuteMm, 1);
      expect(Math.abs(line[up].y - line[0].y)).toBeCloseTo(expected.stepMm, 1);
    },
  );

  it('gives each twin a summary, the worse one first, and marks the offset', async () => {
    const [file, pdf] = ['twins.csv', 'twins.pdf'].map((name) => path.join(tempDir(), name));
    const rows = Array.from({ length: 6000 }, (_, i) => `${i / 4},${healthy(i / 4)},${healthy(i / 4) - 45}`);
    writeFileSync(file, ['time (s),FHR1 (bpm),FHR2 (bpm)', ...rows].join('\n'));
    await reportFile(file, pdf, { page: 'a4', paper: { ...DEFAULT_PAPER, hasTwinOffset: true } });
    const pages = pagesOf(pdf);
    expect(pages[0]).toMatch(/summary of FHR2[^]*Pathological/);
    expect(pages[1]).toMatch(/summary of FHR1[^]*by the worse of the two: pathological/);
    expect(pages[2]).toContain('FHR2 drawn 20 bpm high');
  });

  it('names the patient on every sheet in any alphabet, and lists the marks', async () => {
    const workstation = testWorkstation();
    const { id } = await workstation.call('sessions.simulate', { seconds: 30 });
    const words = ['Nguyễn', 'Łucja', 'Иванова', '王秀英', '김민지', 'शर्मा', 'الزهراء', 'כהן'];
    const details = { name: words.join(' '), hospitalId: 'SIM-1', dueDate: null, presentation: null };
    const patient = await workstation.call('patients.add', details);
    await workstation.call('archive.file', { id, patientId: patient.id });
    await workstation.call('marks.add', { id, kind: 'note', text: '(a) \\ Tj <b> 😀', seconds: 12 });
    const target = path.join(tempDir(), 'report');
    const request = { id, target: workstation.services.files.grant(target), page: 'a4', paper: DEFAULT_PAPER };
    const { warnings } = await workstation.call('report.write', request);

    const pages = pagesOf(`${target}.pdf`);
    expect(pages).toHaveLength(3);
    pages.forEach((text, p) => {
      for (const word of [...words, 'SIM-1', `Page ${p + 1} of 3`]) expect(text).toContain(word);
    });
    expect(pages[0]).toMatch(/Not enough signal[^]*not a certified medical device/);
    expect(pages[2]).toContain('(a) \\ Tj <b> [U+1F600]');
    expect(warnings).toEqual([expect.stringContaining('No font has 1')]);
    // Every font is embedded.
    for (const font of poppler('pdffonts', `${target}.pdf`).trim().split('\n').slice(2))
      expect(font).toMatch(/ yes +yes +yes /);
  });
});

describe.skipIf(!hasPoppler)("the report's verdict", () => {
  it('has its cautions, the signature and the addenda', async () => {
    const workstation = testWorkstation();
    const { call, services } = workstation;
    const id = await ctgSession(
      workstation,
      25,
      during(600, 700, () => 67),
    );
    const patient = await call('patients.add', { name: 'Simulated', birthDate: '1990-05-04' });
    await call('archive.file', { id, patientId: patient.id });
    await call('reading.sign', { id, name: 'Signer', verdict: 'suspicious', plan: 'Scan\ntoday' });
    await call('reading.change', { id, change: { action: 'retype', type: 'late', start: 600, end: 700 } });
    const target = path.join(tempDir(), 'report.pdf');
    await call('report.write', { id, target: services.files.grant(target), page: 'a4', paper: DEFAULT_PAPER });
    const [summary, signed] = pagesOf(target);
    for (const words of [
      'Born 4 May 1990',
      'Caution: Abrupt rate change',
      'Signed as suspicious by Signer',
      '100 % usable',
    ]) {
      expect(summary).toContain(words);
    }
    expect(signed).toMatch(/Plan: Scan\s+today[^]*Addendum. Deceleration retyped as late/);
  });

  it('is a non-stress test where the weeks are given', async () => {
    const pdf = path.join(tempDir(), 'report.pdf');
    await runCli('report', steppedTrace(), pdf, '--weeks', '31+6');
    expect(pagesOf(pdf)[0]).toMatch(/Non-stress test:\s+Incomplete[^]*10 bpm for 10 s counts at 31\+6 weeks/);
    expect(pagesOf(pdf).join()).not.toContain('FIGO');
  });
});

describe('pinard report', () => {
  it('writes a PDF of a file, and replaces nothing unasked', async () => {
    const [file, pdf] = [steppedTrace(), path.join(tempDir(), 'report.pdf')];
    expect(await runCli('report', file, pdf, '--speed', '2', '--to', '5:00')).toMatchObject({
      code: 0,
      stdout: `${pdf}\n`,
    });
    expect(readFileSync(pdf, 'latin1')).toMatch(/^%PDF[^]*\/PrintScaling \/None/);
    await expect(reportFile(file, pdf, { page: 'a4', paper: DEFAULT_PAPER })).rejects.toThrow(/already exists/);
  });

  it('refuses an unknown session in one line, and leaves no file', async () => {
    const pdf = path.join(tempDir(), 'report.pdf');
    const { code, stderr } = await runCli('report', 'nosuchid', pdf);
    expect([code, stderr.trim().split('\n').length, existsSync(pdf)]).toEqual([1, 1, false]);
  });
});
