import { type Channel, type ChannelRole, toSignal } from '../../../src-dsp/model/channel.ts';
import { VOLTAGE_ROLES } from '../../../src-dsp/devices/device.ts';
import { DERIVED_LEADS, isTwelveLead } from '../../../src-dsp/devices/twelve-lead.ts';
import { GapFilter } from '../../../src-dsp/signal/gap-filter.ts';
import { type Biquad, butterworth, notch } from '../../../src-dsp/signal/biquad.ts';
import type { SampleBlock } from '../../acquisition/blocks.ts';
import type { LiveWave } from './live.ts';

/** As on a bedside monitor: the baseline stays on the screen and mains hum is gone. */
const HIGH_PASS_HZ: Partial<Record<ChannelRole, number>> = {
  abdominal: 1,
  thoracic: 1,
  scalp: 1,
  ppg: 0.5,
  doppler: 20,
};
const MAINS_HZ = [50, 60];
const NOTCH_WIDTH_HZ = 2;
const LOW_PASS_HZ = 100;
/** A filter's frequency must stay clear of half the sample rate. */
const MAX_SHARE_OF_RATE = 0.45;

function displayFilter({ role, rateHz }: Channel): Biquad[] {
  const fits = (hz: number): boolean => hz < MAX_SHARE_OF_RATE * rateHz;
  const highPassHz = HIGH_PASS_HZ[role];
  if (highPassHz === undefined || !fits(highPassHz)) return [];
  const highPass = butterworth('highpass', 2, highPassHz, rateHz);
  if (role === 'ppg' || role === 'doppler') return highPass;
  const notches = MAINS_HZ.filter(fits).flatMap((hz) => notch(hz, NOTCH_WIDTH_HZ, rateHz));
  return [...highPass, ...notches, ...(fits(LOW_PASS_HZ) ? butterworth('lowpass', 2, LOW_PASS_HZ, rateHz) : [])];
}

/** Makes the function that turns each block into waves for the eye. Nothing that it gives is stored or analysed. */
export function waveMaker(channels: readonly Channel[]): (block: SampleBlock) => LiveWave[] {
  const filters = channels.map((channel) => new GapFilter(displayFilter(channel)));
  const ends = channels.map(() => 0);
  const [one, two] = ['I', 'II'].map((name) => channels.findIndex(({ label }) => label === name));
  const hasDerived = isTwelveLead(channels);
  return ({ firstSamples, counts }) => {
    const waves = channels.map((channel, c): LiveWave => {
      if (firstSamples[c] !== ends[c]) filters[c].restart();
      ends[c] = firstSamples[c] + counts[c].length;
      const values = filters[c].run(
        toSignal(VOLTAGE_ROLES.includes(channel.role) ? channel : { ...channel, unit: '' }, counts[c]),
      );
      return { label: channel.label, rateHz: channel.rateHz, firstSample: firstSamples[c], values };
    });
    if (!hasDerived) return waves;
    const derived = Object.entries(DERIVED_LEADS).map(([label, [ofOne, ofTwo]]) => ({
      ...waves[one],
      label,
      values: waves[one].values.map((value, i) => ofOne * value + ofTwo * waves[two].values[i]),
    }));
    return [...waves, ...derived];
  };
}
