import { describe, expect, test } from 'vitest';
import { readCase, runEngine, simulatedCase } from '../../support/engine/cases.ts';
import { timesOf } from '../../support/engine/measures.ts';
import { wandering, withFetus } from '../../support/engine/real-parts.ts';
import { ROUGH, withDropout } from '../../support/engine/rough.ts';
import { cropped, TWIN_RHYTHMS } from '../../support/engine/trials.ts';
import { runTwins, scoreTwins, type TwinCase, twinMixture } from '../../support/engine/twins.ts';
import { dataPath, hasSharedData } from '../../support/shared-data.ts';

const MODES = ['offline', 'live'] as const;

test.each(MODES)('%s, twins raise the warning only when one fetus is asked for', async (mode) => {
  const twins = await simulatedCase('twins', { seconds: 20 });
  expect(runTwins(twins, mode, 1).stretches.at(-1).endSeconds).toBeCloseTo(20, 0);
  const { traces, stretches } = runTwins(twins, mode, 2);
  expect(stretches).toEqual([]);
  expect(Math.min(...traces.map((trace) => trace.length))).toBeGreaterThan(25);
});

test.each(['normal', 'ectopics', 'turning-fetus'])(
  'a lone fetus (%s) leaves the second trace empty',
  async (scenario) => {
    const signal = await simulatedCase(scenario);
    const { traces, stretches } = runTwins(signal, 'offline', 2);
    expect(traces).toEqual([runEngine(signal).fetal, []]);
    expect(stretches).toEqual([]);
  },
);

test('any chunking gives the same twins', async () => {
  const twins = await simulatedCase('twins', { seconds: 14 });
  expect(runTwins(twins, 'live', 2, 0.13).traces).toEqual(runTwins(twins, 'live', 2, 5).traces);
});

describe.skipIf(!hasSharedData)('real beats over a real mother', () => {
  const mixture = (changes) => twinMixture({ seed: 2, part: 'tuning', ...changes });
  const score = (signal: TwinCase, mode: (typeof MODES)[number], fetuses: 1 | 2 = 2) =>
    scoreTwins(signal, runTwins(signal, mode, fetuses).traces, mode);

  test.each([undefined, 'same'])('twins keep their traces where their rates cross (likeness: %s)', async (likeness) => {
    const { f1, strayCount } = score(await mixture({ rhythms: TWIN_RHYTHMS.crossing, likeness }), 'offline');
    expect(f1).toBeGreaterThan(99);
    expect(strayCount).toBe(0);
  });

  test('with one fetus asked for, the trace stays with one twin and is empty while that one is lost', async () => {
    const signal = await mixture({ isBeating: [(t) => t < 70 || t > 110] });
    const { f1, strayCount, isLargerFirst } = score(signal, 'offline', 1);
    expect({ strayCount, isLargerFirst }).toEqual({ strayCount: 0, isLargerFirst: true });
    expect(f1).toBeGreaterThan(99);
  });

  test.each([
    [0, 1],
    [1, 2],
    [1, 0],
  ])('while twin %d is lost, nothing else is drawn in its trace (seed %d)', async (k, seed) => {
    const isBeating = [0, 1].map((twin) => (t) => twin !== k || t < 50 || t > 90);
    const { traces } = runTwins(await mixture({ seed, isBeating, seconds: 120 }), 'offline', 2);
    const counts = traces.map((trace) => timesOf(trace).filter((t) => t > 52 && t < 89).length);
    expect(Math.min(...counts)).toBe(0);
    expect(Math.max(...counts)).toBeGreaterThan(70);
  });

  test('live, each twin finds its own trace after loud noise in which their rates changed places', async () => {
    const changing = (before: number, after: number) => (t: number) => wandering(t < 35 ? before : after)(t);
    const signal = await mixture({ seconds: 75, rhythms: [changing(125, 155), changing(155, 125)] });
    const spoiled = withDropout(signal, 'loud noise', 20, 50) as TwinCase;
    const { traces } = runTwins(spoiled, 'live', 2);
    expect(scoreTwins(signal, traces, 'live').strayCount).toBe(0);
    for (const trace of traces) expect(timesOf(trace).filter((t) => t > 62).length).toBeGreaterThan(24);
  });

  test.each([
    [1000, 'far apart', 2],
    [1000, 'far apart', 1],
    [1002, 'crossing', 2],
  ] as const)(
    'live, the twin drawn first keeps its trace when the other is found (%d, %s, %d asked for)',
    async (seed, rates, fetuses) => {
      const whole = await twinMixture({ seed, part: 'set aside', rhythms: TWIN_RHYTHMS[rates] });
      const signal = { ...cropped(whole, 0, 22), twin: whole.twin.filter((t) => t < 22) };
      const { f1, strayCount } = score(signal, 'live', fetuses);
      expect(strayCount).toBe(0);
      expect(f1).toBeGreaterThan(97);
    },
  );

  test('a third heart raises the warning beside two traces', async () => {
    const twins = await mixture({ seconds: 60 });
    const leads = twins.leads.toReversed();
    const third = await withFetus(
      { ...twins, leads },
      { seed: 4, part: 'tuning', rhythm: wandering(170), fetalMicrovolts: 12 },
    );
    expect(runTwins({ ...twins, leads: third.leads.toReversed() }, 'offline', 2).stretches).not.toEqual([]);
  });

  test('the motor unit in a05 is no twin, and nor is its fetus once it has turned', async () => {
    const signal = await readCase(dataPath('cinc2013', 'a05.hea'));
    for (const own of [signal, ROUGH['a fetus that turns'](signal)])
      expect(runTwins(own, 'offline', 2).traces[1]).toEqual([]);
  });
});
