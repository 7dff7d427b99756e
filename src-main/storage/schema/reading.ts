/** The alarms of each recording, and people's corrections of the fetal waveform's measurements. */
export const readingSchema = `
CREATE TABLE alarm_log (
  id INTEGER PRIMARY KEY,
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  seconds REAL NOT NULL,
  action TEXT NOT NULL,       -- raised, ended, acknowledged, reminded, silenced or limits
  kind TEXT,                  -- NULL for what concerns all alarms
  detail TEXT NOT NULL,
  operator TEXT NOT NULL
) STRICT;
CREATE INDEX alarm_log_by_session ON alarm_log (session_id);

-- Only ever appended to: the newest row of a stretch and channel counts.
CREATE TABLE calipers (
  id INTEGER PRIMARY KEY,
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  start_seconds REAL NOT NULL,
  channel INTEGER NOT NULL,
  positions TEXT,             -- JSON: ms from the beat's tallest deflection; NULL returns to the machine's own
  operator TEXT NOT NULL,
  created_at INTEGER NOT NULL
) STRICT;
CREATE INDEX calipers_by_session ON calipers (session_id);
`;
