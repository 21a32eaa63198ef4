-- Who has which entry open: one row for each browser tab, renewed while it stays open.
CREATE TABLE IF NOT EXISTS presence (
  tab TEXT NOT NULL,
  user_id TEXT NOT NULL,
  name TEXT NOT NULL,
  path TEXT NOT NULL,
  seen_at INTEGER NOT NULL,
  PRIMARY KEY (tab, user_id)
);
