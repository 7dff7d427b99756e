import { expect, test } from 'vitest';
import { adaptiveThreshold, qrsEnergy } from '../../../../src-dsp/methods/stages/pan-tompkins.ts';
import { whiteNoise } from '../support.ts';

const beats = Array.from({ length: 60 }, (_, b) => 300 + 450 * b);
function detect(heightOf: (beat: number) => number) {
  const samples = whiteNoise(27_500, 0.001);
  beats.forEach((beat, b) => {
    for (let k = -60; k <= 60; k++) samples[beat + k] += heightOf(b) * Math.exp(-((k / 20) ** 2)) * Math.cos(k / 4);
  });
  // To the nearest 10 ms, where the filters' delays would add up to 50.
  return adaptiveThreshold(qrsEnergy(samples, 75), 'fetal').map((beat) => 10 * Math.round(beat / 10));
}

test('beats carry no delay', () => {
  expect(detect(() => 1)).toEqual(beats);
});

test('the threshold follows beats that fade to a tenth', () => {
  expect(detect((b) => 0.1 ** (b / 60))).toEqual(beats);
});

test('a small beat is found by searching back', () => {
  expect(detect((b) => (b === 30 ? 0.5 : 1))).toEqual(beats);
});

test('an artefact costs a few beats, not the rest of the record', () => {
  expect(detect((b) => (b === 20 ? 100 : 1)).slice(-33)).toEqual(beats.slice(-33));
});
