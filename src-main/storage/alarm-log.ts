import type { AlarmEntry } from '../../src-dsp/model/alarm.ts';
import { type Database, sql } from './database.ts';

export function appendAlarmEntry(db: Database, sessionId: string, entry: AlarmEntry): void {
  // A latched alarm can be acknowledged after its session has been erased.
  sql(
    db,
    `INSERT INTO alarm_log (session_id, seconds, action, kind, detail, operator, has_twin)
     SELECT id, @seconds, @action, @kind, @detail, @operator, @hasTwin FROM sessions WHERE id = @sessionId`,
  ).run({ ...entry, hasTwin: Number(entry.hasTwin ?? false), sessionId });
}

export function listAlarmEntries(db: Database, sessionId: string): AlarmEntry[] {
  return sql<Omit<AlarmEntry, 'hasTwin'> & { hasTwin: number }>(
    db,
    'SELECT seconds, action, kind, detail, operator, has_twin AS hasTwin FROM alarm_log WHERE session_id = ? ORDER BY id',
  )
    .all(sessionId)
    .map(({ hasTwin, ...entry }) => (hasTwin ? { ...entry, hasTwin: true } : entry));
}
