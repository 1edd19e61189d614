-- name: bound_is_known
-- Whether the claim is here with as strong a basis, or has been refuted.
SELECT 1 FROM bound
WHERE (instance_id, method) = (:instance, :method) AND value IS :value
  AND (is_refuted OR retracted IS NULL AND grade - is_hearsay >= :grade);

-- name: bound_insert
-- A claim that is here already takes the new basis, and is revived if it was in doubt.
INSERT INTO bound (instance_id, method, value, basis, run_id, algorithm_version, certificate)
VALUES (:instance, :method, :value, :basis, nullif(:run, 0), nullif(:algorithm_version, 0),
        :certificate)
ON CONFLICT DO UPDATE
SET (basis, run_id, algorithm_version, is_hearsay, retracted, certificate) =
    (excluded.basis, excluded.run_id, excluded.algorithm_version, 0, NULL, excluded.certificate);

-- name: superseded_bounds_delete
DELETE FROM bound
WHERE (instance_id, method) = (:instance, :method)
  AND EXISTS (SELECT 1 FROM superseded_bound WHERE id = bound.id);

-- name: bounds_refute
INSERT INTO refutation VALUES (:instance);

-- name: knowledge_select
SELECT (SELECT ifnull(sense * max(sense * value), -1) FROM binding
        WHERE instance_id = :instance AND is_trusted),
       EXISTS (SELECT 1 FROM bound
               WHERE (instance_id, method, basis) = (:instance, :bars, 'checked')
                 AND retracted IS NULL)
FROM instance WHERE id = :instance;
