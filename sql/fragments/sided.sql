-- The ways in which a name may stand for one side of a comparison. Without a version, an algorithm
-- is its newest.
sided AS (
    SELECT DISTINCT kind, side, experiment, instance_hash, method_version
    FROM attempt
    JOIN entered USING (experiment, instance_hash)
    JOIN entrant USING (problem, method_version)
    JOIN (SELECT :a AS side UNION ALL SELECT :b)
    JOIN (SELECT value AS kind FROM json_each('["experiment", "version", "algorithm", "suite"]'))
    WHERE CASE kind WHEN 'experiment' THEN side = experiment
                    WHEN 'version' THEN side = algorithm || '@' || version
                    WHEN 'algorithm' THEN side = method_version OR side = setting AND is_newest
                    ELSE side = suite END
)
