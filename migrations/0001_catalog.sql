-- Everything here is derived from the site's files, except `saves` and `secrets`. A reindex runs this file again.

-- One row for each path ever seen. A deleted file keeps its row, with no sha, so that isolates learn of the deletion.
CREATE TABLE IF NOT EXISTS files (
  id INTEGER PRIMARY KEY,
  path TEXT NOT NULL UNIQUE,
  sha TEXT,
  -- JSON. After a deletion it is the last version's record, or null if the file was moved.
  record TEXT,
  revision INTEGER NOT NULL,
  -- 1 until `blobs` and `search` have been brought up to date with this row.
  pending INTEGER NOT NULL,
  -- The version that `search` holds.
  indexed_sha TEXT
);
CREATE INDEX IF NOT EXISTS files_by_revision ON files (revision);
CREATE INDEX IF NOT EXISTS files_pending ON files (id) WHERE pending = 1;

-- A copy of each entry and data file: text if it is plain UTF-8, otherwise its bytes.
CREATE TABLE IF NOT EXISTS blobs (
  sha TEXT PRIMARY KEY,
  -- When no file had this version any longer. It is kept for a while as a base for merges.
  released_at INTEGER,
  data BLOB NOT NULL
);

-- The rowid is `files.id`.
CREATE VIRTUAL TABLE IF NOT EXISTS search USING fts5(title, tags, body, tokenize = 'unicode61 remove_diacritics 2');

-- Every row of `files` up to `revision` agrees with the index that this build carries.
CREATE TABLE IF NOT EXISTS builds (id TEXT PRIMARY KEY, revision INTEGER NOT NULL);

-- The history of a backend whose saves make no commits.
CREATE TABLE IF NOT EXISTS saves (
  id INTEGER PRIMARY KEY,
  path TEXT NOT NULL,
  sha TEXT NOT NULL,
  author TEXT NOT NULL,
  message TEXT NOT NULL,
  saved_at TEXT NOT NULL,
  data BLOB NOT NULL
);
CREATE INDEX IF NOT EXISTS saves_by_path ON saves (path);
CREATE INDEX IF NOT EXISTS saves_by_sha ON saves (sha);

-- Random keys that the site makes for itself, one for each purpose.
CREATE TABLE IF NOT EXISTS secrets (purpose TEXT PRIMARY KEY, value TEXT NOT NULL);
