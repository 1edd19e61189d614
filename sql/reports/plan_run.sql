-- The best run on an instance, or else one that says why it has no packing.
SELECT run_id, status, message FROM results JOIN instance ON instance.hash = instance_hash
WHERE instance.id = :instance
ORDER BY value IS NULL, value * sense, run_id LIMIT 1;
