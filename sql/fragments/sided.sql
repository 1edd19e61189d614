-- The ways in which a name may stand for one side of a comparison. Without a version, an algorithm
-- is its newest.
sided AS (
    SELECT kind, side, experiment, instance_hash, method_version
    FROM attempt
    CROSS JOIN entrant USING (problem, method_version)
    CROSS JOIN (SELECT :a AS side UNION ALL SELECT :b)
    CROSS JOIN (SELECT value AS kind FROM json_each('["experiment", "version", "algorithm", "suite"]'))
    WHERE instance_hash || experiment IN (SELECT instance_hash || experiment FROM entered)
      AND CASE kind WHEN 'experiment' THEN side = experiment
                    WHEN 'version' THEN side = algorithm || '@' || version
                    WHEN 'algorithm' THEN side = method_version OR side = setting AND is_newest
                    ELSE json_array(instance_hash, experiment, side)
                         IN (SELECT json_array(instance_hash, experiment, suite) FROM entered) END
)
