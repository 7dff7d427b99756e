import { BAUD_RATES } from '../../../../src-dsp/devices/device.ts';
import { ecgLeads, fitChannels } from '../common/fit.ts';
import type { Protocol } from '../common/protocol.ts';
import { TextDecoder } from './decoder.ts';
import { textEncoder } from './encoder.ts';

export const text: Protocol = {
  title: 'Text lines (Arduino plotter)',
  bauds: [115_200, ...BAUD_RATES],
  settings: ['rateHz', 'encoding'],
  // The decoder gives none until it has seen several lines alike.
  packetsToRecognise: 1,
  createDecoder: (settings) => new TextDecoder(settings),
  createEncoder: textEncoder,
  simulated: { rateHz: 500 },
  fit(source, rateHz) {
    const { channels } = source;
    const lineHz = channels[ecgLeads(channels)[0] ?? 0].rateHz;
    const carried = [...channels.keys()].filter((c) => channels[c].rateHz === lineHz);
    return fitChannels(source, carried, rateHz);
  },
};
