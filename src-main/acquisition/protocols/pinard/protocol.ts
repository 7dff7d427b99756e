import { BAUD_RATES } from '../../../../src-dsp/devices/device.ts';
import { fitChannels } from '../common/fit.ts';
import type { Protocol } from '../common/protocol.ts';
import { PinardDecoder } from './decoder.ts';
import { PinardEncoder } from './encoder.ts';

export const pinard: Protocol = {
  title: 'Pinard firmware (ADS1293)',
  bauds: BAUD_RATES,
  settings: ['rateHz'],
  packetsToRecognise: 1,
  createDecoder: () => new PinardDecoder(),
  createEncoder: (channels, _, deviceName) => new PinardEncoder(channels, deviceName, true),
  simulated: { rateHz: 2560 / 3 },
  fit: (source, rateHz) => fitChannels(source, [...source.channels.keys()], rateHz),
};
