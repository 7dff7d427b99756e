import { type Database, sql } from '../database.ts';

export interface BackedUpSession {
  id: string;
  name: string;
  createdAt: number;
  durationSeconds: number;
  /**
   * absent: the archive has no such session. erased: it had, and someone erased it. ahead: the archive has it, but
   * lacks samples, sets, edits, marks or signatures that the backup holds. present: the archive has all of it.
   */
  standing: 'absent' | 'erased' | 'ahead' | 'present';
}

/** People's work on a session, each piece known by when it was done, since row numbers differ between archives. */
const WORK = `
  SELECT 'set ' || created_at FROM annotation_sets WHERE session_id = @id
  UNION ALL SELECT 'edit ' || at || summary FROM annotation_log JOIN annotation_sets ON annotation_sets.id = set_id
    WHERE session_id = @id
  UNION ALL SELECT 'calipers ' || created_at FROM calipers WHERE session_id = @id
  UNION ALL SELECT 'mark ' || created_at FROM visit_marks WHERE session_id = @id`;

const WORK_SINCE_FORMAT_2 = `
  UNION ALL SELECT 'change ' || created_at FROM reading_edits WHERE session_id = @id
  UNION ALL SELECT 'undone ' || withdrawn_at FROM reading_edits WHERE session_id = @id AND withdrawn_at
  UNION ALL SELECT 'signature ' || created_at FROM signatures WHERE session_id = @id`;

function workOn(db: Database, id: string): string[] {
  const query = db.pragma('user_version', { simple: true }) === 1 ? WORK : WORK + WORK_SINCE_FORMAT_2;
  return sql<string>(db, query).pluck().all({ id });
}

function standingOf(
  db: Database,
  backup: Database,
  session: Omit<BackedUpSession, 'standing'>,
): BackedUpSession['standing'] {
  const { id, createdAt, durationSeconds } = session;
  // The session itself, and the copies that earlier restores made of it.
  const versions = sql<{ id: string; durationSeconds: number }>(
    db,
    `SELECT id, duration_seconds AS durationSeconds FROM sessions
     WHERE created_at = ? AND substr(id, 1, length(?)) = ? AND state != 'partial'`,
  ).all(createdAt, id, id);
  if (versions.length === 0) {
    return sql(db, "SELECT 1 FROM audit WHERE session_id = ? AND action = 'session.erased'").get(id)
      ? 'erased'
      : 'absent';
  }
  const work = workOn(backup, id);
  const holdsAll = (version: (typeof versions)[number]): boolean => {
    const known = new Set(workOn(db, version.id));
    return version.durationSeconds >= durationSeconds && work.every((piece) => known.has(piece));
  };
  return versions.some(holdsAll) ? 'present' : 'ahead';
}

/** The backup's sessions, oldest first, each with how it stands against the archive. */
export function compareSessions(db: Database, backup: Database): BackedUpSession[] {
  return sql<Omit<BackedUpSession, 'standing'>>(
    backup,
    `SELECT id, name, created_at AS createdAt, duration_seconds AS durationSeconds FROM sessions
     WHERE state != 'partial' ORDER BY created_at, rowid`,
  )
    .all()
    .map((session) => ({ ...session, standing: standingOf(db, backup, session) }));
}
