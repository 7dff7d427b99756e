import { PORTLESS_TITLES } from '../../src-dsp/devices/device.ts';
import type { Protocol } from '../acquisition/protocols/common/protocol.ts';
import { PROTOCOL_IDS, PROTOCOLS } from '../acquisition/protocols.ts';

export interface ProtocolFacts extends Pick<Protocol, 'title' | 'bauds' | 'settings'> {
  id: string;
}

/** For a screen or a command to offer. */
export const PROTOCOL_FACTS: ProtocolFacts[] = PROTOCOL_IDS.map((id) => {
  const { title, bauds, settings } = PROTOCOLS[id];
  return { id, title, bauds, settings };
});

export const DEVICE_IDS = ['auto', ...PROTOCOL_IDS, ...Object.keys(PORTLESS_TITLES)];
