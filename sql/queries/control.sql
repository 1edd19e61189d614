-- name: jobs_cancel
UPDATE job SET state = 'cancelled', owner = NULL, lease_until = NULL
WHERE state IN ('pending', 'running', 'sharded') AND id IN temp.chosen_job;

-- name: jobs_choose
INSERT INTO temp.chosen_job (id)
SELECT job_id FROM jobs
WHERE (:experiment IS NULL OR experiment = :experiment)
  AND (:suite IS NULL OR instance_hash IN (SELECT hash FROM instances WHERE suite = :suite))
  AND (:algorithm IS NULL OR instr(',' || :algorithm || ',', ',' || algorithm || ',')
       OR instr(',' || :algorithm || ',', ',' || setting || ',')
       OR instr(',' || :algorithm || ',', ',' || method_version || ',')
       OR instr(',' || :algorithm || ',', ',' || algorithm || '@' || algorithm_version || ','));

-- name: runs_forget
-- A run stays if a later version has the same job, which would only be done twice.
DELETE FROM run
WHERE packing_id IS NULL AND job_id IN temp.chosen_job
  AND instr(',' || :statuses || ',', ',' || status || ',')
  AND NOT EXISTS (
      SELECT 1 FROM job
      CROSS JOIN method ON method.id = job.method_id
      CROSS JOIN method AS later USING (problem, algorithm, params)
      CROSS JOIN job AS twin
      WHERE job.id = run.job_id AND later.version > method.version
        AND (twin.instance_id, twin.experiment_id, twin.method_id, twin.seed, twin.time_limit,
             twin.step_limit, twin.memory_limit)
          = (job.instance_id, job.experiment_id, later.id, job.seed, job.time_limit,
             job.step_limit, job.memory_limit));

-- name: jobs_retry
UPDATE job SET state = 'pending'
WHERE id IN temp.chosen_job
  AND iif(state = 'done', NOT EXISTS (SELECT 1 FROM run WHERE job_id = job.id),
          instr(',' || :statuses || ',', ',' || state || ','));

-- name: job_revive
UPDATE job SET state = 'pending' WHERE id = :job AND state = 'cancelled';

-- name: job_rank
UPDATE job SET priority = :priority WHERE id = :job AND priority <> :priority;

-- name: job_is_held
SELECT 1 FROM job WHERE id = :job AND owner = :owner;

-- name: work_left
SELECT count(*), total(time_limit), count(owner)
FROM job JOIN experiment ON experiment.id = experiment_id
WHERE state IN ('pending', 'running') AND (:experiment IS NULL OR name = :experiment);

-- name: runs_to_replay
SELECT run.id, job.instance_id, algorithm, params, seed, steps, algorithm_version, packing.hash,
       method.label, suite.name || '/' || alias.name
FROM run
JOIN job ON job.id = job_id
JOIN experiment ON experiment.id = experiment_id
JOIN method ON method.id = method_id
JOIN alias ON alias.id = alias_id
JOIN suite ON suite.id = suite_id
LEFT JOIN packing ON packing.id = packing_id
WHERE run.id = :run OR experiment.name = :experiment
ORDER BY run.id;

-- name: jobs_to_shard
-- The longest first. Without a time limit, earlier runs of the same method tell, or else the size.
SELECT job.id,
       coalesce(nullif(time_limit, 0),
                (SELECT avg(cpu_s) + 1e-4 FROM job AS earlier JOIN run ON job_id = earlier.id
                 WHERE (earlier.instance_id, earlier.method_id) = (job.instance_id, job.method_id)
                   AND earlier.experiment_id <> job.experiment_id),
                1e-4 + 1e-6 * rectangles + 1e-5 * step_limit) AS expected_s
FROM job JOIN experiment ON experiment.id = experiment_id JOIN instance ON instance.id = instance_id
WHERE name = :experiment AND (state = 'pending' OR state = 'sharded' AND :again)
ORDER BY expected_s DESC, job.id;

-- name: job_mark_sharded
UPDATE job SET state = 'sharded' WHERE id = :job AND state = 'pending';

-- name: leases_forget
UPDATE job SET state = 'pending', owner = NULL, lease_until = NULL WHERE owner IS NOT NULL;
