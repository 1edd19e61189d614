#include "solver/jobs/replay.h"

#include "db/control.h"
#include "db/instances.h"
#include "db/repackings.h"
#include "solver/jobs/repack.h"
#include "solver/jobs/solve.h"
#include "solver/registry.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static struct method method_of(const struct cell *row)
{
    struct method method;
    (void)snprintf(method.algorithm, sizeof method.algorithm, "%s", row[REPLAY_ALGORITHM].text);
    (void)snprintf(method.params, sizeof method.params, "%s", row[REPLAY_PARAMS].text);
    return method;
}

static void tell_difference(const struct cell *row, const struct run *run, struct phrase *why)
{
    if (strcmp(run->solution_hash.hex, row[REPLAY_HASH].text) == 0)
        return;
    phrase_add(why, "%s", run->claim.status == RUN_OK ? "another packing" : run->claim.message);
    if (row[REPLAY_VERSION].integer != run->claim.algorithm_version)
        phrase_add(why, "; the algorithm has gone from version %" PRId64 " to %d",
                   row[REPLAY_VERSION].integer, run->claim.algorithm_version);
}

/* These two leave `why` empty if the packing is the same. */
static bool compare(const struct instance *instance, const struct cell *row, struct phrase *why,
                    struct error *error)
{
    const struct method method = method_of(row);
    struct setting setting;
    struct run run = {0};
    if (!setting_load(algorithms, &method, instance->problem, &setting, error)) {
        phrase_add(why, "%s", error->message);
        return true;
    }
    /* The bars never steer a search, so they are left out. */
    const struct budget budget = {.steps = max64(row[REPLAY_STEPS].integer, 1),
                                  .known = &(struct knowledge){.bound = -1, .has_bars = true}};
    solve(instance, &setting, row[REPLAY_SEED].integer, budget, &run);
    const bool ok = run_judge(&run, instance, error);
    tell_difference(row, &run, why);
    run_free(&run);
    return ok;
}

static bool compare_repacked(const struct solution *source, const struct cell *row,
                             struct phrase *why, struct error *error)
{
    const struct method method = method_of(row);
    struct repack_request request;
    struct repacked repacked = {0};
    const bool ok = repack_request_load(&method, &request, error) &&
                    repack(&source->instance, &source->packing, request, &repacked, error);
    if (ok)
        tell_difference(row, &repacked.run, why);
    else
        phrase_add(why, "%s", error->message);
    repacked_free(&repacked);
    return ok || error->kind != ERROR_SYSTEM;
}

static bool replay_run(struct db *db, const struct cell *row, struct replayed *replayed,
                       struct error *error)
{
    struct solution source;
    struct instance instance = {0};
    struct phrase why = {""};
    bool has_source = false;
    bool ok = db_source_load(db, row[REPLAY_RUN].integer, &source, &has_source, error);
    const bool repeats =
        row[REPLAY_HASH].type != CELL_NULL && (has_source || row[REPLAY_STEPS].type != CELL_NULL);
    if (ok && repeats)
        ok = has_source ? compare_repacked(&source, row, &why, error)
                        : db_instance_load(db, row[REPLAY_INSTANCE_ID].integer, &instance, error) &&
                              compare(&instance, row, &why, error);
    solution_free(&source);
    instance_free(&instance);
    replayed->passed_over += !repeats;
    replayed->same += repeats && why.text[0] == '\0';
    return ok && (why.text[0] == '\0' ||
                  table_add_row(&replayed->differences,
                                (const struct cell[]){row[REPLAY_RUN], row[REPLAY_INSTANCE],
                                                      row[REPLAY_LABEL], cell_text(why.text)},
                                error));
}

bool replay(struct db *db, int64_t run_id, const char *experiment, struct replayed *replayed,
            struct error *error)
{
    *replayed = (struct replayed){0};
    struct table runs;
    bool ok =
        db_runs_to_replay(db, run_id, experiment, &runs, error) &&
        table_start(&replayed->differences,
                    (const char *const[]){"run_id", "instance", "algorithm", "difference", NULL},
                    error) &&
        (table_rows(&runs) > 0 || FAIL(error, "there is no such run to replay"));
    for (size_t i = 0; ok && i < table_rows(&runs); i++)
        ok = replay_run(db, table_row(&runs, i), replayed, error);
    table_free(&runs);
    return ok;
}
