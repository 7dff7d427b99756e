// The verdicts that the archive lists, kept so that no trace need be read again for a search.
import { READING_VERSION } from '../../src-dsp/model/ctg.ts';
import type { QualifiedVerdict, Verdict } from '../../src-dsp/model/verdict.ts';
import { type Database, sql } from './database.ts';

interface KeptVerdict {
  /** It changes with all that the verdict depends on. Null for a session that has no finished reading. */
  basis: string | null;
  /** Null unless one is kept for that basis. */
  verdict: QualifiedVerdict | null;
  /** The verdict leaves out a fetal heart that was not followed. */
  hasSecondHeart: boolean;
}

const SELECT = `
  WITH now AS (
    SELECT sessions.id, (
      SELECT iif(typeof(reading) = 'null', NULL, ${READING_VERSION} || ' ' || analyses.id) FROM analyses
      WHERE session_id = sessions.id AND is_shown AND state = 'complete' ORDER BY analyses.id DESC LIMIT 1
    ) || json_array(
      visits.kind, visits.fetuses, due_date,
      (SELECT count(*) + count(withdrawn_at) FROM reading_edits WHERE session_id = sessions.id),
      (SELECT count(*) FROM visit_marks WHERE session_id = sessions.id AND kind = 'movement'),
      (SELECT group_concat(id || '.' || (SELECT coalesce(max(id), 0) FROM annotation_log WHERE set_id = annotation_sets.id))
       FROM annotation_sets WHERE session_id = sessions.id AND is_final)
    ) AS basis
    FROM sessions LEFT JOIN visits ON session_id = sessions.id LEFT JOIN patients ON patients.id = patient_id
    WHERE sessions.id = ?
  )
  SELECT now.basis, verdict, is_reassuring AS isReassuring, has_second_heart AS hasSecondHeart
  FROM now LEFT JOIN verdicts ON session_id = now.id AND verdicts.basis = now.basis`;

export function keptVerdict(db: Database, sessionId: string): KeptVerdict {
  const row = sql<{ basis: string | null; verdict: Verdict | null; isReassuring: number; hasSecondHeart: number }>(
    db,
    SELECT,
  ).get(sessionId);
  return {
    basis: row?.basis ?? null,
    verdict: row?.verdict ? { verdict: row.verdict, isReassuring: row.isReassuring === 1 } : null,
    hasSecondHeart: row?.hasSecondHeart === 1,
  };
}

export function keepVerdict(
  db: Database,
  sessionId: string,
  basis: string,
  kept: QualifiedVerdict,
  hasSecondHeart: boolean,
): void {
  // The session may have been erased while it was read.
  sql(db, 'INSERT OR REPLACE INTO verdicts SELECT id, ?, ?, ?, ? FROM sessions WHERE id = ?').run(
    basis,
    kept.verdict,
    Number(kept.isReassuring),
    Number(hasSecondHeart),
    sessionId,
  );
}
