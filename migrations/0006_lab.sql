-- The model that an admin chose, for one provider at one address.
CREATE TABLE model_choices (
  server TEXT PRIMARY KEY,
  model TEXT
);

CREATE TABLE model_usage (
  user_id TEXT PRIMARY KEY,
  since INTEGER NOT NULL,
  requests INTEGER NOT NULL
);

-- `run` is JSON. Only the request that holds `lease` may advance a run, and it renews `alive_at` while it does.
CREATE TABLE pipeline_runs (
  id TEXT PRIMARY KEY,
  user_id TEXT NOT NULL,
  created_at INTEGER NOT NULL,
  lease TEXT,
  alive_at INTEGER NOT NULL DEFAULT 0,
  run TEXT NOT NULL
);

CREATE INDEX pipeline_runs_by_time ON pipeline_runs (created_at);

-- A stage's output, or the answers that a model has given so far: sanitised, as JSON.
CREATE TABLE pipeline_outputs (
  run_id TEXT NOT NULL REFERENCES pipeline_runs (id) ON DELETE CASCADE,
  name TEXT NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (run_id, name)
);
