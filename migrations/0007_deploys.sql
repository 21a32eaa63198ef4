-- `run` is JSON without the steps' output, which is the JSON list `output`. `seen_at` is the time of the last report.
CREATE TABLE deploy_runs (
  id TEXT PRIMARY KEY,
  revision INTEGER NOT NULL,
  started_at TEXT NOT NULL,
  seen_at INTEGER NOT NULL,
  run TEXT NOT NULL,
  output TEXT NOT NULL
);
CREATE INDEX deploy_runs_by_start ON deploy_runs (started_at);
