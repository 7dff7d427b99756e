import { Encoder } from 'cbor-x';

/** Standard CBOR, with typed arrays as RFC 8746 has them and none of the library's own extensions. */
const codec = new Encoder({ useRecords: false, mapsAsObjects: true, variableMapSize: true });

export const toCbor = (value: unknown): Buffer => codec.encode(value);
export const fromCbor = <Value>(bytes: Uint8Array): Value => codec.decode(bytes) as Value;
