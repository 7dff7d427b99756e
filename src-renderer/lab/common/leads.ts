import type { Channel } from '../../../src-dsp/model/channel.ts';
import type { Session } from '../../shell/feature.ts';

/** Those that a method may use. A scalp lead is a reference, and never one of them. */
export function ecgChannels({ channels }: Session): Channel[] {
  return channels.filter(({ role }) => role === 'abdominal' || role === 'thoracic');
}
