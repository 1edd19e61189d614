-- One row for each algorithm and each factor that its runs carry. A run is certified if its bound
-- puts it within the factor, and beyond it if a known packing puts it outside.
WITH
-- include: scoped
,
outcome AS (
    SELECT instance_hash, experiment, method_version, time_limit, step_limit,
           kind, iif(kind = 'proven', guarantee, aim) AS factor,
           suite || '/' || instance AS path, run_id, ratio_lo, ratio_hi
    FROM finished JOIN (SELECT 'proven' AS kind UNION ALL SELECT 'aim')
    WHERE status = 'ok' AND factor IS NOT NULL
),
-- include: member
,
ranked AS (
    SELECT /* keys */ part, problem, label, kind, factor, path, run_id, ratio_lo, ratio_hi,
           row_number() OVER (PARTITION BY part, problem, label, kind, factor
                              ORDER BY ratio_lo DESC, run_id) AS rank
    FROM member
)
SELECT /* headings */
       problem,
       label AS algorithm,
       kind,
       factor,
       count(*) AS runs,
       count(*) FILTER (WHERE ratio_hi <= factor) AS certified,
       count(*) FILTER (WHERE ratio_lo > factor) AS beyond,
       max(ratio_lo) AS worst_ratio_lo,
       max(ratio_hi) AS worst_ratio_hi,
       max(path) FILTER (WHERE rank = 1) AS worst_instance,
       max(run_id) FILTER (WHERE rank = 1) AS worst_run_id
FROM ranked
GROUP BY part, problem, label, kind, factor
ORDER BY part, problem, label, kind DESC, factor;
