/** People's own sets, and those added to a session. What it came with, and its analyses, are not copied here. */
export const annotationSchema = `
CREATE TABLE annotation_sets (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  kind TEXT NOT NULL,         -- own; or, read-only, imported or lab
  name TEXT NOT NULL,
  origin TEXT NOT NULL,       -- the set, file or method that it came from
  author TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  is_final INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX annotation_sets_by_session ON annotation_sets (session_id);

-- What a set held before its first edit: see annotation-codec.ts.
CREATE TABLE annotation_bases (
  set_id INTEGER PRIMARY KEY REFERENCES annotation_sets ON DELETE CASCADE,
  entries BLOB NOT NULL
) STRICT;

-- A set is its base plus the edits here that stand. An undo or a redo is a row too.
CREATE TABLE annotation_log (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  set_id INTEGER NOT NULL REFERENCES annotation_sets ON DELETE CASCADE,
  author TEXT NOT NULL,
  at INTEGER NOT NULL,
  action TEXT NOT NULL,       -- edit, undo, redo, or status (renamed, marked final, reopened)
  summary TEXT NOT NULL,
  seconds REAL,               -- where in the recording
  removed BLOB,               -- an edit's entries, coded as a base is
  added BLOB
) STRICT;
CREATE INDEX annotation_log_by_set ON annotation_log (set_id, id);
CREATE TRIGGER annotation_log_is_immutable BEFORE UPDATE ON annotation_log
BEGIN SELECT RAISE(ABORT, 'the edit log is append-only'); END;
CREATE TRIGGER annotation_log_goes_with_its_set BEFORE DELETE ON annotation_log
WHEN EXISTS (SELECT 1 FROM annotation_sets WHERE id = OLD.set_id)
BEGIN SELECT RAISE(ABORT, 'the edit log is append-only'); END;
`;
