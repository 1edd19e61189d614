#include "db/opinions.h"

#include "db/jobs.h"
#include "db/runs.h"
#include "db/statement.h"
#include "sql/sql.h"

#include <stdio.h>

#define SECOND_OPINION "second-opinion"

static bool read_claim(void *context, const struct cell *row, struct error *error)
{
    struct open_claims *claims = context;
    struct open_claim *grown =
        array_grow(claims->at, &claims->capacity, claims->count + 1, sizeof *grown);
    if (grown == NULL)
        return FAIL_MEMORY(error);
    claims->at = grown;
    struct open_claim *claim = &grown[claims->count++];
    *claim = (struct open_claim){
        .id = row[0].integer, .instance_id = row[1].integer, .value = row[2].integer};
    (void)snprintf(claim->method, sizeof claim->method, "%s", text_of(row[3]));
    return true;
}

bool db_open_claims(struct db *db, struct open_claims *claims, struct error *error)
{
    *claims = (struct open_claims){0};
    return db_each(db, sql_open_claims, NULL, read_claim, claims, error);
}

bool db_claim_confirm(struct db *db, int64_t id, struct error *error)
{
    return db_change(db, sql_claim_confirm, ARGUMENTS({":bound", cell_integer(id)}), error);
}

/* The seed numbers the instance's refutations. */
static bool store_refutation(struct db *db, int64_t instance_id, struct run *run,
                             struct error *error)
{
    const struct method method = {SECOND_OPINION, "{}"};
    const struct argument instance = {":instance", cell_integer(instance_id)};
    struct alias alias;
    struct job_request request = {.alias = &alias};
    enum job_novelty novelty = JOB_NEW;
    int64_t alias_id = 0;
    int64_t environment_id = 0;
    int64_t run_id = 0;
    return db_integer(db, sql_first_alias, ARGUMENTS(instance), &alias_id, error) &&
           db_alias_load(db, alias_id, &alias, error) &&
           db_experiment_ensure(db, SECOND_OPINION, &request.experiment_id, error) &&
           db_entry_ensure(db, request.experiment_id, alias.id, error) &&
           db_method_ensure(db, alias.problem, &method, SECOND_OPINION, &request.method_id,
                            error) &&
           db_integer(db, sql_next_seed,
                      ARGUMENTS(instance, {":experiment", cell_integer(request.experiment_id)},
                                {":method", cell_integer(request.method_id)}),
                      &request.seed, error) &&
           db_job_ensure(db, &request, &run->job_id, &novelty, error) &&
           db_job_close(db, run->job_id, error) &&
           db_environment_ensure(db, "unknown", "unknown", &environment_id, error) &&
           db_run_insert(db, run, environment_id, &run_id, error);
}

bool db_claim_refute(struct db *db, const struct open_claim *claim, struct run *run,
                     struct error *error)
{
    return db_begin(db, error) &&
           db_end(db, store_refutation(db, claim->instance_id, run, error), error);
}
