import { describe, expect, it } from 'vitest';
import { findContractions } from '../../../src-dsp/ctg/uterus/contractions.ts';
import { UterineActivity } from '../../../src-dsp/ctg/uterus/uterine-activity.ts';
import { toSignal } from '../../../src-dsp/model/channel.ts';
import { bandPass, BiquadFilter, butterworth } from '../../../src-dsp/signal/biquad.ts';
import { createRandom } from '../../../src-dsp/signal/random.ts';
import { SCENARIOS } from '../../../src-dsp/simulation/scenarios.ts';
import { simulate } from '../../../src-dsp/simulation/simulate.ts';
import { contractionsWithoutUterus, percentHit, readTpehgt } from '../../support/ctg-scores.ts';
import { hasSharedData } from '../../support/shared-data.ts';
import { bumps } from '../../support/traces.ts';

const SECONDS = 900;

async function fed(options, alter = (signal) => signal) {
  const source = simulate({ seconds: SECONDS, rateHz: 100, leads: 2, ...options });
  const uterus = new UterineActivity(source.channels);
  const counts = await source.read(0, SECONDS, uterus.channelIndexes);
  uterus.push(counts.map((samples, l) => alter(toSignal(source.channels[uterus.channelIndexes[l]], samples))));
  return { uterus, truth: source.truth };
}

const peaksOf = (uterus) => findContractions(uterus.finish(4 * SECONDS).uc, uterus.source).map(({ peak }) => peak);

describe('uterine activity', () => {
  it.each([
    ['ehg', {}],
    ['toco', { toco: 4 }],
    ['muscle', { muscle: 100 }],
  ])('finds each simulated contraction from the %s', async (source, sensors) => {
    const { uterus, truth } = await fed({ sensors });
    expect(uterus.source).toBe(source);
    expect(peaksOf(uterus)).toEqual(truth.contractions.map(({ peakSeconds }) => expect.closeTo(peakSeconds, -1.2)));
  });

  it.each([
    ['a raw muscle signal', { role: 'muscle', unit: 'V' }, (level, noise) => 2.5 + 0.01 * (1 + 4 * level) * noise],
    ['a toco in volts', { role: 'toco', unit: 'V' }, (level, noise) => -0.3 + 0.05 * level + 0.001 * noise],
  ])('reads %s', (_, channel, valueOf) => {
    const random = createRandom(1);
    const uterus = new UterineActivity([{ ...channel, rateHz: 50 }]);
    const level = bumps(150, 80, 300);
    uterus.push([Float32Array.from({ length: 50 * SECONDS }, (_, i) => valueOf(level(i / 50), random.normal()))]);
    expect(peaksOf(uterus)).toEqual([150, 450, 750].map((peak) => expect.closeTo(peak, -1)));
  });

  it('takes no lead that sticks at its rail for a contraction', async () => {
    const { uterus } = await fed({ scenario: { ...SCENARIOS['lead-off'], contractionEverySeconds: undefined } });
    expect(peaksOf(uterus)).toEqual([]);
  });

  it.each([1, 3])('says so and draws nothing after a high-pass filter at %d Hz', async (hz) => {
    const { uterus } = await fed({}, (signal) => new BiquadFilter(butterworth('highpass', 4, hz, 100)).run(signal));
    const { uc, ucNote } = uterus.finish(4 * SECONDS);
    expect(ucNote).toMatch(/filters have removed the uterine band/);
    expect(uc.every(Number.isNaN)).toBe(true);
  });

  it.each([
    ['wander', 0.05, 0.3, 900],
    ['a moving electrode', 0.3, 5, 300],
  ])('leaves a gap for a minute of %s, and keeps the contractions around it', async (_, lowHz, highHz, microvolts) => {
    const random = createRandom(2);
    const level = bumps(450, 90);
    const { uterus, truth } = await fed({}, (signal) => {
      const noise = new BiquadFilter(bandPass(2, lowHz, highHz, 100)).run(signal.map(() => random.normal()));
      const gain = microvolts * Math.sqrt(50 / (highHz - lowHz));
      return signal.map((value, i) => value + gain * level(i / 100) * noise[i]);
    });
    expect(uterus.finish(4 * SECONDS).uc[4 * 450]).toBeNaN();
    expect(peaksOf(uterus)).toEqual(truth.contractions.map(({ peakSeconds }) => expect.closeTo(peakSeconds, -1.4)));
  });

  it('says so and draws nothing where the ECG swamps the band', async () => {
    const { uterus } = await fed({}, (signal) => signal.map((value) => 15 * value));
    expect(uterus.finish(4 * SECONDS).ucNote).toMatch(/swamps the uterine band/);
  });

  it.skipIf(!hasSharedData)('finds no uterus in adults or in noise', async () => {
    expect(Math.max(...(await contractionsWithoutUterus()))).toBeLessThanOrEqual(1);
  });

  it('gives a late stretch nearly as the whole trace has it', async () => {
    const { uterus } = await fed({});
    const whole = uterus.trace(4 * SECONDS).uc;
    const { uc } = uterus.trace(400, 3000);
    expect(Math.max(...uc.map((value, i) => Math.abs(value - whole[3000 + i])))).toBeLessThan(1);
  });

  it.skipIf(!hasSharedData)('holds its floors on tpehgt', async () => {
    const records = await readTpehgt();
    expect(percentHit(records, 'contraction')).toBeGreaterThanOrEqual(85);
    expect(percentHit(records, 'quiet')).toBeLessThanOrEqual(20);
  });
});
