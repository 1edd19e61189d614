-- name: solver_name_is_taken
SELECT EXISTS (SELECT 1 FROM method JOIN job ON method_id = method.id
               WHERE (algorithm, problem) = (:name, :problem))
   AND NOT EXISTS (SELECT 1 FROM solver
                   WHERE (name, problem, input_format, output_format, wall_limit, command)
                       = (:name, :problem, :input, :output, :wall_limit, :command));

-- name: solver_store
INSERT OR REPLACE INTO solver (name, problem, input_format, output_format, wall_limit, command)
VALUES (:name, :problem, :input, :output, :wall_limit, :command);

-- name: solver_remove
DELETE FROM solver
WHERE name = :name AND NOT EXISTS (SELECT 1 FROM method JOIN job ON method_id = method.id
                                   WHERE algorithm = :name AND method.problem = solver.problem);

-- name: solvers
SELECT name, problem, input_format, output_format, wall_limit, command FROM solvers
WHERE :name IS NULL OR name = :name ORDER BY name, problem;

-- name: solver_of_job
SELECT command, input_format, output_format, wall_limit
FROM job
JOIN method ON method.id = method_id
JOIN solver ON (solver.name, solver.problem) = (algorithm, method.problem)
WHERE job.id = :job;
