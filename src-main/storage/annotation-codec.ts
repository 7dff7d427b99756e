// Entries are stored as CBOR: a map from layer to tuples, which take a third of the room and time of named fields.
import type { Contents, Entry } from '../../src-dsp/model/annotation.ts';
import { fromCbor, toCbor } from './cbor.ts';

const AFTER_GAP = 1;
const CONFIRMED = 2;

type Tuple = [seconds: number, code: number, flags: number, confidence: number | null, rareFields?: Partial<Entry>];

function toTuple({ seconds, code, isAfterGap, isConfirmed, confidence, ...rareFields }: Entry): Tuple {
  const tuple: Tuple = [
    seconds,
    code,
    (isAfterGap ? AFTER_GAP : 0) | (isConfirmed ? CONFIRMED : 0),
    confidence ?? null,
  ];
  if (Object.keys(rareFields).length > 0) tuple.push(rareFields);
  return tuple;
}

function toEntry([seconds, code, flags, confidence, rareFields]: Tuple): Entry {
  const entry: Entry = confidence === null ? { seconds, code } : { seconds, code, confidence };
  if (flags & AFTER_GAP) entry.isAfterGap = true;
  if (flags & CONFIRMED) entry.isConfirmed = true;
  return rareFields ? { ...entry, ...rareFields } : entry;
}

const mapLayers = <From, To>(layers: Record<string, From[]>, convert: (item: From) => To): Record<string, To[]> =>
  Object.fromEntries(Object.entries(layers).map(([layer, items]) => [layer, items.map(convert)]));

export const encodeEntries = (layers: Partial<Contents>): Buffer => toCbor(mapLayers(layers, toTuple));

export const decodeEntries = (bytes: Uint8Array): Partial<Contents> =>
  mapLayers(fromCbor<Record<string, Tuple[]>>(bytes), toEntry);
