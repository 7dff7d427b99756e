import { describe, expect, test } from 'vitest';
import { resolveParameters } from '../../../src-dsp/methods/definition/parameters.ts';
import { loadMethod, METHOD_IDS } from '../../../src-dsp/methods/registry.ts';
import { type Lead, runBlock } from '../../../src-dsp/methods/run-block.ts';
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { filterCentred } from '../../../src-dsp/signal/convolution.ts';
import { designFilter } from '../../../src-dsp/signal/fir/design.ts';
import { cancellerSimulation, loneHeart, runMethod, simulatedLeads, whiteNoise } from './support.ts';

const SECONDS = 20;
const mother = await loneHeart('mother', 80, 200, SECONDS);
const fetus = await loneHeart('fetus', 139, 60, SECONDS);
const mixed = (label: string, ofMother: number, ofFetus: number, noise: number, seed: number): Lead => ({
  label,
  role: label === 'Chest' ? 'thoracic' : 'abdominal',
  samples: whiteNoise(1000 * SECONDS, noise, seed).map(
    (value, i) => value + ofMother * mother.samples[i] + ofFetus * fetus.samples[i],
  ),
});
const [onlyMother, both, noisy, chest] = [
  mixed('Mother', 1, 0, 1, 1),
  mixed('Both', 0.7, 1, 1, 2),
  mixed('Noise', 0.2, 0, 20, 3),
  mixed('Chest', 5, 0, 1, 4),
];
const f1 = (truth: number[], found: number[]) => scoreBeats(truth, found).f1;

async function stagesOf(id: string, leads: Lead[], parameters = {}) {
  const method = await loadMethod(id);
  return runBlock(method, leads, resolveParameters(id, method, parameters)).stages;
}

describe.each(METHOD_IDS)('%s', (id) => {
  test('finds both hearts where one lead in four shows the fetus, and does so again', async () => {
    const leads = [onlyMother, noisy, both, chest];
    const found = await runMethod(id, leads);
    expect(f1(mother.beats, found.maternal)).toBeGreaterThan(97);
    if (id === 'kaiser-mhr') expect(found.fetal).toEqual([]);
    else expect(f1(fetus.beats, found.fetal)).toBeGreaterThan(/^(lpst|designed)/.test(id) ? 90 : 95);
    expect(await runMethod(id, leads)).toEqual(found);
  });

  test('takes flat, missing, brief and patternless leads', async () => {
    const filled = (samples: (seed: number) => Float32Array) =>
      [both, noisy, chest].map((lead, l) => ({ ...lead, samples: samples(l) }));
    for (const samples of [
      new Float32Array(5000).fill(7),
      new Float32Array(5000).fill(NaN),
      both.samples.subarray(0, 300),
    ]) {
      expect(
        await runMethod(
          id,
          filled(() => samples),
          { rateHz: 500 },
        ),
      ).toMatchObject({ fetal: [], maternal: [] });
    }
    const step = new Float32Array(2500).fill(100, 1200);
    for (const leads of [filled((seed) => whiteNoise(2500, 10, seed)), filled(() => step)]) {
      const { fetal, maternal } = await runMethod(id, leads);
      for (const beats of [fetal, maternal])
        expect(beats.every((beat, b) => beat < 2.5 && beat > (beats[b - 1] ?? -1e-9))).toBe(true);
    }
  });
});

test.each(['lpst2', 'synth-template', 'anfis', 'esc', 'ts'])(
  '%s picks the lead with the fetus, with no chest lead',
  async (id) => {
    const stages = await stagesOf(id, [onlyMother, noisy, both]);
    expect(stages.findLast(({ chosen }) => chosen)?.chosen).toBe('Both');
  },
);

test.each(['lms', 'nlms', 'rls'])(
  '%s finds the fetus of its published simulation, and asks for a chest lead',
  async (id) => {
    const { primary, reference, rateHz, fetal } = await cancellerSimulation(SECONDS, 2);
    const leads = [
      { ...both, samples: primary },
      { ...chest, samples: reference },
    ];
    expect(f1(fetal, (await runMethod(id, leads, { rateHz })).fetal)).toBeGreaterThan(97);
    await expect(runMethod(id, [both, noisy])).rejects.toThrow(/needs a chest lead/);
  },
);

test('designed runs the designer’s filters: those of lpst3 give its beats, and another band gives another signal', async () => {
  const leads = [noisy, both];
  expect((await runMethod('designed', leads)).fetal).toEqual((await runMethod('lpst3', leads)).fetal);
  const parameters = { fetalDesign: 'remez', fetalTaps: 300, fetalEdgesHz: '20, 28, 60, 68' };
  const { taps } = designFilter({ design: 'remez', tapCount: 300, edgesHz: [20, 28, 60, 68], rateHz: 1000 });
  const band = (await stagesOf('designed', leads, parameters)).find(({ title }) => title === 'Fetal band');
  expect(band.traces[1].samples).toEqual(filterCentred(both.samples, taps));
  for (const fetalEdgesHz of ['35,36,48', '35,30,48,49', '35,36,48,500', 'a,b,c,d']) {
    await expect(stagesOf('designed', leads, { fetalEdgesHz })).rejects.toThrow('four rising frequencies');
  }
});

test('the chains find the fetus of a simulated pregnancy', async () => {
  const { leads, fetal } = await simulatedLeads({ seconds: 30 });
  for (const id of ['ts-fastica', 'ts-jade', 'jade-ts-jade'])
    expect(f1(fetal, (await runMethod(id, leads)).fetal)).toBeGreaterThan(98);
});

test('ica2 drops the noise component, and obeys a choice by hand', async () => {
  const leads = [onlyMother, noisy, both];
  expect((await stagesOf('ica2', leads))[3].traces).toHaveLength(2);
  expect((await stagesOf('ica2', leads, { keep: '1,2,3', component: 3 }))[3].chosen).toBe('Component 3');
  await expect(stagesOf('ica2', leads, { keep: '4' })).rejects.toThrow('There is no component 4');
});

test("synth-template's pulse train supplies the beats that the mother's gate hides", async () => {
  const hidden = fetus.beats.filter(
    (beat) => beat > 1 && beat < SECONDS - 1 && mother.beats.some((hers) => Math.abs(hers - beat) < 0.04),
  );
  expect(hidden.length).toBeGreaterThan(2);
  expect(scoreBeats(hidden, (await runMethod('synth-template', [both])).fetal).falseNegatives).toBe(0);
});

test('kaiser-mhr derives its threshold through hum and drift, either way up, and obeys one that is set', async () => {
  const samples = onlyMother.samples.map(
    (value, i) => -value + 300 * Math.sin(0.1 * Math.PI * i) + 2000 * Math.sin(i / 800),
  );
  const leads = [{ ...onlyMother, samples }];
  expect(f1(mother.beats, (await runMethod('kaiser-mhr', leads)).maternal)).toBeGreaterThan(97);
  expect((await runMethod('kaiser-mhr', leads, { parameters: { thresholdMicrovolts: 5000 } })).maternal).toEqual([]);
});

test('a chest lead that the file does not mark can be named', async () => {
  const leads: Lead[] = [both, { ...chest, role: 'abdominal' }];
  expect(await runMethod('nlms', leads, { parameters: { chestLead: 'chest' } })).toEqual(
    await runMethod('nlms', [both, chest]),
  );
  await expect(runMethod('nlms', leads, { parameters: { chestLead: 'V1' } })).rejects.toThrow(
    /named V1. There are: Both, Chest/,
  );
});
