import { setImmediate } from 'node:timers/promises';
import type { Channel, ChannelRole } from '../../src-dsp/model/channel.ts';
import { sampleRange, type SignalSource } from '../../src-dsp/model/signal-source.ts';
import { insertChunks, readCounts, type Track } from './chunks.ts';
import { type Database, sql } from './database.ts';
import { extendPyramid } from './pyramid.ts';

interface TrackRow {
  id: number;
  label: string;
  role: ChannelRole;
  rate_hz: number;
  gain: number;
  baseline: number;
  unit: string;
  adc_bits: number | null;
  adc_zero: number | null;
  sample_count: number;
}

/** Few enough that a recording never waits long for the database. */
const ROWS_PER_DELETE = 1000;

function toTrack(row: TrackRow): Track {
  const { label, role, gain, baseline, unit } = row;
  const channel: Channel = { label, role, rateHz: row.rate_hz, gain, baseline, unit };
  if (row.adc_bits !== null) channel.adcBits = row.adc_bits;
  if (row.adc_zero !== null) channel.adcZero = row.adc_zero;
  return { id: row.id, channel, sampleCount: row.sample_count };
}

/** A session's own channels, or with `analysisId` the signals which that analysis derived. */
export function listTracks(db: Database, sessionId: string, analysisId: number | null = null): Track[] {
  return sql<TrackRow>(db, 'SELECT * FROM tracks WHERE session_id = ? AND analysis_id IS ? ORDER BY position')
    .all(sessionId, analysisId)
    .map(toTrack);
}

export function insertTracks(
  db: Database,
  sessionId: string,
  channels: readonly Channel[],
  analysisId: number | null = null,
): void {
  const insert = sql(
    db,
    `INSERT INTO tracks (session_id, analysis_id, position, label, role, rate_hz, gain, baseline, unit, adc_bits, adc_zero)
     VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
  );
  channels.forEach(({ label, role, rateHz, gain, baseline, unit, adcBits = null, adcZero = null }, position) =>
    insert.run(sessionId, analysisId, position, label, role, rateHz, gain, baseline, unit, adcBits, adcZero),
  );
}

/** Adds samples at or after a track's end, inside the caller's transaction. Returns the track as it then is. */
export function appendToTrack(db: Database, track: Track, counts: Int32Array, firstSample = track.sampleCount): Track {
  if (!Number.isInteger(firstSample) || firstSample < track.sampleCount) {
    throw new RangeError(`Sample ${firstSample} cannot follow the ${track.sampleCount} that are stored.`);
  }
  const longer = { ...track, sampleCount: firstSample + counts.length };
  insertChunks(db, track, firstSample, counts);
  extendPyramid(db, longer, track.sampleCount);
  sql(db, 'UPDATE tracks SET sample_count = ? WHERE id = ?').run(longer.sampleCount, track.id);
  return longer;
}

export const durationOf = (tracks: readonly Track[]): number =>
  Math.max(0, ...tracks.map(({ sampleCount, channel }) => sampleCount / channel.rateHz));

export function trackSource(db: Database, tracks: readonly Track[]): SignalSource {
  return {
    channels: tracks.map(({ channel }) => channel),
    sampleCounts: tracks.map(({ sampleCount }) => sampleCount),
    durationSeconds: durationOf(tracks),
    read: async (startSeconds, endSeconds, channelIndexes = tracks.map((_, c) => c)) =>
      channelIndexes.map((c) => {
        const { start, end } = sampleRange(tracks[c].channel.rateHz, tracks[c].sampleCount, startSeconds, endSeconds);
        return readCounts(db, tracks[c], start, end);
      }),
  };
}

/** Deletes a track a little at a time, since overwriting a day of samples at once would stall everything else. */
export async function deleteTrack(db: Database, trackId: number): Promise<void> {
  for (const table of ['chunks', 'tiles']) {
    const remove = sql(
      db,
      `DELETE FROM ${table} WHERE rowid IN (SELECT rowid FROM ${table} WHERE track_id = ? LIMIT ?)`,
    );
    while (remove.run(trackId, ROWS_PER_DELETE).changes === ROWS_PER_DELETE) await setImmediate();
  }
  sql(db, 'DELETE FROM tracks WHERE id = ?').run(trackId);
}
