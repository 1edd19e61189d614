-- The two latest versions in scope of the algorithm :a, which may have parameters; the newer first.
WITH
-- include: scoped
SELECT iif(algorithm = :a, algorithm || '@' || version, method_version) AS side
FROM attempt
CROSS JOIN entrant USING (problem, method_version)
WHERE :a IN (algorithm, setting)
  AND instance_hash || experiment IN (SELECT instance_hash || experiment FROM entered)
GROUP BY version
ORDER BY version DESC
LIMIT 2;
