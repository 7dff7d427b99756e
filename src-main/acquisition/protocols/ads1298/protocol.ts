import { BAUD_RATES } from '../../../../src-dsp/devices/device.ts';
import { fitLeads } from '../common/fit.ts';
import type { Protocol } from '../common/protocol.ts';
import { DEFAULT_RATE_HZ, LEAD_LABELS } from './chip.ts';
import { Ads1298Decoder } from './decoder.ts';
import { Ads1298Encoder } from './encoder.ts';

export const ads1298: Protocol = {
  title: 'HackEEG (ADS1298 or ADS1299)',
  bauds: BAUD_RATES,
  settings: ['rateHz'],
  packetsToRecognise: 3,
  createDecoder: ({ rateHz }) => new Ads1298Decoder(rateHz),
  createEncoder: (channels) => new Ads1298Encoder(channels),
  simulated: { rateHz: DEFAULT_RATE_HZ, labels: LEAD_LABELS },
  fit: (source, rateHz = DEFAULT_RATE_HZ) => fitLeads(source, LEAD_LABELS.length, rateHz),
};
