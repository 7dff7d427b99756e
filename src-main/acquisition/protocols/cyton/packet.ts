// OpenBCI's Cyton: A0, a counter, eight 24-bit samples, six other bytes, and one of C0 to CF. There is no checksum.
export const PACKET = { counter: 1, channels: 2, stop: 32, bytes: 33 } as const;
export const START = 0xa0;
/** Its low four bits say what the six other bytes hold. */
export const STOP = 0xc0;
export const COUNTER_WRAP = 256;
export const SAMPLE_BYTES = 3;
export const MAX_CODE = 2 ** 23 - 1;
export const LABELS = ['E1', 'E2', 'E3', 'E4', 'E5', 'E6', 'E7', 'E8'];
/** All that the radio can carry. */
export const RATE_HZ = 250;
/** At the default gain of 24, with the 4.5 V reference. */
export const COUNTS_PER_MICROVOLT = (24 * MAX_CODE) / 4.5e6;
/** It ends each of the board's messages. */
export const MESSAGE_END = '$$$';
export const COMMAND = { stop: 's', reset: 'v', eightChannels: 'c', defaults: 'd', start: 'b' } as const;
