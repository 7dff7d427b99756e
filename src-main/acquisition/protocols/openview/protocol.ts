import { BAUD_RATES } from '../../../../src-dsp/devices/device.ts';
import { fitLeads } from '../common/fit.ts';
import type { Protocol } from '../common/protocol.ts';
import { OpenViewDecoder } from './decoder.ts';
import { openViewEncoder } from './encoder.ts';
import { CHANNEL_COUNT } from './packet.ts';

export const openview: Protocol = {
  title: 'ProtoCentral OpenView',
  bauds: [115_200, ...BAUD_RATES],
  settings: ['rateHz', 'encoding'],
  packetsToRecognise: 3,
  createDecoder: ({ encoding }) => new OpenViewDecoder(encoding),
  createEncoder: (channels, { encoding }) => openViewEncoder(channels, encoding),
  simulated: { rateHz: 200 },
  fit: (source, rateHz) => fitLeads(source, CHANNEL_COUNT, rateHz),
};
