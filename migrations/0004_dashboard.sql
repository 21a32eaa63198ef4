-- KV holds the custom profiles for reading. It has no atomic write, so saves take their turn here.
CREATE TABLE dashboard_profiles (id TEXT PRIMARY KEY, version INTEGER NOT NULL, profile TEXT NOT NULL);

-- One row. It rises with every save, and tells whether the value in KV is the current one.
CREATE TABLE dashboard_revision (revision INTEGER NOT NULL);
INSERT INTO dashboard_revision VALUES (0);

-- `profiles` is a JSON list of ids, in the order of the user's tabs.
CREATE TABLE dashboard_assignments (
  user_id TEXT PRIMARY KEY REFERENCES user (id) ON DELETE CASCADE,
  profiles TEXT NOT NULL
);

-- `service` is JSON. It names secrets and holds none.
CREATE TABLE services (id TEXT PRIMARY KEY, service TEXT NOT NULL);
