import type { Correction } from '../../src-dsp/model/waveform.ts';
import { type Database, sql } from './database.ts';

export function appendCorrection(db: Database, sessionId: string, correction: Correction): void {
  const { startSeconds, channel, calipers, operator } = correction;
  sql(
    db,
    'INSERT INTO calipers (session_id, start_seconds, channel, positions, operator, created_at) VALUES (?, ?, ?, ?, ?, ?)',
  ).run(sessionId, startSeconds, channel, calipers && JSON.stringify(calipers), operator, Date.now());
}

/** Newest first. */
export function listCorrections(db: Database, sessionId: string): Correction[] {
  return sql<Omit<Correction, 'calipers'> & { positions: string | null }>(
    db,
    'SELECT start_seconds AS startSeconds, channel, positions, operator FROM calipers WHERE session_id = ? ORDER BY id DESC',
  )
    .all(sessionId)
    .map(({ positions, ...rest }) => ({ ...rest, calipers: positions && JSON.parse(positions) }));
}
