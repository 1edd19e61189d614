-- The views, and the triggers on them, are made anew once this has run. So is each standing.

-- Bounds say where they came from and how far they have been checked.

CREATE TEMP TABLE old_bound AS SELECT * FROM bound;
DROP TABLE bound;

-- No packing of the instance is better than the value. Without a value, it has no packing at all.
CREATE TABLE bound (
    id                INTEGER PRIMARY KEY AUTOINCREMENT,  -- a late verdict must never meet a reused id
    instance_id       INTEGER NOT NULL REFERENCES instance ON DELETE CASCADE,
    method            TEXT NOT NULL CHECK (method <> ''),
    value             INTEGER CHECK (value >= 0),
    basis             TEXT NOT NULL
                      CHECK (basis IN ('checked', 'confirmed', 'searched', 'unchecked')),
    run_id            INTEGER REFERENCES run ON DELETE SET NULL,
    algorithm_version INTEGER CHECK (algorithm_version >= 1),
    is_hearsay        INTEGER NOT NULL DEFAULT 0,  -- merged from another file, without a certificate
    retracted         TEXT CHECK (retracted <> ''),  -- why it does not count
    is_refuted        INTEGER NOT NULL DEFAULT 0,  -- a packing has beaten it, so no proof revives it
    certificate       TEXT,
    -- Of two bases, that with the higher grade is the stronger.
    grade             INTEGER AS (CASE basis WHEN 'checked' THEN 3 WHEN 'confirmed' THEN 2
                                             WHEN 'searched' THEN 1 ELSE 0 END),
    CHECK ((certificate IS NOT NULL) = (basis = 'checked')),
    CHECK (is_hearsay IN (0, basis IN ('searched', 'unchecked'))),
    CHECK (is_refuted IN (0, retracted IS NOT NULL))
) STRICT;
CREATE UNIQUE INDEX bound_by_claim ON bound (instance_id, method, ifnull(value, -1));
CREATE INDEX bound_by_run ON bound (run_id) WHERE run_id IS NOT NULL;

-- Release 0.1.0 kept no certificates, and both its exhaustive search and Cbc gave false proofs.
INSERT INTO bound (instance_id, method, value, basis)
SELECT instance_id, method, value,
       iif(method IN ('exhaustive search', 'Cbc'), 'searched', 'unchecked')
FROM old_bound;
DROP TABLE old_bound;

INSERT INTO bound (instance_id, method, basis, run_id, algorithm_version)
SELECT instance_id,
       iif(message LIKE 'exhaustive search%', 'exhaustive search', 'required items') AS method,
       iif(message LIKE 'exhaustive search%', 'searched', 'unchecked'),
       min(run.id), algorithm_version
FROM run JOIN job ON job.id = job_id
WHERE status = 'infeasible'
GROUP BY instance_id, method;

UPDATE bound
SET retracted = 'the searches of packdb 0.1.0 gave false proofs; `packdb reprove` proves it again'
WHERE basis = 'searched';

UPDATE run
SET status = 'unsolved',
    message = 'its claim of infeasibility is retracted: the searches of packdb 0.1.0 gave false '
              || 'proofs; `packdb reprove` proves it again'
WHERE status = 'infeasible' AND message LIKE 'exhaustive search%';

-- More copies of the views in standing.sql.
ALTER TABLE instance ADD COLUMN packed INTEGER;
ALTER TABLE instance ADD COLUMN proven_bound INTEGER;
ALTER TABLE instance ADD COLUMN bound_basis TEXT;

-- Knowledge passes between variants of the same items.

