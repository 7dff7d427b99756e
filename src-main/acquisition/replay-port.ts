import type { SignalSource } from '../../src-dsp/model/signal-source.ts';
import { play, type PlayOptions } from './playback.ts';
import { withElectrodes } from './protocols/common/leads.ts';
import { PinardEncoder } from './protocols/pinard/encoder.ts';
import type { OpenPort } from './transports/port.ts';

/** A recording as a port that speaks Pinard's protocol, so that it takes the same path as a device's samples. */
export function replayPort(source: SignalSource, deviceName: string, pace: Omit<PlayOptions, 'signal'>): OpenPort {
  return async (listener) => {
    const stop = new AbortController();
    const encoder = new PinardEncoder(withElectrodes(source.channels), deviceName);
    const run = async (): Promise<void> => {
      for await (const counts of play(source, { ...pace, signal: stop.signal }))
        listener.onData(encoder.encode(counts));
    };
    // A file that can no longer be read ends there.
    const end = (): void => listener.onClose(true);
    run().then(end, end);
    return { write: async () => {}, close: async () => stop.abort() };
  };
}
