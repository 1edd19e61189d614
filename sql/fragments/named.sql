-- Which algorithms each experiment has tried on each instance.
attempt AS (
    SELECT name AS experiment, hash AS instance_hash, method.problem,
           versioned_label AS method_version
    FROM (SELECT DISTINCT instance_id, experiment_id, method_id FROM job)
    JOIN experiment ON experiment.id = experiment_id
    JOIN main.instance ON instance.id = instance_id
    JOIN method ON method.id = method_id
    WHERE :algorithms IS NULL OR versioned_label IN (SELECT value FROM json_each(:algorithms))
),
-- The instances' names that the suites, tag, condition and problem leave. Of two values, the one
-- with the lower value * sense is the better.
listed AS NOT MATERIALIZED (
    SELECT *, (SELECT sense FROM main.instance WHERE instance.hash = instances.hash) AS sense
    FROM instances
    WHERE (:suites IS NULL OR suite IN (SELECT value FROM json_each(:suites)))
      AND (:names IS NULL OR hash || suite || '/' || name IN (SELECT value FROM json_each(:names)))
      AND (:problem IS NULL OR problem = :problem)
),
-- Those names, under each experiment in scope that they were submitted to.
entered AS (
    SELECT experiment, instance_hash, listed.*
    FROM entries JOIN listed ON (listed.suite, name) = (entries.suite, instance)
    WHERE (:experiments IS NULL OR experiment IN (SELECT value FROM json_each(:experiments)))
      AND (:algorithms IS NULL
           OR (experiment, instance_hash) IN (SELECT experiment, instance_hash FROM attempt))
),
-- The names in scope. Unless experiments or algorithms are asked for, they need no job.
named AS (
    SELECT * FROM listed
    WHERE coalesce(:experiments, :algorithms) IS NULL
       OR (suite, name) IN (SELECT suite, name FROM entered)
)