-- Every packing of the strict instance is one of the free instance, with the same value. Each
-- instance is paired with itself too.
CREATE TABLE relaxation (
    strict_id INTEGER NOT NULL REFERENCES instance ON DELETE CASCADE,
    free_id   INTEGER NOT NULL REFERENCES instance ON DELETE CASCADE,
    PRIMARY KEY (strict_id, free_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX relaxation_by_free ON relaxation (free_id);
INSERT INTO relaxation SELECT id, id FROM instance;

-- A number that all variants of the same items share, and few other instances.
ALTER TABLE instance ADD COLUMN fingerprint INTEGER;
CREATE INDEX instance_by_fingerprint ON instance (fingerprint);

-- Published values that have been corrected or removed here, so that no merge brings them back.
CREATE TABLE withdrawn_reference (
    instance_id INTEGER NOT NULL REFERENCES instance ON DELETE CASCADE,
    kind        TEXT NOT NULL,
    value       INTEGER NOT NULL,
    source      TEXT NOT NULL,
    PRIMARY KEY (instance_id, kind, value, source)
) STRICT, WITHOUT ROWID;

-- Each version of an algorithm or outside solver has its own jobs.

ALTER TABLE solver ADD COLUMN cores INTEGER NOT NULL DEFAULT 0 CHECK (cores >= 0);  -- 0 for all
ALTER TABLE solver ADD COLUMN parameters TEXT NOT NULL DEFAULT '{}';  -- with their defaults
ALTER TABLE solver ADD COLUMN files TEXT NOT NULL DEFAULT '[]';  -- whose content makes a version
-- A copy of six columns, for comparing. It is not generated, since SQLite 3.37 can store no whole
-- number in a REAL column of a strict table that has a generated one.
ALTER TABLE solver ADD COLUMN definition TEXT NOT NULL DEFAULT '';
UPDATE solver
SET files = (SELECT json_group_array(value) FROM json_each(command) WHERE value LIKE '/%'),
    definition = json_array(command, input_format, output_format, wall_limit, cores, parameters);

CREATE TABLE solver_version (
    problem    TEXT NOT NULL,
    algorithm  TEXT NOT NULL,
    version    INTEGER NOT NULL CHECK (version >= 1),  -- counts within this file
    -- Of the definition and the files' content. Release 0.1.0 kept only the program's checksum.
    digest     TEXT NOT NULL CHECK (length(digest) = 64),
    definition TEXT NOT NULL,
    checksums  TEXT NOT NULL CHECK (json_type(checksums) = 'object'),  -- by path
    first_seen TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ')),
    PRIMARY KEY (problem, algorithm, version),
    UNIQUE (problem, algorithm, digest)
) STRICT, WITHOUT ROWID;

INSERT INTO solver_version
SELECT solver.problem, name, row_number() OVER (PARTITION BY solver.id ORDER BY min(run.id)),
       program_sha256, definition, json_object(json_extract(command, '$[0]'), program_sha256),
       min(finished_at)
FROM run
JOIN job ON job.id = job_id
JOIN method ON method.id = method_id
JOIN solver ON (solver.name, solver.problem) = (algorithm, method.problem)
WHERE program_sha256 IS NOT NULL
GROUP BY solver.id, program_sha256;

CREATE TEMP TABLE old_method AS SELECT * FROM method;
DROP TABLE method;

-- A version of an algorithm, with a value for each of its parameters. Until a job is done, its
-- version is only the one expected: the job moves to the version that runs it.
CREATE TABLE method (
    id        INTEGER PRIMARY KEY,
    problem   TEXT NOT NULL,
    algorithm TEXT NOT NULL CHECK (algorithm <> ''),
    params    TEXT NOT NULL CHECK (json_type(params) = 'object'),
    label     TEXT NOT NULL,  -- as --algorithm takes it, without the defaults
    version   INTEGER NOT NULL DEFAULT 1 CHECK (version >= 1),
    versioned_label TEXT
        AS (algorithm || '@' || version || substr(label, length(algorithm) + 1)) STORED,
    UNIQUE (problem, algorithm, params, version)
) STRICT;
INSERT INTO method (id, problem, algorithm, params, label) SELECT * FROM old_method;
DROP TABLE old_method;

CREATE TEMP TABLE later_job AS
SELECT job_id, method.problem, method.algorithm, params, label,
       coalesce(solver_version.version, algorithm_version) AS run_version
FROM run
JOIN job ON job.id = job_id
JOIN method ON method.id = method_id
LEFT JOIN solver_version ON (solver_version.problem, solver_version.algorithm, digest)
                          = (method.problem, method.algorithm, program_sha256)
WHERE run_version > 1;
INSERT INTO method (problem, algorithm, params, label, version)
SELECT DISTINCT problem, algorithm, params, label, run_version FROM later_job;
UPDATE job SET method_id = method.id
FROM later_job JOIN method USING (problem, algorithm, params)
WHERE job.id = job_id AND version = run_version;
DROP TABLE later_job;

-- The one instance is the other with all widths and heights exchanged. Each pair is there both ways.
CREATE TABLE transposition (
    instance_id INTEGER PRIMARY KEY REFERENCES instance ON DELETE CASCADE,
    twin_id     INTEGER NOT NULL UNIQUE REFERENCES instance ON DELETE CASCADE
) STRICT;

-- A factor that the run proved against the best packing of its own structure, not the optimum.
ALTER TABLE run ADD COLUMN restricted_guarantee REAL CHECK (restricted_guarantee >= 1);

-- A run that a lemma made from another's packing. That packing stays as long as this run does.
CREATE TABLE repacking (
    run_id        INTEGER PRIMARY KEY REFERENCES run ON DELETE CASCADE,
    packing_id    INTEGER NOT NULL REFERENCES packing,
    source_run_id INTEGER REFERENCES run ON DELETE SET NULL
) STRICT;
CREATE INDEX repacking_by_packing ON repacking (packing_id);
CREATE INDEX repacking_by_source ON repacking (source_run_id);
