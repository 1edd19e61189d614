-- name: identify
SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
FROM pragma_application_id, pragma_user_version;

-- name: configure
PRAGMA foreign_keys = ON;
PRAGMA synchronous = FULL;
PRAGMA cache_size = -16384;
PRAGMA journal_size_limit = 67108864;
-- The jobs that this connection has submitted, or found submitted already.
CREATE TEMP TABLE chosen_job (id INTEGER PRIMARY KEY);
-- The bounds that this connection has retracted, in order.
CREATE TEMP TABLE retraction (id INTEGER PRIMARY KEY, bound_id INTEGER);
CREATE TEMP TRIGGER bound_retracted AFTER UPDATE OF retracted ON main.bound
WHEN old.retracted IS NULL AND new.retracted IS NOT NULL
BEGIN INSERT INTO retraction (bound_id) VALUES (new.id); END;

-- name: evidence_weigh_all
INSERT INTO new_evidence SELECT id FROM instance;

-- name: broken_keys
SELECT count(*) FROM pragma_foreign_key_check;
