#include "db/versions.h"

#include "db/statement.h"
#include "sql/sql.h"

bool db_version_ensure(struct db *db, const struct program_identity *identity,
                       struct version *version, struct error *error)
{
    const struct argument name = {":name", cell_text(version->algorithm)};
    const struct argument problem = {":problem", cell_text(problem_names[version->problem])};
    int64_t latest = 0;
    if (!db_integer(db, sql_version_latest, ARGUMENTS(name, problem), &latest, error))
        return false;
    version->number = max64(latest, 1);
    if (identity->digest.hex[0] == '\0')
        return true;
    const struct argument *arguments = ARGUMENTS(
        name, problem, {":digest", cell_text(identity->digest.hex)},
        {":checksums", cell_text(identity->checksums)}, {":version", cell_integer(latest + 1)});
    int64_t known = 0;
    if (!db_integer(db, sql_version_by_digest, arguments, &known, error))
        return false;
    version->number = known > 0 ? known : latest + 1;
    return known > 0 || db_change(db, sql_version_insert, arguments, error);
}

static bool read_phrase(void *phrase, const struct cell *row, struct error *error)
{
    (void)error;
    phrase_add(phrase, "%s", text_of(row[0]));
    return true;
}

bool db_version_other(struct db *db, const struct version *version, int64_t experiment_id,
                      int64_t *other, struct phrase *changed_files, struct error *error)
{
    const struct argument name = {":name", cell_text(version->algorithm)};
    const struct argument problem = {":problem", cell_text(problem_names[version->problem])};
    const struct argument number = {":version", cell_integer(version->number)};
    *changed_files = (struct phrase){""};
    return db_integer(
               db, sql_version_other_in_experiment,
               ARGUMENTS(name, problem, number, {":experiment", cell_integer(experiment_id)}),
               other, error) &&
           (*other == 0 ||
            db_each(db, sql_version_changes,
                    ARGUMENTS(name, problem, number, {":other", cell_integer(*other)}), read_phrase,
                    changed_files, error));
}

struct expected {
    struct phrase algorithm;
    struct version version;
};

static bool read_expected(void *context, const struct cell *row, struct error *error)
{
    struct expected *expected = context;
    phrase_add(&expected->algorithm, "%s", text_of(row[0]));
    expected->version.algorithm = expected->algorithm.text;
    expected->version.number = row[2].integer;
    return problem_parse(text_of(row[1]), &expected->version.problem, error);
}

struct twin {
    int64_t method_id, job_id;
    bool is_done;
};

static bool read_twin(void *twin, const struct cell *row, struct error *error)
{
    (void)error;
    *(struct twin *)twin = (struct twin){row[0].integer, row[1].integer, row[2].integer != 0};
    return true;
}

static bool move_job(struct db *db, int64_t job_id, int64_t number, bool *is_kept,
                     struct error *error)
{
    const struct argument job = {":job", cell_integer(job_id)};
    const struct argument *arguments = ARGUMENTS(job, {":version", cell_integer(number)});
    struct twin twin = {0};
    if (!db_change(db, sql_method_of_version_insert, arguments, error) ||
        !db_each(db, sql_job_twin, arguments, read_twin, &twin, error))
        return false;
    *is_kept = !twin.is_done;
    if (twin.is_done)
        return db_change(db, sql_job_drop, ARGUMENTS(job), error);
    return db_change(db, sql_job_drop, ARGUMENTS({":job", cell_integer(twin.job_id)}), error) &&
           db_change(db, sql_job_move, ARGUMENTS(job, {":method", cell_integer(twin.method_id)}),
                     error);
}

/* A run that does not know its version, as after a worker's death, stays with the one expected. */
bool db_job_follow_run(struct db *db, const struct run *run, bool *is_kept, struct error *error)
{
    const struct claim *claim = &run->claim;
    const bool is_outside = claim->identity.digest.hex[0] != '\0';
    *is_kept = true;
    if (!is_outside && claim->algorithm_version <= 0)
        return true;
    struct expected expected = {0};
    if (!db_each(db, sql_job_version, ARGUMENTS({":job", cell_integer(run->job_id)}), read_expected,
                 &expected, error))
        return false;
    struct version actual = expected.version;
    actual.number = claim->algorithm_version;
    return (!is_outside || db_version_ensure(db, &claim->identity, &actual, error)) &&
           (actual.number == expected.version.number ||
            move_job(db, run->job_id, actual.number, is_kept, error));
}
