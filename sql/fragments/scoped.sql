-- include: named
,
-- The algorithms of which the experiments hold several versions. Most files have none, and then
-- this reads no job.
revised AS MATERIALIZED (
    SELECT problem, algorithm, max(version) AS newest
    FROM (SELECT DISTINCT method_id
          FROM (SELECT 1 FROM method GROUP BY problem, algorithm
                HAVING min(version) < max(version) LIMIT 1)
          CROSS JOIN job
          WHERE :experiments IS NULL
             OR experiment_id IN (SELECT id FROM experiment
                                  WHERE name IN (SELECT value FROM json_each(:experiments))))
    JOIN method ON method.id = method_id
    GROUP BY problem, algorithm HAVING min(version) < max(version)
),
-- Each algorithm in scope with its parameters and version. Its label names the version if there
-- are several. Its place is that in --algorithm, or else in the order of submission.
entrant AS MATERIALIZED (
    SELECT problem, versioned_label AS method_version, algorithm, params, label AS setting,
           version, coalesce(version = newest, 1) AS is_newest,
           iif(newest IS NULL, label, versioned_label) AS label,
           coalesce((SELECT min(key) FROM json_each(:algorithms) WHERE value = versioned_label),
                    id) AS place
    FROM method LEFT JOIN revised USING (problem, algorithm)
),
-- The runs in scope, each once, and the jobs that have no run yet. A lemma's runs compete with
-- no algorithm, so they count only where their experiment or their lemma is named.
finished AS NOT MATERIALIZED (
    SELECT * FROM results
    WHERE (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
      AND (coalesce(:experiments, :algorithms) IS NOT NULL
           OR run_id NOT IN (SELECT run_id FROM repacking)
           OR :a IN (experiment, setting) OR :b IN (experiment, setting))
      AND (:algorithms IS NULL OR method_version IN (SELECT value FROM json_each(:algorithms)))
      AND (:jobs IS NULL OR job_id IN (SELECT value FROM json_each(:jobs)))
      AND (coalesce(:suites, :names, :problem) IS NULL
           OR (+experiment, +instance_hash) IN (SELECT experiment, instance_hash FROM entered))
),
unfinished AS NOT MATERIALIZED (
    SELECT * FROM jobs
    WHERE state <> 'done'
      AND (:algorithms IS NULL OR method_version IN (SELECT value FROM json_each(:algorithms)))
      AND (:jobs IS NULL OR job_id IN (SELECT value FROM json_each(:jobs)))
      AND (+experiment, +instance_hash) IN (SELECT experiment, instance_hash FROM entered)
),
-- Those runs again. Of the two columns called `method`, the first is the one that the name means.
scoped AS NOT MATERIALIZED (
    SELECT label AS method, finished.*
    FROM finished CROSS JOIN entrant USING (problem, method_version)
)
