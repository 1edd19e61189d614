-- One row for each experiment. It counts in the tables' indexes, to stay quick on large files.
WITH failure AS (
    SELECT experiment_id, count(*) AS failures
    FROM run CROSS JOIN job ON job.id = job_id
    WHERE packing_id IS NULL
    GROUP BY experiment_id
)
SELECT name AS experiment,
       (SELECT count(*) FROM job WHERE experiment_id = e.id AND state = 'pending') AS pending,
       (SELECT count(*) FROM job WHERE experiment_id = e.id AND state = 'running') AS running,
       (SELECT count(*) FROM job WHERE experiment_id = e.id AND state = 'done') AS done,
       coalesce(failures, 0) AS failures,
       (SELECT count(*) FROM job WHERE experiment_id = e.id AND state = 'cancelled') AS cancelled,
       (SELECT count(*) FROM job WHERE experiment_id = e.id AND state = 'sharded') AS sharded
FROM experiment AS e LEFT JOIN failure ON experiment_id = e.id
WHERE :experiments IS NULL OR name IN (SELECT value FROM json_each(:experiments))
ORDER BY e.id;
