-- One row for each published value. Those in conflict come first; they are kept out of the ratios.
WITH
-- include: named
SELECT suite, name AS instance, kind, value, best_known, bound, source, conflict, proven_bound
FROM published JOIN named ON hash = instance_hash
ORDER BY conflict IS NULL, suite, length(name), name, kind;
