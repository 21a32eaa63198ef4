-- Where to tell of changes to entries. `events` is a JSON list. Deliveries are kept by the courier, a Durable Object.
CREATE TABLE webhooks (
  id TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  url TEXT NOT NULL,
  events TEXT NOT NULL,
  active INTEGER NOT NULL,
  -- Where the admin saved it: the site's address, until data/site.json names one.
  origin TEXT NOT NULL,
  secret TEXT NOT NULL,
  former_secret TEXT,
  rotated_at INTEGER
);
