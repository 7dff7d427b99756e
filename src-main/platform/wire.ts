// Sockets carry the same CBOR that storage keeps, so typed arrays travel as their bytes.
export { fromCbor as decodeMessage, toCbor as encodeMessage } from '../storage/cbor.ts';
