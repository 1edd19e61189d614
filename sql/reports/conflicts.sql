WITH
-- include: named
SELECT count(*) AS conflicts
FROM published
WHERE conflict IS NOT NULL
  AND instance_hash IN (SELECT hash FROM listed);
