/** Patients, what is noted at their visits, and who did what. */
export const clinicSchema = `
CREATE TABLE patients (
  id INTEGER PRIMARY KEY AUTOINCREMENT, -- never used again, since the audit trail outlives her
  hospital_id TEXT NOT NULL,
  name TEXT NOT NULL,
  due_date TEXT,              -- YYYY-MM-DD
  presentation TEXT           -- cephalic, breech or transverse
) STRICT;

CREATE TABLE visits (
  session_id TEXT PRIMARY KEY REFERENCES sessions ON DELETE CASCADE,
  patient_id INTEGER REFERENCES patients,
  scheme TEXT                 -- JSON: a copy of the electrode scheme as it was used
) STRICT;
CREATE INDEX visits_by_patient ON visits (patient_id);

CREATE TABLE visit_marks (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  seconds REAL NOT NULL,
  kind TEXT NOT NULL,         -- movement, position, medication or note
  text TEXT NOT NULL,
  operator TEXT NOT NULL,
  created_at INTEGER NOT NULL
) STRICT;
CREATE INDEX visit_marks_by_session ON visit_marks (session_id, seconds);

-- It names patients and sessions by Pinard's own ids alone, so that erasing them leaves it whole.
CREATE TABLE audit (
  id INTEGER PRIMARY KEY,
  at INTEGER NOT NULL,
  operator TEXT NOT NULL,
  action TEXT NOT NULL,
  session_id TEXT,
  patient_id INTEGER,
  detail TEXT NOT NULL
) STRICT;
CREATE INDEX audit_by_time ON audit (at);
CREATE INDEX audit_by_session ON audit (session_id, at);
CREATE INDEX audit_by_patient ON audit (patient_id, at);
CREATE TRIGGER audit_is_never_changed BEFORE UPDATE ON audit
BEGIN SELECT RAISE(ABORT, 'the audit trail is append-only'); END;
CREATE TRIGGER audit_is_never_cut BEFORE DELETE ON audit
BEGIN SELECT RAISE(ABORT, 'the audit trail is append-only'); END;
`;
