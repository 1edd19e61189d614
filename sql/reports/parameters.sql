-- The names of the algorithms in the file, and of their parameters.
SELECT DISTINCT 'algorithm' AS kind, algorithm AS name FROM method
UNION ALL
SELECT DISTINCT 'parameter', key FROM method JOIN json_each(params);
