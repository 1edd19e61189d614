-- The mean ratio to the bound, by the number of items.
WITH
-- include: scoped
,
-- include: series
SELECT line AS algorithm, items, avg(ratio_hi) AS mean_ratio_hi, count(*) AS runs,
       count(*) - count(value) AS failures, problem
FROM series JOIN (SELECT DISTINCT hash, items FROM instances) ON hash = instance_hash
GROUP BY line, items
ORDER BY line, items;
