-- Each plugin's own store. `value` is JSON.
CREATE TABLE plugin_data (
  plugin TEXT NOT NULL,
  key TEXT NOT NULL,
  value TEXT NOT NULL,
  PRIMARY KEY (plugin, key)
) WITHOUT ROWID;

-- The probes keep their results there, like any other plugin. Their tables were derived, so they may have been dropped.
CREATE TABLE IF NOT EXISTS probes (path TEXT, kind TEXT, name TEXT, detail TEXT, found_at INTEGER);
CREATE TABLE IF NOT EXISTS probe_run (finished_at INTEGER, entries INTEGER);

INSERT INTO plugin_data
SELECT 'probes', 'file:' || path, json_object(
  'sha', coalesce((SELECT sha FROM files WHERE files.path = probes.path), ''),
  'rows', json_group_array(json_object('kind', kind, 'name', name, 'detail', detail, 'foundAt', found_at))
) FROM probes GROUP BY path;

INSERT INTO plugin_data
SELECT 'probes', 'last-run', json_object('finishedAt', finished_at, 'entries', entries) FROM probe_run;

DROP TABLE probes;
DROP TABLE probe_run;
