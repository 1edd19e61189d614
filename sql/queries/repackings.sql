-- name: repacking_insert
INSERT INTO repacking (run_id, packing_id, source_run_id)
SELECT :run, packing_id, id FROM run WHERE id = :source;

-- name: repacking_source
SELECT packing_id, source_run_id FROM repacking WHERE run_id = :run;

-- name: experiment_has_solving
SELECT 1 FROM job
WHERE experiment_id = :experiment
  AND id NOT IN (SELECT job_id FROM repacking CROSS JOIN run ON run.id = run_id)
LIMIT 1;
