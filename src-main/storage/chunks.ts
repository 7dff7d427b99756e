import { type Channel, MISSING_SAMPLE } from '../../src-dsp/model/channel.ts';
import { missingSamples } from '../../src-dsp/model/signal-source.ts';
import { type Database, sql } from './database.ts';

/** A stored channel. */
export interface Track {
  id: number;
  channel: Channel;
  sampleCount: number;
}

interface ChunkRow {
  first_sample: number;
  sample_bytes: 2 | 4;
  counts: Buffer;
}

const MISSING_INT16 = -0x8000;

const samplesPerChunk = ({ channel }: Track): number => Math.max(1, Math.floor(channel.rateHz));

export const bytesOf = (array: ArrayBufferView): Buffer =>
  Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** A typed array's elements must be aligned, which a blob's bytes need not be. */
const aligned = (blob: Buffer): Uint8Array => (blob.byteOffset % 4 === 0 ? blob : new Uint8Array(blob));

export function int32sOf(blob: Buffer): Int32Array {
  const { buffer, byteOffset, length } = aligned(blob);
  return new Int32Array(buffer, byteOffset, length / 4);
}

function int16sOf(blob: Buffer): Int16Array {
  const { buffer, byteOffset, length } = aligned(blob);
  return new Int16Array(buffer, byteOffset, length / 2);
}

/** Halves the size of the many recordings whose counts fit 16 bits. */
function narrowed(counts: Int32Array): Int16Array | Int32Array {
  const narrow = new Int16Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    const count = counts[i];
    if (count === MISSING_SAMPLE) narrow[i] = MISSING_INT16;
    else if (count > MISSING_INT16 && count < -MISSING_INT16) narrow[i] = count;
    else return counts;
  }
  return narrow;
}

export function insertChunks(db: Database, track: Track, firstSample: number, counts: Int32Array): void {
  const insert = sql(db, 'INSERT INTO chunks (track_id, first_sample, sample_bytes, counts) VALUES (?, ?, ?, ?)');
  const step = samplesPerChunk(track);
  for (let offset = 0; offset < counts.length; offset += step) {
    let start = offset;
    let end = Math.min(counts.length, offset + step);
    while (start < end && counts[start] === MISSING_SAMPLE) start++;
    while (start < end && counts[end - 1] === MISSING_SAMPLE) end--;
    if (start === end) continue;
    const stored = narrowed(counts.subarray(start, end));
    insert.run(track.id, firstSample + start, stored.BYTES_PER_ELEMENT, bytesOf(stored));
  }
}

/** The counts of samples `start` up to `end`, with MISSING_SAMPLE in the gaps. */
export function readCounts(db: Database, track: Track, start: number, end: number): Int32Array {
  const counts = missingSamples(end - start);
  const rows = sql<ChunkRow>(
    db,
    'SELECT first_sample, sample_bytes, counts FROM chunks WHERE track_id = ? AND first_sample > ? AND first_sample < ?',
  ).all(track.id, start - samplesPerChunk(track), end);
  for (const row of rows) {
    const stored = row.sample_bytes === 2 ? int16sOf(row.counts) : int32sOf(row.counts);
    const missing = row.sample_bytes === 2 ? MISSING_INT16 : MISSING_SAMPLE;
    const shift = row.first_sample - start;
    const last = Math.min(stored.length, counts.length - shift);
    for (let i = Math.max(0, -shift); i < last; i++) {
      if (stored[i] !== missing) counts[i + shift] = stored[i];
    }
  }
  return counts;
}
