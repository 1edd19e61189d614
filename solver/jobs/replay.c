#include "solver/jobs/replay.h"

#include "db/control.h"
#include "db/instances.h"
#include "solver/jobs/solve.h"
#include "solver/registry.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Leaves `why` empty if the packing is the same. */
static bool compare(const struct instance *instance, const struct cell *row, struct phrase *why,
                    struct error *error)
{
    struct method method;
    struct setting setting;
    struct run run = {0};
    (void)snprintf(method.algorithm, sizeof method.algorithm, "%s", row[REPLAY_ALGORITHM].text);
    (void)snprintf(method.params, sizeof method.params, "%s", row[REPLAY_PARAMS].text);
    if (!setting_load(algorithms, &method, instance->problem, &setting, error)) {
        phrase_add(why, "%s", error->message);
        return true;
    }
    /* The bars never steer a search, so they are left out. */
    const struct budget budget = {.steps = max64(row[REPLAY_STEPS].integer, 1),
                                  .known = &(struct knowledge){.bound = -1, .has_bars = true}};
    solve(instance, &setting, row[REPLAY_SEED].integer, budget, &run);
    const bool ok = run_judge(&run, instance, error);
    if (strcmp(run.solution_hash.hex, row[REPLAY_HASH].text) != 0) {
        phrase_add(why, "%s", run.claim.status == RUN_OK ? "another packing" : run.claim.message);
        if (row[REPLAY_VERSION].integer != setting.algorithm->version)
            phrase_add(why, "; the algorithm has gone from version %" PRId64 " to %d",
                       row[REPLAY_VERSION].integer, setting.algorithm->version);
    }
    run_free(&run);
    return ok;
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
    for (size_t i = 0; ok && i < table_rows(&runs); i++) {
        const struct cell *row = table_row(&runs, i);
        if (row[REPLAY_HASH].type == CELL_NULL || row[REPLAY_STEPS].type == CELL_NULL) {
            replayed->passed_over++;
            continue;
        }
        struct instance instance;
        struct phrase why = {""};
        ok = db_instance_load(db, row[REPLAY_INSTANCE_ID].integer, &instance, error) &&
             compare(&instance, row, &why, error) &&
             (why.text[0] == '\0' ||
              table_add_row(&replayed->differences,
                            (const struct cell[]){row[REPLAY_RUN], row[REPLAY_INSTANCE],
                                                  row[REPLAY_LABEL], cell_text(why.text)},
                            error));
        replayed->same += why.text[0] == '\0';
        instance_free(&instance);
    }
    table_free(&runs);
    return ok;
}
