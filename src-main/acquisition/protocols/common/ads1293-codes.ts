// What the numbers sent by ProtoCentral's sketches mean. The chip's code is unsigned, with 0 V at half its maximum.
import type { Encoding } from '../../../../src-dsp/devices/device.ts';

/** Twice the 2.4 V reference, over the fixed gain of 3.5. */
const SPAN_MICROVOLTS = (2 * 2.4e6) / 3.5;
/** The greatest code depends on the decimation that each version sets. */
const MAX_CODES: Record<Encoding, number> = {
  signed: 0x80_0000,
  '1.0.0': 12_150_000,
  '1.1.0': 0x80_0000,
  '1.3.0': 12_800_000,
};

export const countsPerMicrovolt = (encoding: Encoding): number => MAX_CODES[encoding] / SPAN_MICROVOLTS;

/** Makes the function that turns one channel's successive values into counts that are 0 at 0 V. */
export function valueReader(encoding: Encoding): (value: number) => number {
  const zero = MAX_CODES[encoding] / 2;
  if (encoding === 'signed') return (value) => value;
  // These versions took the code's top bit for a sign.
  if (encoding !== '1.0.0') return (value) => (value & 0xff_ffff) - zero;
  // This one lost the top byte, so its values wrap every 7.4 mV. The smallest step is the true one.
  let count = 0;
  return (value) => (count += (((value >> 8) - zero - count) << 16) >> 16);
}

export function toValue(encoding: Encoding, count: number): number {
  if (encoding === 'signed') return count;
  const code = count + MAX_CODES[encoding] / 2;
  return encoding === '1.0.0' ? (code & 0xffff) << 8 : (code << 8) >> 8;
}
