-- Packings that beat every published value of their instance, then the instances still open, and then
-- those proven to have no packing.
WITH
-- include: scoped
,
best AS (
    SELECT instance_hash, run_id, method, value,
           min(value * (SELECT sense FROM instance WHERE hash = instance_hash))
    FROM scoped
    WHERE status = 'ok'
    GROUP BY instance_hash
),
prior AS (
    SELECT instance_hash, value, source, min(value * sense)
    FROM published JOIN listed ON hash = instance_hash
    WHERE kind <> 'bound'
    GROUP BY instance_hash
)
SELECT iif(sense * best.value < sense * prior.value,
           'record',
           iif(solved, NULL, iif(hash IN (SELECT instance_hash FROM results WHERE status = 'infeasible'),
                                 'infeasible', 'open'))) AS kind,
       suite, name AS instance, best.value, prior.value AS published, best_known, bound,
       method AS algorithm, run_id, source, bound_basis, proven_bound
FROM named
LEFT JOIN best ON best.instance_hash = hash
LEFT JOIN prior ON prior.instance_hash = hash
WHERE kind IS NOT NULL
ORDER BY kind DESC, suite, length(name), name;
