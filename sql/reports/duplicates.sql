-- One row for each instance that has several names, or whose transpose is stored too. Of two such
-- twins with one name each, only the first has a row.
WITH
-- include: named
, grouped AS MATERIALIZED (
    SELECT hash, problem, items, count(*) AS count,
           group_concat(suite || '/' || name, ', ') AS names,
           hash IN (SELECT hash FROM named) AS is_wanted
    FROM (SELECT * FROM instances ORDER BY suite, length(name), name)
    GROUP BY hash
)
SELECT this.hash, this.problem, this.items, this.count, this.names, twin.names AS transposed
FROM grouped AS this
JOIN instance USING (hash)
LEFT JOIN transposition ON instance_id = instance.id
LEFT JOIN grouped AS twin ON twin.hash = (SELECT hash FROM instance WHERE id = twin_id)
WHERE this.is_wanted
  AND (this.count > 1 OR NOT twin.is_wanted OR twin.count = 1 AND this.names < twin.names)
ORDER BY this.names;
