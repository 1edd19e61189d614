-- name: open_claims
-- One that a checked or confirmed bound implies needs no second opinion. An unchecked bound gets
-- one where an optimum rests on it.
SELECT bound.id, instance_id, ifnull(value, -1), method
FROM bound JOIN instance ON instance.id = instance_id
WHERE retracted IS NULL
  AND (basis = 'searched' OR basis = 'unchecked' AND (value IS NULL OR value = packed))
  AND NOT EXISTS (SELECT 1 FROM binding
                  WHERE instance_id = bound.instance_id AND basis IN ('checked', 'confirmed')
                    AND (value IS NULL OR sense * value >= sense * bound.value))
ORDER BY instance_id, sense * value DESC NULLS FIRST, bound.id;

-- name: claim_confirm
UPDATE bound SET basis = 'confirmed', is_hearsay = 0
WHERE id = :bound AND retracted IS NULL AND basis <> 'checked';

-- name: first_alias
SELECT min(id) FROM alias WHERE instance_id = :instance;

-- name: next_seed
SELECT ifnull(max(seed), 0) + 1 FROM job
WHERE (instance_id, experiment_id, method_id) = (:instance, :experiment, :method);
