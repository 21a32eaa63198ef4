-- KV holds the custom profiles for reading. It has no atomic write, so saves take their turn here.
CREATE TABLE dashboard_profiles (id TEXT PRIMARY KEY, version INTEGER NOT NULL, profile TEXT NOT NULL);

-- One row. It rises with every save, and tells whether the value in KV is the current one.
CREATE TABLE dashboard_revision (revision INTEGER NOT NULL);
INSERT INTO dashboard_revision VALUES (0);

-- `profiles` is a JSON list of ids, in the order of the user's tabs.
CREATE TABLE dashboard_assignments (user_id TEXT PRIMARY KEY, profiles TEXT NOT NULL);

-- `service` is JSON. It names secrets and holds none.
CREATE TABLE services (id TEXT PRIMARY KEY, service TEXT NOT NULL);

-- Derived: the probe and flag comments in each entry. `attributes` is a JSON object.
CREATE TABLE probe_comments (
  path TEXT NOT NULL,
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  attributes TEXT NOT NULL,
  found_at INTEGER NOT NULL,
  PRIMARY KEY (path, kind, name, attributes)
) WITHOUT ROWID;
CREATE INDEX probe_comments_by_time ON probe_comments (found_at);

-- Derived: what the built-in probes found.
CREATE TABLE probe_findings (
  path TEXT NOT NULL,
  probe TEXT NOT NULL,
  message TEXT NOT NULL,
  found_at INTEGER NOT NULL,
  PRIMARY KEY (path, probe, message)
) WITHOUT ROWID;
CREATE INDEX probe_findings_by_time ON probe_findings (found_at);

-- One row: the last run that reached the end.
CREATE TABLE probe_run (id INTEGER PRIMARY KEY CHECK (id = 1), finished_at INTEGER NOT NULL, entries INTEGER NOT NULL);
