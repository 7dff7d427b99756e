import { type Channel, MISSING_SAMPLE } from '../../../../src-dsp/model/channel.ts';
import { physicalValue } from '../common/leads.ts';
import type { Encoder } from '../common/protocol.ts';

/** As Arduino prints a float. */
const DECIMALS = 2;

/** `label:value` lines, with voltages in microvolts. */
export function textEncoder(channels: readonly Channel[]): Encoder {
  const labels = channels.map(({ label }) => label.replace(/[^\w.-]+/g, '_').slice(0, 32));
  const field = (c: number, count: number): string =>
    `${labels[c]}:${count === MISSING_SAMPLE ? 'nan' : physicalValue(channels[c], count).toFixed(DECIMALS)}`;
  return {
    encode(counts) {
      const lines = Array.from(
        counts[0],
        (_, i) => `${counts.map((channel, c) => field(c, channel[i])).join(' ')}\r\n`,
      );
      return Buffer.from(lines.join(''));
    },
    reboot: () => undefined,
  };
}
