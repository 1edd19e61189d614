-- name: method_by_content
SELECT id FROM method
WHERE (problem, algorithm, params, version) = (:problem, :algorithm, :params, :version);

-- name: method_insert
INSERT INTO method (problem, algorithm, params, label, version)
VALUES (:problem, :algorithm, :params, :label, :version);

-- name: entry_insert
INSERT INTO entry (experiment_id, alias_id) VALUES (:experiment, :alias) ON CONFLICT DO NOTHING;

-- name: job_by_content
SELECT id FROM job
WHERE (instance_id, experiment_id, method_id, seed, time_limit, step_limit, memory_limit)
    = (:instance, :experiment, :method, :seed, :time_limit, :step_limit, :memory_limit);

-- name: job_insert
INSERT INTO job (instance_id, experiment_id, method_id, seed, time_limit, step_limit, memory_limit,
                 alias_id)
VALUES (:instance, :experiment, :method, :seed, :time_limit, :step_limit, :memory_limit, :alias);

-- name: job_choose
INSERT INTO temp.chosen_job (id) VALUES (:job) ON CONFLICT DO NOTHING;

-- name: chosen_jobs
SELECT json_group_array(id) FROM temp.chosen_job;

-- name: job_close
UPDATE job SET state = 'done' WHERE id = :job;

-- name: job_solution
SELECT run.id, hash FROM run LEFT JOIN packing ON packing.id = packing_id WHERE job_id = :job;
