/** A visit's kind, twins, a date of birth, and a clinician's last word on a reading. */
export const toFormat2 = `
ALTER TABLE patients ADD COLUMN birth_date TEXT; -- YYYY-MM-DD
ALTER TABLE visits ADD COLUMN kind TEXT;         -- antenatal or labour; NULL is read as labour

ALTER TABLE visits ADD COLUMN fetuses INTEGER NOT NULL DEFAULT 1;
ALTER TABLE analyses ADD COLUMN fetuses INTEGER NOT NULL DEFAULT 1; -- how many it was asked to follow
ALTER TABLE analyses ADD COLUMN ecg_fetus TEXT NOT NULL DEFAULT 'fetal'; -- whose the extracted ECG is
ALTER TABLE alarm_log ADD COLUMN has_twin INTEGER NOT NULL DEFAULT 0; -- a second fetal rate was being watched
ALTER TABLE detections ADD COLUMN fetal2 BLOB;   -- the second twin's beats, as fetal; NULL for none

-- The machine's reading is never changed: these are laid over it.
CREATE TABLE reading_edits (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  change TEXT NOT NULL,       -- JSON: a ReadingChange
  operator TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  withdrawn_by TEXT,
  withdrawn_at INTEGER
) STRICT;
CREATE INDEX reading_edits_by_session ON reading_edits (session_id);

-- A session's first row is its signed interpretation, and each later one an addendum.
CREATE TABLE signatures (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  name TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  through_seconds REAL NOT NULL, -- how long the trace was then
  verdict TEXT NOT NULL,
  interpretation TEXT NOT NULL,
  plan TEXT NOT NULL,
  machine TEXT NOT NULL       -- JSON: the machine's verdict and findings then
) STRICT;
CREATE INDEX signatures_by_session ON signatures (session_id);
CREATE TRIGGER signatures_are_never_changed BEFORE UPDATE ON signatures
BEGIN SELECT RAISE(ABORT, 'a signature is never changed'); END;

-- For the archive's list. A row can always be computed again, and holds only while its basis does.
CREATE TABLE verdicts (
  session_id TEXT PRIMARY KEY REFERENCES sessions ON DELETE CASCADE,
  basis TEXT NOT NULL,
  verdict TEXT NOT NULL,
  is_reassuring INTEGER NOT NULL,
  has_second_heart INTEGER NOT NULL
) STRICT;
`;
