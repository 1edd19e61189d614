-- name: version_by_digest
-- Release 0.1.0 kept the program's checksum, which suffices for a solver with no other file.
SELECT version FROM solver_version AS known
JOIN solver ON (solver.name, solver.problem) = (algorithm, known.problem)
WHERE (algorithm, known.problem) = (:name, :problem)
  AND (digest = :digest
       OR digest = json_extract(:checksums, '$[0]') AND known.definition = solver.definition
          AND (SELECT count(value) FROM json_each(:checksums)) = 1)
ORDER BY digest = :digest DESC
LIMIT 1;

-- name: version_latest
SELECT max(version) FROM solver_version WHERE (algorithm, problem) = (:name, :problem);

-- name: version_insert
INSERT INTO solver_version (problem, algorithm, version, digest, definition, checksums)
SELECT problem, name, :version, :digest, definition,
       (SELECT json_group_object(path.value, checksum.value)
        FROM json_each(files) AS path JOIN json_each(:checksums) AS checksum USING (key)
        WHERE checksum.value IS NOT NULL)
FROM solver WHERE (name, problem) = (:name, :problem);

-- name: version_changes
-- The files of one version whose content the other lacks. Of a version of release 0.1.0, too
-- little is known.
SELECT group_concat(file.key, ', ')
FROM solver_version, json_each(checksums) AS file
WHERE (algorithm, problem, version) = (:name, :problem, :version)
  AND file.value NOT IN (SELECT earlier.value FROM solver_version, json_each(checksums) AS earlier
                         WHERE (algorithm, problem, version) = (:name, :problem, :other))
  AND NOT EXISTS (SELECT 1 FROM solver_version, json_each(checksums) AS earlier
                  WHERE (algorithm, problem, version) = (:name, :problem, :other)
                    AND earlier.value = digest);

-- name: version_other_in_experiment
-- An older version is no news once this one has jobs there.
SELECT max(version) FROM method
WHERE (algorithm, problem) = (:name, :problem) AND version <> :version
  AND EXISTS (SELECT 1 FROM job
              WHERE (experiment_id, state) = (:experiment, 'done') AND method_id = method.id)
  AND (version > :version
       OR NOT EXISTS (SELECT 1 FROM job
                      WHERE experiment_id = :experiment
                        AND method_id IN (SELECT id FROM method AS this
                                          WHERE (this.algorithm, this.problem, this.version)
                                                = (:name, :problem, :version))));

-- name: job_version
SELECT algorithm, problem, version FROM job JOIN method ON method.id = method_id WHERE job.id = :job;

-- name: method_of_version_insert
-- A label leaves the defaults out, so it is made anew where a solver has been redefined.
INSERT OR IGNORE INTO method (problem, algorithm, params, label, version)
SELECT method.problem, algorithm, params,
       iif(solver.definition <> expected.definition,
           algorithm || ifnull((SELECT group_concat(':' || key || '=' || chosen.value, '')
                                FROM json_each(parameters) AS standard
                                JOIN json_each(params) AS chosen USING (key)
                                WHERE chosen.value <> standard.value), ''),
           label),
       :version
FROM job
JOIN method ON method.id = method_id
LEFT JOIN solver_version AS expected USING (problem, algorithm, version)
LEFT JOIN solver ON (solver.name, solver.problem) = (algorithm, method.problem)
WHERE job.id = :job;

-- name: job_twin
-- The method of the job at another version, and the job that is there already, if any.
SELECT target.id, twin.id, twin.state = 'done'
FROM job
JOIN method ON method.id = job.method_id
JOIN method AS target ON (target.problem, target.algorithm, target.params, target.version)
                       = (method.problem, method.algorithm, method.params, :version)
LEFT JOIN job AS twin
    ON (twin.instance_id, twin.experiment_id, twin.method_id, twin.seed, twin.time_limit,
        twin.step_limit, twin.memory_limit)
     = (job.instance_id, job.experiment_id, target.id, job.seed, job.time_limit, job.step_limit,
        job.memory_limit)
WHERE job.id = :job;

-- name: job_move
UPDATE job SET method_id = :method WHERE id = :job;

-- name: job_drop
DELETE FROM job WHERE id = :job;

-- name: job_of_other_version
-- One that has not begun, and that the version asked for can take over.
SELECT job.id
FROM method AS target
CROSS JOIN method ON (method.problem, method.algorithm, method.params)
                   = (target.problem, target.algorithm, target.params) AND method.id <> target.id
CROSS JOIN job
WHERE target.id = :method AND +state IN ('pending', 'cancelled')
  AND (instance_id, experiment_id, method_id, seed, time_limit, step_limit, memory_limit)
    = (:instance, :experiment, method.id, :seed, :time_limit, :step_limit, :memory_limit);
