/** Part of format 2: sessions that a team annotates together. */
export const studiesSchema = `
CREATE TABLE studies (
  id TEXT PRIMARY KEY,        -- random, so that it is the same in every archive that a backup takes it to
  name TEXT NOT NULL,
  is_blind INTEGER NOT NULL,
  includes_mother INTEGER NOT NULL, -- her beats are annotated too
  annotators TEXT NOT NULL,   -- JSON array of names
  created_at INTEGER NOT NULL
) STRICT;

CREATE TABLE study_records (
  session_id TEXT NOT NULL REFERENCES sessions ON DELETE CASCADE,
  study_id TEXT NOT NULL REFERENCES studies ON DELETE CASCADE,
  number INTEGER NOT NULL,    -- 7 is record r007
  figures TEXT,               -- JSON, for the work list. It can always be computed again
  figures_basis TEXT,         -- the sets and edits for which it holds
  PRIMARY KEY (study_id, session_id)
) STRICT;
CREATE INDEX study_records_by_session ON study_records (session_id);

-- The result at the start of its line of copies, in words that name no one. NULL for a set of format 1.
ALTER TABLE annotation_sets ADD COLUMN started_from TEXT;
ALTER TABLE annotation_sets ADD COLUMN study_id TEXT REFERENCES studies ON DELETE SET NULL;
ALTER TABLE annotation_sets ADD COLUMN study_role TEXT; -- annotator or reference
-- An annotator's set that the others have been shown, and that therefore stays final.
ALTER TABLE annotation_sets ADD COLUMN is_sealed INTEGER NOT NULL DEFAULT 0;
CREATE INDEX annotation_sets_by_study ON annotation_sets (study_id) WHERE study_id IS NOT NULL;
`;
