import { type Channel, microvoltsPerUnit, MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import type { DeviceChannel } from '../../../../src-dsp/devices/device.ts';

const LIMB_ELECTRODES = new Map([
  ['I', ['LA', 'RA']],
  ['II', ['LL', 'RA']],
]);

/** The electrodes of a standard lead, its own first. A chest lead's other side is the Wilson point. */
export const electrodesOf = (label: string): string[] => LIMB_ELECTRODES.get(label) ?? [label];

/** Gives a recording's standard leads their electrodes, as a device would. */
export const withElectrodes = (channels: readonly Channel[]): DeviceChannel[] =>
  channels.map((channel) => ({
    ...channel,
    electrodes: /^(II?|V[1-6])$/.test(channel.label) ? electrodesOf(channel.label) : [],
  }));

/** A count in microvolts, or in its channel's unit where that is no voltage. */
export const physicalValue = (channel: Channel, count: number): number =>
  ((count - channel.baseline) / channel.gain) * (microvoltsPerUnit(channel.unit) ?? 1);

/** Whether an emulated front end would find this sample's electrode off: there is none, or it lies at the rail. */
export function looksOff({ adcBits, adcZero = 0 }: Channel, count: number): boolean {
  return count === MISSING_SAMPLE || (adcBits !== undefined && Math.abs(count - adcZero) >= 2 ** (adcBits - 1) - 1);
}
