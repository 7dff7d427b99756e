import type { AlarmEntry } from '../../src-dsp/model/alarm.ts';
import { type Database, sql } from './database.ts';

export function appendAlarmEntry(db: Database, sessionId: string, entry: AlarmEntry): void {
  // A latched alarm can be acknowledged after its session has been erased.
  sql(
    db,
    `INSERT INTO alarm_log (session_id, seconds, action, kind, detail, operator)
     SELECT id, @seconds, @action, @kind, @detail, @operator FROM sessions WHERE id = @sessionId`,
  ).run({ ...entry, sessionId });
}

export function listAlarmEntries(db: Database, sessionId: string): AlarmEntry[] {
  return sql<AlarmEntry>(
    db,
    'SELECT seconds, action, kind, detail, operator FROM alarm_log WHERE session_id = ? ORDER BY id',
  ).all(sessionId);
}
