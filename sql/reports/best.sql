-- One row for each submitted name: its best run, the earliest among equals.
WITH
-- include: scoped
,
ranked AS (
    SELECT *,
           count(*) OVER (PARTITION BY instance_hash) AS runs,
           row_number() OVER (PARTITION BY instance_hash ORDER BY score NULLS LAST, run_id) AS place
    FROM (SELECT run_id, instance_hash, method, status, value, ratio_lo, ratio_hi, optimal,
                 value * (SELECT sense FROM instance WHERE hash = instance_hash) AS score
          FROM scoped)
)
SELECT suite,
       name AS instance,
       problem,
       items,
       coalesce(runs, 0) AS runs,
       value,
       best_known,
       bound,
       ratio_lo,
       ratio_hi,
       coalesce(optimal, 0) AS optimal,
       iif(status = 'ok', method, NULL) AS algorithm,
       iif(status = 'ok', run_id, NULL) AS run_id,
       bound_basis,
       proven_bound
FROM listed LEFT JOIN ranked ON instance_hash = hash AND place = 1
WHERE (suite, name) IN (SELECT suite, name FROM entered)
ORDER BY suite, length(name), name;
