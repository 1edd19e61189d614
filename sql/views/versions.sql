-- The methods whose experiment holds a later version of the same algorithm. In a file with one
-- version of everything, this reads no job.
DROP VIEW IF EXISTS outdated_method;
CREATE VIEW outdated_method AS
WITH revised AS MATERIALIZED (
    SELECT id FROM method
    WHERE (problem, algorithm) IN (SELECT problem, algorithm FROM method GROUP BY problem, algorithm
                                   HAVING min(version) < max(version))
),
used AS (
    SELECT experiment_id, method_id, version,
           max(version) OVER (PARTITION BY experiment_id, problem, algorithm) AS newest
    FROM (SELECT DISTINCT experiment_id, method_id
          FROM (SELECT 1 FROM revised LIMIT 1) CROSS JOIN job WHERE +method_id IN revised)
    JOIN method ON method.id = method_id
)
SELECT experiment_id, method_id FROM used WHERE version < newest;

DROP VIEW IF EXISTS solver_versions;
CREATE VIEW solver_versions AS
SELECT algorithm AS name, problem, version AS algorithm_version, first_seen, digest,
       json_extract(definition, '$[0]') AS command, checksums
FROM solver_version;
