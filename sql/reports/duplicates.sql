-- One row for each instance that has several names.
WITH
-- include: named
SELECT hash, problem, items, count(*) AS count, group_concat(suite || '/' || name, ', ') AS names
FROM (SELECT * FROM instances ORDER BY suite, length(name), name)
GROUP BY hash
HAVING count(*) > 1 AND hash IN (SELECT hash FROM named)
ORDER BY names;
