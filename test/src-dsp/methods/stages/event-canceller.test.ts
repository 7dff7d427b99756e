import { expect, test } from 'vitest';
import { cancelSynchronously } from '../../../../src-dsp/methods/stages/event-canceller.ts';
import { subtractTemplate } from '../../../../src-dsp/methods/stages/template.ts';
import { overlapSimulation } from '../overlap.ts';
import { rms, stillMother } from '../support.ts';

const { lead, maternal, overlapped, lone, errorOver } = await overlapSimulation(60);
const toSamples = (beats: number[]) => beats.map((beat) => Math.round(1000 * beat));

test('ESC preserves fetal beats, also those that overlap a maternal one', () => {
  const residual = cancelSynchronously(lead, toSamples(maternal), 15);
  expect(overlapped.length).toBeGreaterThan(10);
  expect(errorOver(residual, lone)).toBeLessThan(0.25);
  expect(errorOver(residual, overlapped)).toBeLessThan(0.4);
});

test('sliding mends beats marked a few milliseconds off', () => {
  const jittered = toSamples(maternal).map((beat, b) => beat + (b % 5) - 2);
  const error = (slide: number) => errorOver(cancelSynchronously(lead, jittered, slide), overlapped);
  expect(error(15)).toBeLessThan(error(0) / 2);
});

test('ESC leaves no step at the borders of the cycles', async () => {
  const mother = await stillMother(300, 20);
  const residual = cancelSynchronously(
    mother.samples.map((value, i) => value + i),
    toSamples(mother.beats),
    15,
  ).subarray(2000, -2000);
  expect(Math.max(...residual.subarray(1).map((value, i) => Math.abs(value - residual[i])))).toBeLessThan(3);
});

test('template subtraction takes 26 dB off a mother whose size swings by a fifth', async () => {
  const { samples: still, beats } = await stillMother(300, 30);
  const samples = still.map((value, i) => value * (1 + 0.2 * Math.sin(i / 2000)));
  expect(rms(subtractTemplate(samples, toSamples(beats), 30).subarray(2000, -2000)) / rms(samples)).toBeLessThan(0.05);
});
