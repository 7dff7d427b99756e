import { expect, it } from 'vitest';
import { drawStrip } from '../../../src-dsp/strip/draw-strip.ts';
import { DEFAULT_PAPER, layPaper } from '../../../src-dsp/strip/paper.ts';
import { Sheet } from '../../../src-dsp/strip/sheet.ts';
import { dip, readCourses } from '../../support/traces.ts';

function drawn(courses, hasTwinOffset = false) {
  const words = [];
  const lines = {};
  const pen = {
    stroke: (strokes, ink) => (lines[ink] ??= []).push(...strokes),
    fill() {},
    write: (text, x, y) => words.push({ text, x, y }),
    measure: (text) => 4 * text.length,
  };
  const layout = layPaper({ paper: { ...DEFAULT_PAPER, hasTwinOffset }, hasUc: false, textSize: 8, unitsPerMm: 3 });
  const sheet = new Sheet(pen, layout, { start: 0, end: 1500 }, 0.4);
  drawStrip(sheet, readCourses(25, courses), { marks: [] });
  const levelOf = (ink) => lines[ink].reduce((most, line) => (line.length > most.length ? line : most))[1];
  return { sheet, words, levelOf };
}

it('draws the second twin 20 bpm high only when asked to, and says so along its trace', () => {
  const courses = { fhr: () => 130, fhr2: () => 145 };
  const [plain, offset] = [drawn(courses), drawn(courses, true)];
  expect([plain.levelOf('fhr2'), offset.levelOf('fhr2'), offset.levelOf('fhr')]).toEqual(
    [145, 165, 130].map((bpm) => plain.sheet.rateY(bpm)),
  );
  expect(plain.words.filter(({ text }) => text.includes('+20'))).toEqual([]);
  expect(offset.words.filter(({ text }) => text === 'FHR2 +20').length).toBeGreaterThan(3);
});

it.each([20, 50, 65, 110])('never writes a twin’s name beside the mother, with a fall to her rate at %d s', (at) => {
  const fhr = (seconds) => 135 - dip(at, 15, 90, 15, 55)(seconds);
  const { sheet, words } = drawn({ fhr, fhr2: () => 155, mhr: () => 78 });
  const names = words.filter(({ text, y }) => text === 'FHR1' && y > sheet.layout.rateTop);
  expect(names.length).toBeGreaterThan(3);
  expect(names.filter(({ y }) => y > sheet.rateY(110))).toEqual([]);
});
