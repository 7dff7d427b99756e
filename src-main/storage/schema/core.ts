/** Sessions, their samples and what the machine found in them. Clock times are milliseconds since 1970, UTC. */
export const coreSchema = `
CREATE TABLE settings (
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL -- JSON
) STRICT;

CREATE TABLE sessions (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  origin TEXT NOT NULL,       -- file, simulation or device
  state TEXT NOT NULL,        -- partial (being imported or erased; never listed), recording or complete
  created_at INTEGER NOT NULL,
  started_at INTEGER,         -- of the first sample, where known
  duration_seconds REAL NOT NULL DEFAULT 0,
  was_interrupted INTEGER NOT NULL DEFAULT 0,
  is_mistimed INTEGER NOT NULL DEFAULT 0,
  binned_at INTEGER,
  comments TEXT NOT NULL,     -- JSON array of lines
  warnings TEXT NOT NULL      -- JSON array of lines
) STRICT;
CREATE INDEX sessions_by_age ON sessions (created_at);
CREATE INDEX sessions_being_written ON sessions (state) WHERE state != 'complete';

-- The annotation files that came with a recording, as they came.
CREATE TABLE imported_marks (
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  position INTEGER NOT NULL,
  annotator TEXT NOT NULL,
  heart TEXT,
  mark_count INTEGER NOT NULL,
  mark_set BLOB NOT NULL,     -- CBOR
  PRIMARY KEY (session_id, position)
) STRICT;

-- A file's name may be a patient's, so it is erased with its session.
CREATE TABLE recent_files (
  path TEXT PRIMARY KEY,
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE
) STRICT;

CREATE TABLE analyses (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  method TEXT NOT NULL,
  version INTEGER NOT NULL,
  parameters TEXT NOT NULL,   -- JSON
  leads TEXT NOT NULL,        -- JSON array of channel positions
  is_live INTEGER NOT NULL,
  warnings TEXT NOT NULL DEFAULT '[]',
  is_shown INTEGER NOT NULL DEFAULT 0,
  created_at INTEGER NOT NULL,
  settled_seconds REAL NOT NULL DEFAULT 0,
  reading BLOB                -- CBOR: the traces, events and summary
) STRICT;
CREATE INDEX analyses_by_session ON analyses (session_id);

-- Beats and signal quality, a minute a row, each a CBOR array of tuples.
CREATE TABLE detections (
  analysis_id INTEGER NOT NULL REFERENCES analyses ON DELETE CASCADE,
  minute INTEGER NOT NULL,
  fetal BLOB NOT NULL,
  maternal BLOB NOT NULL,
  quality BLOB NOT NULL,
  PRIMARY KEY (analysis_id, minute)
) STRICT;

-- A session's channel, or, with an analysis_id, the fetal ECG which that analysis extracted.
CREATE TABLE tracks (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  analysis_id INTEGER REFERENCES analyses ON DELETE CASCADE,
  position INTEGER NOT NULL,
  label TEXT NOT NULL,
  role TEXT NOT NULL,
  rate_hz REAL NOT NULL,
  gain REAL NOT NULL,
  baseline REAL NOT NULL,
  unit TEXT NOT NULL,
  adc_bits INTEGER,
  adc_zero REAL,
  sample_count INTEGER NOT NULL DEFAULT 0 -- gaps included
) STRICT;
CREATE INDEX tracks_by_session ON tracks (session_id, position);
CREATE INDEX tracks_by_analysis ON tracks (analysis_id) WHERE analysis_id IS NOT NULL;

-- At most a second of little-endian counts, in which the lowest value means missing.
-- Samples that no chunk holds are a gap.
CREATE TABLE chunks (
  track_id INTEGER NOT NULL REFERENCES tracks ON DELETE CASCADE,
  first_sample INTEGER NOT NULL,
  sample_bytes INTEGER NOT NULL, -- 2 or 4
  counts BLOB NOT NULL,
  PRIMARY KEY (track_id, first_sample)
) STRICT;
CREATE TRIGGER chunks_are_immutable BEFORE UPDATE ON chunks
BEGIN SELECT RAISE(ABORT, 'samples are immutable'); END;

-- Minima and maxima for drawing. They can always be computed again from the chunks.
CREATE TABLE tiles (
  track_id INTEGER NOT NULL REFERENCES tracks ON DELETE CASCADE,
  level INTEGER NOT NULL,
  position INTEGER NOT NULL,
  extremes BLOB NOT NULL,
  PRIMARY KEY (track_id, level, position)
) STRICT;
`;
