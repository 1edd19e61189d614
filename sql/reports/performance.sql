-- Dolan and More's profile: the share of a problem's instances on which an algorithm is within a factor
-- of the best algorithm there, in quality or in time. A failed or missing run is within none.
WITH
-- include: scoped
,
-- include: series
,
cell AS (
    SELECT line, problem, instance_hash,
           iif(count(value) = count(*), avg(iif(:plot = 'time', max(cpu_s, 1e-6), ratio_lo)), NULL) AS cost
    FROM series GROUP BY line, instance_hash
),
factored AS (
    SELECT line, problem, round(cost / min(cost) OVER (PARTITION BY instance_hash), 9) AS factor FROM cell
),
contest AS (SELECT problem, count(DISTINCT instance_hash) AS entered FROM cell GROUP BY problem)
SELECT line AS algorithm, factor,
       1.0 * sum(count(*)) OVER (PARTITION BY line ORDER BY factor) / entered AS share,
       problem
FROM factored JOIN contest USING (problem)
WHERE factor < 9e999
GROUP BY line, factor
ORDER BY line, factor;
