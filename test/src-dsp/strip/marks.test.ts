import { describe, expect, it } from 'vitest';
import { drawMarks } from '../../../src-dsp/strip/marks.ts';
import { DEFAULT_PAPER, layPaper } from '../../../src-dsp/strip/paper.ts';
import { Sheet } from '../../../src-dsp/strip/sheet.ts';

function written(marks) {
  const words = [];
  const pen = { stroke() {}, fill() {}, write: (text) => words.push(text), measure: (text) => 4 * text.length };
  const layout = layPaper({ paper: DEFAULT_PAPER, hasUc: true, textSize: 8, unitsPerMm: 3 });
  drawMarks(new Sheet(pen, layout, { start: 0, end: 1500 }, 0.4), marks, []);
  return words;
}

describe('crowded marks', () => {
  const technical = Array.from({ length: 6 }, (_, k) => ({ seconds: 300 + k, label: 'Lead off', alarm: 'technical' }));

  it('give room to clinical alarms, then to what staff noted, and count the rest', () => {
    const later = [
      { seconds: 310, label: 'BP 150/100' },
      { seconds: 312, label: 'Fetal heart rate low', alarm: 'clinical' },
    ];
    expect(written([...technical, ...later])).toEqual(['Fetal heart rate low', 'BP 150/100', 'Lead off', '+5 more']);
  });

  it('count a recurring alarm, so that its words leave the trace in sight', () => {
    const low = (seconds) => ({ seconds, label: 'Fetal heart rate low', alarm: 'clinical' });
    expect(written([60, 90, 120, 900].map(low))).toEqual(['Fetal heart rate low ×3', 'Fetal heart rate low']);
  });

  it('are never dropped, however many there are', () => {
    const marks = Array.from({ length: 400 }, (_, k) => ({ seconds: (k * 37) % 1500, label: 'Fetal movement' }));
    const counts = written(marks).map((text) => Number(/^\+(\d+) more$/.exec(text)?.[1] ?? 1));
    expect(counts.reduce((sum, count) => sum + count)).toBe(400);
  });
});
