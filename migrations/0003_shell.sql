-- AUTOINCREMENT: a browser resumes from the last id that it saw, so ids must never be reused.
CREATE TABLE notifications (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  created_at INTEGER NOT NULL,
  level TEXT NOT NULL,
  title TEXT NOT NULL,
  message TEXT,
  href TEXT,
  role TEXT NOT NULL,
  user_id TEXT,
  except_user_id TEXT
);

CREATE TABLE notification_reads (
  user_id TEXT PRIMARY KEY,
  last_read_id INTEGER NOT NULL
);

-- under_N counts the requests that took at most N ms and fit no earlier column.
CREATE TABLE telemetry (
  hour INTEGER NOT NULL,
  route TEXT NOT NULL,
  requests INTEGER NOT NULL,
  client_errors INTEGER NOT NULL,
  server_errors INTEGER NOT NULL,
  total_ms REAL NOT NULL,
  under_5 INTEGER NOT NULL,
  under_10 INTEGER NOT NULL,
  under_25 INTEGER NOT NULL,
  under_50 INTEGER NOT NULL,
  under_100 INTEGER NOT NULL,
  under_250 INTEGER NOT NULL,
  under_500 INTEGER NOT NULL,
  under_1000 INTEGER NOT NULL,
  under_2500 INTEGER NOT NULL,
  under_10000 INTEGER NOT NULL,
  PRIMARY KEY (hour, route)
) WITHOUT ROWID;

-- One row: the last review of the security page, and the ids of the findings that it covered, as JSON.
CREATE TABLE security_review (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  reviewed_at INTEGER NOT NULL,
  reviewed_by TEXT NOT NULL,
  findings TEXT NOT NULL
);

-- The latest scan of each file. It says where a secret is, never what it is.
CREATE TABLE secret_scans (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  path TEXT NOT NULL UNIQUE,
  version TEXT NOT NULL,
  secrets TEXT NOT NULL
);
