#include "db/shards.h"

#include "core/integers.h"
#include "db/query.h"
#include "db/staging.h"
#include "db/statement.h"
#include "db/transfer.h"
#include "sql/sql.h"

#include <unistd.h>

void shard_path(const char *folder, size_t number, struct text *path)
{
    text_format(path, "%s/shard-%zu.sqlite", folder, number);
}

/* Each job, the longest first, goes to the shard with the least so far. */
static void balance(const struct table *jobs, double *loads, size_t shards, size_t *shard_of)
{
    for (size_t i = 0; i < table_rows(jobs); i++) {
        for (size_t shard = 1; shard < shards; shard++)
            shard_of[i] = loads[shard] < loads[shard_of[i]] ? shard : shard_of[i];
        loads[shard_of[i]] += table_row(jobs, i)[1].real;
    }
}

static bool write_files(const struct db *db, const struct sharding *sharding,
                        const struct table *jobs, struct arena *arena, struct error *error)
{
    double *loads = arena_array(arena, sharding->count, sizeof *loads);
    size_t *shard_of = arena_array(arena, sharding->jobs, sizeof *shard_of);
    int64_t *ids = arena_array(arena, sharding->jobs, sizeof *ids);
    if (loads == NULL || shard_of == NULL || ids == NULL)
        return FAIL_MEMORY(error);
    balance(jobs, loads, sharding->count, shard_of);
    bool ok = true;
    for (size_t shard = 0; ok && shard < sharding->count; shard++) {
        struct text path = {0};
        struct extract extract = {.jobs = ids};
        shard_path(sharding->folder, shard + 1, &path);
        for (size_t i = 0; i < sharding->jobs; i++)
            if (shard_of[i] == shard)
                ids[extract.job_count++] = table_row(jobs, i)[0].integer;
        ok = path.failed ? FAIL_MEMORY(error) : db_extract(db, extract, path.chars, error);
        text_free(&path);
    }
    return ok;
}

static bool check_places(const struct sharding *sharding, struct error *error)
{
    bool ok = true;
    for (size_t number = 1; ok && number <= sharding->count; number++) {
        struct text path = {0};
        shard_path(sharding->folder, number, &path);
        ok = (!path.failed || FAIL_MEMORY(error)) &&
             (access(path.chars, F_OK) != 0 ||
              FAIL(error,
                   "%s exists, and may hold runs; merge and remove it, or name another folder",
                   path.chars)) &&
             staging_check_place(path.chars, false, error);
        text_free(&path);
    }
    return ok;
}

static bool mark(struct db *db, const struct table *jobs, struct error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < table_rows(jobs); i++)
        ok = db_change(db, sql_job_mark_sharded, ARGUMENTS({":job", table_row(jobs, i)[0]}), error);
    return ok;
}

bool db_shard(struct db *db, struct sharding *sharding, struct error *error)
{
    struct table jobs;
    struct arena arena = {0};
    bool ok = db_query(db, sql_jobs_to_shard,
                       ARGUMENTS({":experiment", cell_text(sharding->experiment)},
                                 {":again", cell_integer(sharding->takes_sharded)}),
                       &jobs, error);
    sharding->jobs = ok ? table_rows(&jobs) : 0;
    sharding->count = (size_t)min64((int64_t)sharding->count, (int64_t)sharding->jobs);
    ok = ok && check_places(sharding, error) && write_files(db, sharding, &jobs, &arena, error) &&
         db_begin(db, error) && db_end(db, mark(db, &jobs, error), error);
    arena_free(&arena);
    table_free(&jobs);
    return ok;
}
