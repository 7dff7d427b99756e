// 0A FA, the payload's length (16 bits), 02, the payload, 00 0B. There is no counter and no checksum.
export const START = Buffer.from([0x0a, 0xfa]);
export const DATA_TYPE = 0x02;
export const STOP = 0x0b;
export const HEADER = { length: 2, type: 4, bytes: 5 } as const;
export const CHANNEL_COUNT = 3;
export const VALUE_BYTES = 4;
/** Version 1.0.0 adds four zero bytes to the three values. */
export const PAYLOAD_BYTES = { usual: 12, padded: 16 } as const;
