import type { ProtocolId } from '../../../src-dsp/model/device.ts';
import { startCommands } from './ads1298/chip.ts';
import { Ads1298Decoder } from './ads1298/decoder.ts';
import { Ads1298Encoder } from './ads1298/encoder.ts';
import { OpenViewDecoder } from './openview/decoder.ts';
import { openViewEncoder } from './openview/encoder.ts';
import { PinardDecoder } from './pinard/decoder.ts';
import { PinardEncoder } from './pinard/encoder.ts';
import type { Protocol } from './protocol.ts';
import { TextDecoder } from './text/decoder.ts';
import { textEncoder } from './text/encoder.ts';

export const PROTOCOLS: Record<ProtocolId, Protocol> = {
  pinard: {
    createDecoder: () => new PinardDecoder(),
    createEncoder: (channels, _, deviceName) => new PinardEncoder(channels, deviceName),
    packetsToRecognise: 1,
  },
  openview: {
    createDecoder: ({ encoding }) => new OpenViewDecoder(encoding),
    createEncoder: (channels, { encoding }) => openViewEncoder(channels, encoding),
    packetsToRecognise: 3,
  },
  text: {
    createDecoder: (settings) => new TextDecoder(settings),
    createEncoder: textEncoder,
    // The decoder gives none until it has seen several lines alike.
    packetsToRecognise: 1,
  },
  ads1298: {
    createDecoder: ({ rateHz }) => new Ads1298Decoder(rateHz),
    createEncoder: (channels) => new Ads1298Encoder(channels),
    packetsToRecognise: 3,
    startCommands: ({ rateHz }) => startCommands(rateHz),
  },
};
