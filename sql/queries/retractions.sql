-- name: retractions_since
-- With each comes the number of references that it had shut out, and that count again.
SELECT retraction.id,
       ifnull((SELECT suite.name || '/' || alias.name FROM alias JOIN suite ON suite.id = suite_id
               WHERE instance_id = instance.id ORDER BY alias.id LIMIT 1), substr(hash, 1, 12)),
       '' || iif(value_unit = 1, value, 1.0 * value / value_unit), method, retracted,
       (SELECT ifnull(sum((SELECT count(*) FROM reference_checked AS shut
                           WHERE shut.instance_id = strict_id AND kind <> 'bound'
                             AND conflict IS NULL
                             AND (sense * shut.value < sense * bound.value) IS NOT false)), 0)
        FROM relaxation WHERE free_id = instance.id)
FROM temp.retraction
CROSS JOIN bound ON bound.id = bound_id
CROSS JOIN instance ON instance.id = instance_id
WHERE retraction.id > :told AND retracted IS NOT NULL
ORDER BY retraction.id;

-- name: retracted_count
SELECT count(*) FROM bound WHERE retracted IS NOT NULL;

-- name: uncertified_instances
-- Quick bounds belong to no algorithm. One that is checked shows that they have been worked out.
SELECT DISTINCT instance_id FROM bound AS lacking
WHERE iif(retracted IS NULL, basis = 'unchecked', basis = 'checked' AND NOT is_refuted)
  AND (:again OR NOT EXISTS (SELECT 1 FROM bound
                             WHERE instance_id = lacking.instance_id AND basis = 'checked'
                               AND algorithm_version IS NULL))
ORDER BY instance_id;

-- name: bound_retract
UPDATE bound SET retracted = :reason WHERE id = :bound AND retracted IS NULL;

-- name: aliases_in_doubt
-- A name of each instance with a retracted or unchecked claim that says more than is proven now,
-- unless the instance is proven solved or infeasible.
WITH proof AS (
    SELECT id AS instance_id, sense,
           (SELECT max(iif(value IS NULL, 9e999, sense * value)) FROM binding
            WHERE instance_id = instance.id AND grade > 0) AS strength
    FROM instance
    WHERE id IN (SELECT instance_id FROM bound WHERE retracted IS NOT NULL OR basis = 'unchecked')
)
SELECT min(alias.id)
FROM proof
CROSS JOIN evidence USING (instance_id, sense)
CROSS JOIN alias USING (instance_id)
WHERE (:suite IS NULL OR suite_id = (SELECT id FROM suite WHERE name = :suite))
  AND (strength = sense * packed) IS NOT true
  AND EXISTS (SELECT 1 FROM bound
              WHERE instance_id = proof.instance_id
                AND (retracted IS NOT NULL OR basis = 'unchecked')
                AND iif(value IS NULL, 9e999, sense * value) > ifnull(strength, -9e999))
GROUP BY instance_id
ORDER BY 1;

-- name: unfinished_jobs_choose
INSERT OR IGNORE INTO temp.chosen_job (id)
SELECT id FROM job
WHERE experiment_id = (SELECT id FROM experiment WHERE name = :experiment)
  AND state IN ('pending', 'running');

-- name: unused_seed
SELECT ifnull(max(seed), 0) + 1 FROM job
WHERE experiment_id = (SELECT id FROM experiment WHERE name = :experiment)
  AND seed < 9223372036854775807;
