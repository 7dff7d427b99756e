import { describe, expect, test } from 'vitest';
import { scoreBeats } from '../../../src-dsp/scoring/match.ts';
import { median } from '../../../src-dsp/signal/statistics.ts';
import { type Case, readCase, runEngine, secondsOf, simulatedCase } from '../../support/engine/cases.ts';
import { watchLive } from '../../support/engine/live.ts';
import { rateShare, scoreCase, timesOf } from '../../support/engine/measures.ts';
import { DIGITAL_CHANNELS, withChannel, withSpikes } from '../../support/engine/mixtures.ts';
import { rateTime } from '../../support/engine/rate-time.ts';
import { realPartsCase, wandering } from '../../support/engine/real-parts.ts';
import {
  cropped,
  inMuscleNoise,
  NO_FETUS,
  readAdult,
  tensingCases,
  TWIN_RHYTHMS,
  twinCase,
} from '../../support/engine/trials.ts';
import { dataPath, hasSharedData } from '../../support/shared-data.ts';

const mother = await simulatedCase('mother-only', { seconds: 24 });
const fetus = await simulatedCase('normal', { seconds: 24 });
const beatsOf = (signal: Case, mode?: 'live') => runEngine(signal, mode).fetal;

test.each([
  ['a muscle unit at 3 a second', { perSecond: 3, variation: 0.08 }],
  ['a muscle unit at 11 a second', { perSecond: 11, variation: 0.08 }],
  ['a pacemaker', { perSecond: 2.3, variation: 0 }],
  ['a stimulator at 10 Hz', { perSecond: 10, variation: 0 }],
])('%s is no fetus, and does not hide one', (_, spikes) => {
  expect(beatsOf(withSpikes(mother, { ...spikes, microvolts: 30, seed: 1 }))).toEqual([]);
  expect(scoreCase(withSpikes(fetus, { ...spikes, microvolts: 30, seed: 1 })).f1).toBeGreaterThan(97);
});

test.each([
  ['a pacemaker that stops and starts', { perSecond: 2, variation: 0, isOn: (t) => t % 12 < 8 }],
  ['a stimulator at 14 Hz that stops and starts', { perSecond: 14, variation: 0, isOn: (t) => t % 12 < 8 }],
  ['a stimulator larger than the mother', { perSecond: 14, variation: 0, microvolts: 300, widthSeconds: 0.001 }],
  ['a unit too fast for the tracker to take every spike', { perSecond: 4.3, variation: 0.08 }],
])('%s is no fetus', (_, spikes) => {
  for (const seed of [1, 2]) expect(beatsOf(withSpikes(mother, { microvolts: 30, ...spikes, seed }))).toEqual([]);
});

test('a pacing pulse narrower than a sample is no fetus', async () => {
  const pulses = { perSecond: 4.001, variation: 0, microvolts: 300, widthSeconds: 0.0004, seed: 1 };
  expect(beatsOf(withSpikes(await simulatedCase('mother-only', { seconds: 60 }), pulses))).toEqual([]);
});

test('live too, a muscle unit is no fetus', () => {
  expect(beatsOf(withSpikes(mother, { perSecond: 3.7, variation: 0.1, microvolts: 30, seed: 2 }), 'live')).toEqual([]);
});

test.each(Object.keys(DIGITAL_CHANNELS))('a channel that holds a %s is no fetus, and does not hide one', (kind) => {
  expect(beatsOf(withChannel(mother, kind))).toEqual([]);
  expect(scoreCase(withChannel(fetus, kind)).f1).toBeGreaterThan(97);
});

describe.skipIf(!hasSharedData)('on real signals', () => {
  test('a steady fetus is found beside faster, ragged spikes', async () => {
    const beats = beatsOf(await readCase(dataPath('cinc2013-b/b34.hea')));
    const rates = beats.flatMap((beat, i) => (beat.follows ? [60 / (beat.seconds - beats[i - 1].seconds)] : []));
    expect(rates.length).toBeGreaterThan(100);
    expect(Math.abs(median(rates.slice(0, 40)) - 148)).toBeLessThan(4);
    expect(Math.max(...rates)).toBeLessThan(195);
  });

  test.each([
    ['paced beats of two shapes', 'mitdb/104.hea', 224, 344],
    ['atrial flutter', 'mitdb/219.hea', 448, 512],
    ['a hum of 30 Hz', 'mitdb/219.hea', 0, 64],
    ['a small heart in large motion artefacts', 'nstdb/em.hea', 56, 120],
  ])('an adult with %s has no fetus', async (_, file, from, to) => {
    expect(beatsOf(cropped(await readAdult(dataPath(file)), from, to))).toEqual([]);
  });

  test('a pacemaker or a stimulator on a real mother is no fetus', async () => {
    for (const signal of await NO_FETUS['a pacemaker']('tuning')) expect(beatsOf(signal), signal.name).toEqual([]);
  });

  test('a muscle that tenses does not take over the trace', async () => {
    for (const signal of await tensingCases('tuning'))
      expect(rateTime(signal.fetal, beatsOf(signal), secondsOf(signal)).wrong, signal.name).toBeLessThan(3);
  });

  test('live, a fetus that swings about a fixed mean is no clock', async () => {
    expect(scoreCase(await readCase(dataPath('cinc2013/a16.hea')), 'live').f1).toBeGreaterThan(97);
  });

  test('no beat is made of her QRS just before the fetus comes back', async () => {
    const signal = await realPartsCase({ seed: 1, rhythm: () => 60 / 140, isBeating: (t) => t < 30 || t > 60 });
    expect(timesOf(beatsOf(signal)).filter((time) => time > 30.1 && time < 60)).toEqual([]);
  });

  test('a real arrhythmia keeps its rate', async () => {
    expect(rateShare(await readCase(dataPath('nifeadb/ARR_07.hea')))).toBeGreaterThan(95);
  });

  test('a fetus a few bpm from a fast mother is told from her', async () => {
    expect(rateShare(await readCase(dataPath('ninfea/22.hea')))).toBeGreaterThan(40);
  });

  test('live, a faint fetus is found and then followed', async () => {
    const parts = { seed: 3, part: 'tuning', seconds: 60, rhythm: wandering(149), fetalMicrovolts: 6 } as const;
    const signal = await inMuscleNoise(parts, 4);
    const { right, wrong } = rateTime(signal.fetal, beatsOf(signal, 'live'), secondsOf(signal), 10);
    expect(right).toBeGreaterThan(70);
    expect(wrong).toBeLessThan(0.5);
  });

  test('live, a sudden halving shows within 5 s, whatever the rate was before', async () => {
    const { settled } = watchLive(
      await realPartsCase({ seed: 1, seconds: 36, rhythm: (t) => 60 / (t < 28 ? 140 : 70) }),
    );
    const slow = settled.find((beat, i) => beat.follows && beat.seconds - settled[i - 1].seconds > 0.8);
    expect(slow.now).toBeLessThan(28 + 5);
  });

  test('of twins whose rates cross, one is followed throughout', async () => {
    const twins = await twinCase({ seed: 2, part: 'tuning', rhythms: TWIN_RHYTHMS.crossing });
    const found = timesOf(beatsOf(twins));
    expect(Math.max(scoreBeats(twins.fetal, found).f1, scoreBeats(twins.twin, found).f1)).toBeGreaterThan(97);
  });
});
