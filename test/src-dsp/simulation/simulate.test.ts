import { describe, expect, test } from 'vitest';
import { MISSING_SAMPLE, toSignal } from '../../../src-dsp/model/channel.ts';
import { SCENARIO_IDS, SCENARIOS } from '../../../src-dsp/simulation/scenarios.ts';
import { simulate } from '../../../src-dsp/simulation/simulate.ts';

const quiet = SCENARIOS.flat.noise;
const rates = (beats, from = 0, to = Infinity) =>
  beats
    .slice(1)
    .map((beat, b) => ({ at: beat.seconds, bpm: 60 / (beat.seconds - beats[b].seconds) }))
    .filter(({ at }) => at >= from && at < to)
    .map(({ bpm }) => bpm);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rms = (values) => Math.sqrt(mean([...values].map((value) => value * value)));
const truthOf = (scenario, seconds = 120) => simulate({ scenario, seconds }).truth;

describe('the source', () => {
  test('gives the same samples however it is read, and begins the same at any length', async () => {
    const options = { seconds: 9, seed: 4, rateHz: 853.33, chestLeads: 1, sensors: { toco: 4, doppler: 2000 } };
    const whole = await simulate(options).read(0, 7);
    const longer = simulate({ ...options, seconds: 300 });
    const late = await longer.read(3.217, 7);
    const early = await longer.read(0, 3.217);
    whole.forEach((counts, c) => expect([...counts].join()).toBe([...early[c], ...late[c]].join()));
    expect((await simulate({ ...options, seed: 5 }).read(0, 7))[0].join()).not.toBe(whole[0].join());
  });

  test('reads the last second of a day', async () => {
    const day = simulate({ seconds: 86_400 });
    const [lead] = await day.read(86_399, 86_401, [2]);
    expect(lead.length).toBe(1000);
    expect(Math.max(...lead) - Math.min(...lead)).toBeGreaterThan(2000);
  });

  test.each(SCENARIO_IDS)('%s has no missing or clipped sample at first', async (scenario) => {
    const leads = await simulate({ scenario, seconds: 4, rateHz: 250 }).read(0, 4);
    expect(Math.max(...leads.flatMap((lead) => [...lead].map(Math.abs)))).toBeLessThan(32_767);
  });

  test('refuses what is past the limits', () => {
    expect(() => simulate({ seconds: 1e9 })).toThrow(/length in seconds/);
    expect(() => simulate({ seconds: 5, leads: 65 })).toThrow(/number of leads/);
    expect(() => simulate({ seconds: 5, rateHz: NaN })).toThrow(/rate/);
  });
});

describe('the truth', () => {
  test('gives the time of each R peak and the height of the QRS and T', async () => {
    const scenario = { description: '', fetus: { bpm: 136, variabilityBpm: 0, tOverQrs: 0.3 }, noise: quiet };
    const source = simulate({ scenario, seconds: 4, leads: 1 });
    const signal = toSignal(source.channels[0], (await source.read(0, 4))[0]);
    const at = Math.round(source.truth.fetal[3].seconds * 1000);
    const qrs = [...signal.subarray(at - 30, at + 31)];
    const heights = qrs.map(Math.abs);
    expect(Math.abs(heights.indexOf(Math.max(...heights)) - 30)).toBeLessThanOrEqual(1);
    const [{ fetalMicrovolts, tOverQrs }] = source.truth.leads;
    expect(Math.max(...qrs) - Math.min(...qrs)).toBeCloseTo(fetalMicrovolts, 0);
    expect((signal[at + 160] * Math.sign(signal[at])) / fetalMicrovolts).toBeCloseTo(tOverQrs, 1);
    expect(tOverQrs).toBeCloseTo(0.3, 1);
  });

  test.each([1, 2, 3, 4, 5])('sizes are lifelike with seed %i, and the chest sees no fetus', (seed) => {
    const { leads } = simulate({ seconds: 5, seed, chestLeads: 1 }).truth;
    expect(leads.pop().fetalMicrovolts).toBeLessThan(0.2);
    for (const { maternalMicrovolts, fetalMicrovolts } of leads) {
      expect(maternalMicrovolts).toSatisfy((size) => size > 100 && size < 1000);
      expect(fetalMicrovolts).toSatisfy((size) => size > 3 && size < 60);
    }
  });

  test('a lead sees more of a fetus that lies under it', () => {
    const leads = [{ label: 'high', role: 'abdominal', plus: { x: 0, y: 4 }, minus: [{ x: 0, y: 22 }] }];
    const size = (presentation) => simulate({ seconds: 5, leads, presentation }).truth.leads[0].fetalMicrovolts;
    expect(size('breech')).toBeGreaterThan(2 * size('cephalic'));
  });
});

describe('scenarios', () => {
  test('keep the rates that they name', () => {
    expect(mean(rates(truthOf('heart-block').fetal))).toBeCloseTo(55, -0.5);
    expect(mean(rates(truthOf('tachycardia').fetal))).toBeCloseTo(235, -0.5);
    const { fetal } = truthOf('halving');
    expect(mean(rates(fetal, 22, 44)) / mean(rates(fetal, 47, 60))).toBeCloseTo(0.5, 1);
    expect(mean(rates(truthOf('deceleration').fetal, 30, 40))).toBeCloseTo(60, -1);
  });

  test('ectopic beats are frequent and early', () => {
    const { fetal } = truthOf('ectopics');
    const early = rates(fetal).filter((_, b) => fetal[b + 1].ectopic);
    expect(early.length / fetal.length).toBeCloseTo(1 / 8, 1);
    expect(Math.min(...early)).toBeGreaterThan(165);
  });

  test('a lost fetus has no beats until it returns', () => {
    const { fetal, fetalLoss } = truthOf('fetal-loss');
    expect(fetalLoss).toEqual([{ startSeconds: 30, endSeconds: 60 }]);
    expect(fetal.filter(({ seconds }) => seconds > 30 && seconds < 60)).toEqual([]);
    expect(fetal.at(-1).seconds).toBeGreaterThan(119);
  });

  test('late decelerations trail their contractions and early ones do not', () => {
    const lag = ({ decelerations, contractions }) => decelerations[0].peakSeconds - contractions[0].peakSeconds;
    expect(lag(truthOf('early-decelerations'))).toBeCloseTo(0);
    expect(lag(truthOf('late-decelerations'))).toBeGreaterThan(25);
  });

  test('a contraction shows on the leads and on the toco', async () => {
    const scenario = { ...SCENARIOS.normal, mother: { bpm: 80, variabilityBpm: 0 }, noise: quiet };
    const source = simulate({ scenario, seconds: 120, rateHz: 100, leads: 1, sensors: { toco: 4 } });
    const { peakSeconds } = source.truth.contractions[0];
    const [rest, peak] = [await source.read(0, 20), await source.read(peakSeconds - 10, peakSeconds + 10)];
    expect(rms(peak[0])).toBeGreaterThan(2 * rms(rest[0]));
    expect(rms(peak[1])).toBeGreaterThan(4 * rms(rest[1]));
  });

  test('a fault touches its own lead, for its own time', async () => {
    const fault = { lead: 0, kind: 'missing', firstSeconds: 1, lastsSeconds: 2, everySeconds: 60 };
    const leads = await simulate({ scenario: { ...SCENARIOS.normal, faults: [fault] }, seconds: 4 }).read(0, 4);
    expect([leads[0].indexOf(MISSING_SAMPLE), leads[0].lastIndexOf(MISSING_SAMPLE)]).toEqual([1000, 2999]);
    expect(leads[1]).not.toContain(MISSING_SAMPLE);
  });
});
