import type { Protocol } from '../common/protocol.ts';
import { Series50Decoder } from './decoder.ts';
import { Series50Encoder } from './encoder.ts';
import { fitToMonitor } from './fit.ts';

export const series50: Protocol = {
  title: 'CTG monitor (Series 50)',
  // The protocol's own rate, then that of GE's monitors as they are delivered.
  bauds: [1200, 2400, 4800, 9600, 19_200],
  usualBaudCount: 2,
  settings: [],
  packetsToRecognise: 1,
  blockSeconds: 1,
  createDecoder: () => new Series50Decoder(),
  createEncoder: (channels) => new Series50Encoder(channels),
  simulated: {},
  fit: fitToMonitor,
};
