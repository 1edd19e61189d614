-- name: suite_describe
UPDATE suite
SET description = nullif(coalesce(:description, description), ''),
    citation = nullif(coalesce(:citation, citation), '')
WHERE name = :name
  AND (description IS NOT nullif(coalesce(:description, description), '')
       OR citation IS NOT nullif(coalesce(:citation, citation), ''));

-- name: suite_hashes
SELECT hash FROM instances WHERE suite = :name ORDER BY hash;

-- name: suite_rename
UPDATE suite SET name = :new_name WHERE name = :name;

-- name: experiment_rename
UPDATE experiment SET name = :new_name WHERE name = :name;

-- name: experiment_sharded
SELECT count(*) FROM job JOIN experiment ON experiment.id = experiment_id
WHERE name = :name AND state = 'sharded';

-- name: alias_has_options
SELECT options = :options FROM alias WHERE id = :alias;

-- name: alias_rename
UPDATE alias SET suite_id = :suite, name = :name WHERE id = :alias;

-- name: tag_insert
INSERT INTO tag (instance_id, tag) SELECT instance_id, :tag FROM alias WHERE id = :alias
ON CONFLICT DO NOTHING;

-- name: tag_delete
DELETE FROM tag WHERE tag = :tag AND instance_id = (SELECT instance_id FROM alias WHERE id = :alias);

-- name: alias_heir
SELECT min(id) FROM alias WHERE instance_id = :instance AND id <> :alias;

-- name: jobs_bequeath
UPDATE job SET alias_id = :heir WHERE alias_id = :alias;

-- name: entries_bequeath
-- Only to experiments in which the instance would otherwise have no name left.
INSERT INTO entry (experiment_id, alias_id)
SELECT experiment_id, :heir FROM entry
WHERE alias_id = :alias
  AND experiment_id NOT IN (SELECT experiment_id FROM entry JOIN alias ON alias.id = alias_id
                            WHERE instance_id = :instance AND alias.id <> :alias);

-- name: alias_delete
DELETE FROM alias WHERE id = :alias;

-- name: instance_runs_delete
DELETE FROM run WHERE job_id IN (SELECT id FROM job WHERE instance_id = :instance);

-- name: instance_packings_delete
DELETE FROM packing WHERE instance_id = :instance;

-- name: instance_jobs_delete
DELETE FROM job WHERE instance_id = :instance;

-- name: instance_delete
DELETE FROM instance WHERE id = :instance;

-- name: experiment_runs_delete
DELETE FROM run WHERE job_id IN (SELECT id FROM job WHERE experiment_id = :experiment);

-- name: experiment_jobs_delete
DELETE FROM job WHERE experiment_id = :experiment;

-- name: algorithm_jobs_choose
INSERT INTO temp.chosen_job (id)
SELECT job_id FROM jobs
WHERE method_version IN (SELECT value FROM json_each(:algorithms))
  AND (:experiment IS NULL OR experiment = :experiment);

-- name: chosen_runs_delete
DELETE FROM run WHERE job_id IN temp.chosen_job;

-- name: chosen_jobs_delete
DELETE FROM job WHERE id IN temp.chosen_job;

-- name: idle_entries_delete
DELETE FROM entry
WHERE NOT EXISTS (SELECT 1 FROM alias CROSS JOIN job USING (instance_id)
                  WHERE alias.id = entry.alias_id AND job.experiment_id = entry.experiment_id);

-- name: unused_packings_delete
DELETE FROM packing
WHERE NOT EXISTS (SELECT 1 FROM run WHERE packing_id = packing.id)
  AND id NOT IN (SELECT packing_id FROM repacking);

-- name: empty_suites_delete
DELETE FROM suite WHERE NOT EXISTS (SELECT 1 FROM alias WHERE suite_id = suite.id);

-- name: empty_experiments_delete
DELETE FROM experiment WHERE NOT EXISTS (SELECT 1 FROM job WHERE experiment_id = experiment.id);
