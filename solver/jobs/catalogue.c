#include "solver/jobs/catalogue.h"

#include "db/solvers.h"
#include "solver/jobs/outside/outside.h"
#include "solver/registry.h"

#include <string.h>

bool catalogue_load(struct db *db, struct arena *arena, const struct algorithm *const **known,
                    struct error *error)
{
    size_t built_in = 0;
    while (algorithms[built_in] != NULL)
        built_in++;
    struct table solvers;
    bool ok = db_solvers(db, NULL, &solvers, error);
    const size_t count = ok ? table_rows(&solvers) : 0;
    const struct algorithm **all =
        arena_array(arena, built_in + count + 1, sizeof(const struct algorithm *));
    struct algorithm *outside = arena_array(arena, count, sizeof *outside);
    ok = ok && ((all != NULL && outside != NULL) || FAIL_MEMORY(error));
    for (size_t i = 0; ok && i < built_in; i++)
        all[i] = algorithms[i];
    for (size_t i = 0; ok && i < count; i++) {
        const struct cell *row = table_row(&solvers, i);
        outside[i] = (struct algorithm){
            .name = arena_text(arena, row[SOLVER_NAME].text, strlen(row[SOLVER_NAME].text)),
            .honours = {.rotate = true, .guillotine = true}, /* the verifier will tell */
            .usual_time_s = OUTSIDE_TIME_S,
        };
        all[built_in + i] = &outside[i];
        ok = outside[i].name != NULL
                 ? problem_parse(row[SOLVER_PROBLEM].text, &outside[i].problem, error)
                 : FAIL_MEMORY(error);
    }
    table_free(&solvers);
    *known = all;
    return ok;
}
