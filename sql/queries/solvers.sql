-- name: solver_obstacle
SELECT CASE WHEN count(*) = 0 THEN 0
            WHEN NOT EXISTS (SELECT 1 FROM solver WHERE (name, problem) = (:name, :problem)) THEN 3
            WHEN EXISTS (SELECT 1 FROM solver
                         WHERE (name, problem, input_format, output_format, wall_limit, command,
                                cores, parameters)
                             = (:name, :problem, :input, :output, :wall_limit, :command, :cores,
                                :parameters)) THEN 0
            ELSE 1 + max(state NOT IN ('done', 'cancelled')) END
FROM method JOIN job ON method_id = method.id
WHERE (algorithm, problem) = (:name, :problem);

-- name: solver_store
INSERT OR REPLACE INTO solver (name, problem, input_format, output_format, wall_limit, command,
                               cores, parameters, files, definition)
VALUES (:name, :problem, :input, :output, :wall_limit, :command, :cores, :parameters, :files,
        json_array(:command, :input, :output, :wall_limit, :cores, :parameters));

-- name: solver_remove
DELETE FROM solver
WHERE name = :name AND NOT EXISTS (SELECT 1 FROM method JOIN job ON method_id = method.id
                                   WHERE algorithm = :name AND method.problem = solver.problem);

-- name: solvers
SELECT * FROM solvers WHERE :name IS NULL OR name = :name ORDER BY name, problem;

-- name: solver_by_name
SELECT * FROM solvers WHERE (name, problem) = (:name, :problem);

-- name: solver_of_job
SELECT solvers.*
FROM job
JOIN method ON method.id = method_id
JOIN solvers ON (solvers.name, solvers.problem) = (algorithm, method.problem)
WHERE job.id = :job;
