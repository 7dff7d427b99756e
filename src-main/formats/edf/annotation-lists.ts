import { decodeBytes, oneLine, parseDecimal } from '../common/text.ts';

/** One of EDF+'s time-stamped annotation lists. A record's first one gives the record's own onset. */
export interface AnnotationList {
  onsetSeconds: number;
  durationSeconds?: number;
  texts: string[];
}

const TEXT_END = '\x14';
const DURATION_START = '\x15';

/** Lists that make no sense are passed over: a stray byte costs one annotation at most. */
export function parseAnnotationLists(bytes: Buffer): AnnotationList[] {
  const lists: AnnotationList[] = [];
  for (let at = 0; at < bytes.length; at++) {
    if (!bytes[at]) continue;
    const found = bytes.indexOf(0, at);
    const end = found < 0 ? bytes.length : found;
    const [stamp, ...texts] = decodeBytes(bytes.subarray(at, end)).split(TEXT_END);
    const [onsetSeconds, durationSeconds] = stamp.split(DURATION_START).map(parseDecimal);
    if (texts.length && !Number.isNaN(onsetSeconds)) {
      lists.push({ onsetSeconds, durationSeconds, texts: texts.map(oneLine).filter(Boolean) });
    }
    at = end;
  }
  return lists;
}

/** To the 100 ns that strict readers keep, and never with an exponent. */
const formatSeconds = (seconds: number): string => seconds.toFixed(7).replace(/\.?0+$/, '');

export function encodeAnnotationList({ onsetSeconds, durationSeconds, texts }: AnnotationList): Buffer {
  const onset = (onsetSeconds < 0 ? '' : '+') + formatSeconds(onsetSeconds);
  const duration = durationSeconds ? DURATION_START + formatSeconds(durationSeconds) : '';
  return Buffer.from(`${[onset + duration, ...texts.map(oneLine)].join(TEXT_END)}${TEXT_END}\0`);
}
