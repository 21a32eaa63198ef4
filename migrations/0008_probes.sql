-- Derived from the site's files. A reindex runs this file again.

-- A `probe` or a `flag` is a comment in an entry, and its `detail` the JSON of its attributes.
-- A `finding` comes from a built-in probe, and its `detail` is a message.
CREATE TABLE IF NOT EXISTS probes (
  path TEXT NOT NULL,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  detail TEXT NOT NULL,
  found_at INTEGER NOT NULL,
  PRIMARY KEY (path, kind, name, detail)
) WITHOUT ROWID;
CREATE INDEX IF NOT EXISTS probes_by_time ON probes (found_at);

-- One row: the last run that reached the end.
CREATE TABLE IF NOT EXISTS probe_run (id INTEGER PRIMARY KEY CHECK (id = 1), finished_at INTEGER NOT NULL, entries INTEGER NOT NULL);
