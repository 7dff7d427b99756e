import type { ProtocolId } from '../../src-dsp/devices/device.ts';
import { startCommands } from './protocols/ads1298/chip.ts';
import { Ads1298Decoder } from './protocols/ads1298/decoder.ts';
import { Ads1298Encoder } from './protocols/ads1298/encoder.ts';
import { OpenViewDecoder } from './protocols/openview/decoder.ts';
import { openViewEncoder } from './protocols/openview/encoder.ts';
import { PinardDecoder } from './protocols/pinard/decoder.ts';
import { PinardEncoder } from './protocols/pinard/encoder.ts';
import type { Protocol } from './protocols/protocol.ts';
import { TextDecoder } from './protocols/text/decoder.ts';
import { textEncoder } from './protocols/text/encoder.ts';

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
