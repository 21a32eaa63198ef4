-- The security findings that the admins have been notified of.
CREATE TABLE announced_findings (id TEXT PRIMARY KEY);

ALTER TABLE security_review ADD COLUMN reviewer_id TEXT;
