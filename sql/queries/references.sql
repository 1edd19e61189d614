-- name: reference_insert
INSERT INTO reference (instance_id, kind, value, source) VALUES (:instance, :kind, :value, :source)
ON CONFLICT DO NOTHING;

-- name: reference_conflict
SELECT conflict FROM reference_checked
WHERE (instance_id, kind, value, source) = (:instance, :kind, :value, :source);

-- name: references_correct
DELETE FROM reference
WHERE (instance_id, kind, value, source) IN (
    SELECT instance_id, kind, value, source
    FROM packdb_feed CROSS JOIN reference ON (instance_id, kind, source) = (a, b, d)
    EXCEPT
    SELECT a, b, c, d FROM packdb_feed);

-- name: references_withdraw
DELETE FROM reference WHERE instance_id = :instance AND (:source IS NULL OR source = :source);

-- name: reference_sources
SELECT group_concat('"' || source || '"', ', ')
FROM (SELECT DISTINCT source FROM reference WHERE instance_id = :instance ORDER BY source);
