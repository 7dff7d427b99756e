// Minima and maxima at a few scales, so that a day can be drawn without reading a day of samples. A tile is stored
// once its last sample is; the unfinished tile at each level is computed when asked for, so a crash leaves nothing to mend.
import { MISSING_SAMPLE, toSignal } from '../../src-dsp/model/channel.ts';
import { MIN_ECG_RATE_HZ } from '../../src-dsp/model/limits.ts';
import { sampleRange } from '../../src-dsp/model/signal-source.ts';
import { bytesOf, int32sOf, readCounts, type Track } from './chunks.ts';
import { type Database, sql } from './database.ts';

/**
 * Entry i holds the lowest and highest value from `startSeconds + i * stepSeconds` for one step, in microvolts for a
 * voltage and NaN in a gap. Where `isExact`, a step is one sample, and `min` and `max` are both the samples.
 */
export interface Envelope {
  startSeconds: number;
  stepSeconds: number;
  isExact: boolean;
  min: Float32Array;
  max: Float32Array;
}

const BUCKETS_PER_TILE = 256;
const LEVEL_FACTOR = 16;
const LEVELS = 4;
/** With fewer samples than this to a pixel, a line through the samples looks better than an envelope. */
const EXACT_SAMPLES_PER_PIXEL = 2;
/** An empty bucket has its minimum above its maximum. */
const EMPTY_MIN = 0x7fff_ffff;

/** Slow channels have few samples to a chunk, so reading them raw gets costly at a much finer scale. */
const bucketSamples = ({ channel }: Track, level: number): number =>
  (channel.rateHz >= MIN_ECG_RATE_HZ ? 64 : 4) * LEVEL_FACTOR ** level;

const tileSamples = (track: Track, level: number): number => bucketSamples(track, level) * BUCKETS_PER_TILE;

/** Pairs of minimum and maximum. */
function emptyExtremes(buckets: number): Int32Array {
  const extremes = new Int32Array(2 * buckets).fill(MISSING_SAMPLE);
  for (let i = 0; i < extremes.length; i += 2) extremes[i] = EMPTY_MIN;
  return extremes;
}

function widen(extremes: Int32Array, bucket: number, min: number, max: number): void {
  if (min < extremes[2 * bucket]) extremes[2 * bucket] = min;
  if (max > extremes[2 * bucket + 1]) extremes[2 * bucket + 1] = max;
}

function widenByCounts(extremes: Int32Array, bucket: number, counts: Int32Array, from: number, to: number): void {
  let min = EMPTY_MIN;
  let max = MISSING_SAMPLE;
  for (let i = from, end = Math.min(to, counts.length); i < end; i++) {
    const count = counts[i];
    if (count > max) max = count;
    if (count < min && count !== MISSING_SAMPLE) min = count;
  }
  widen(extremes, bucket, min, max);
}

function computeTile(db: Database, track: Track, level: number, position: number): Int32Array {
  const tile = emptyExtremes(BUCKETS_PER_TILE);
  const start = position * tileSamples(track, level);
  if (start >= track.sampleCount) return tile;
  if (level === 0) {
    const counts = readCounts(db, track, start, Math.min(track.sampleCount, start + tileSamples(track, 0)));
    const size = bucketSamples(track, 0);
    for (let i = 0; i < BUCKETS_PER_TILE; i++) widenByCounts(tile, i, counts, i * size, (i + 1) * size);
    return tile;
  }
  for (let part = 0; part < LEVEL_FACTOR; part++) {
    const finer = readTile(db, track, level - 1, position * LEVEL_FACTOR + part);
    for (let i = 0; i < BUCKETS_PER_TILE; i++) {
      widen(tile, ((part * BUCKETS_PER_TILE + i) / LEVEL_FACTOR) | 0, finer[2 * i], finer[2 * i + 1]);
    }
  }
  return tile;
}

function readTile(db: Database, track: Track, level: number, position: number): Int32Array {
  const row = sql<{ extremes: Buffer }>(
    db,
    'SELECT extremes FROM tiles WHERE track_id = ? AND level = ? AND position = ?',
  ).get(track.id, level, position);
  return row ? int32sOf(row.extremes) : computeTile(db, track, level, position);
}

/** Stores the tiles that have been completed since the track held `earlierCount` samples. */
export function extendPyramid(db: Database, track: Track, earlierCount: number): void {
  const insert = sql(db, 'INSERT INTO tiles (track_id, level, position, extremes) VALUES (?, ?, ?, ?)');
  for (let level = 0; level < LEVELS; level++) {
    const size = tileSamples(track, level);
    for (let position = Math.floor(earlierCount / size); (position + 1) * size <= track.sampleCount; position++) {
      insert.run(track.id, level, position, bytesOf(computeTile(db, track, level, position)));
    }
  }
}

function toEnvelope(track: Track, extremes: Int32Array, startSeconds: number, stepSeconds: number): Envelope {
  const values = toSignal(track.channel, extremes);
  const min = new Float32Array(extremes.length / 2);
  const max = new Float32Array(min.length);
  for (let i = 0; i < min.length; i++) {
    // A negative gain swaps the two; an empty column's missing maximum makes both NaN.
    min[i] = Math.min(values[2 * i], values[2 * i + 1]);
    max[i] = Math.max(values[2 * i], values[2 * i + 1]);
  }
  return { startSeconds, stepSeconds, isExact: false, min, max };
}

export function readEnvelope(
  db: Database,
  track: Track,
  startSeconds: number,
  endSeconds: number,
  pixels: number,
): Envelope {
  const { rateHz } = track.channel;
  const { start, end } = sampleRange(rateHz, track.sampleCount, startSeconds, endSeconds);
  const samplesPerPixel = ((endSeconds - startSeconds) * rateHz) / pixels;
  if (samplesPerPixel < EXACT_SAMPLES_PER_PIXEL) {
    const samples = toSignal(track.channel, readCounts(db, track, start, end));
    return { startSeconds: start / rateHz, stepSeconds: 1 / rateHz, isExact: true, min: samples, max: samples };
  }

  const columns = emptyExtremes(pixels);
  const columnAt = (sample: number): number =>
    Math.max(0, Math.min(pixels - 1, Math.floor((sample - startSeconds * rateHz) / samplesPerPixel)));
  let level = LEVELS - 1;
  while (level >= 0 && bucketSamples(track, level) > samplesPerPixel) level--;

  if (level < 0) {
    const counts = readCounts(db, track, start, end);
    for (let column = 0, from = 0; column < pixels; column++) {
      const to = Math.max(from, Math.ceil(startSeconds * rateHz + (column + 1) * samplesPerPixel) - start);
      widenByCounts(columns, column, counts, from, to);
      from = to;
    }
  } else if (start < end) {
    const size = bucketSamples(track, level);
    let tile: Int32Array | undefined;
    for (let bucket = Math.floor(start / size); bucket * size < end; bucket++) {
      const i = bucket % BUCKETS_PER_TILE;
      if (!tile || i === 0) tile = readTile(db, track, level, Math.floor(bucket / BUCKETS_PER_TILE));
      widen(columns, columnAt((bucket + 0.5) * size), tile[2 * i], tile[2 * i + 1]);
    }
  }
  return toEnvelope(track, columns, startSeconds, (endSeconds - startSeconds) / pixels);
}
