import { fitLeads } from '../common/fit.ts';
import type { Protocol } from '../common/protocol.ts';
import { CytonDecoder } from './decoder.ts';
import { CytonEncoder } from './encoder.ts';
import { LABELS, RATE_HZ } from './packet.ts';

export const cyton: Protocol = {
  title: 'OpenBCI Cyton',
  bauds: [115_200],
  settings: ['rateHz'],
  packetsToRecognise: 4,
  createDecoder: () => new CytonDecoder(),
  createEncoder: (channels) => new CytonEncoder(channels),
  simulated: { rateHz: RATE_HZ, labels: LABELS },
  fit: (source, rateHz = RATE_HZ) => fitLeads(source, LABELS.length, rateHz),
};
