-- For each way to read the two names of a comparison, the experiments in which they occur.
WITH
-- include: scoped
,
-- include: sided
SELECT kind, experiment, max(side = :a) AS has_a, max(side = :b) AS has_b
FROM sided
GROUP BY kind, experiment
ORDER BY kind, experiment;
