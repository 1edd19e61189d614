#include "solver/jobs/daemon/backlog.h"

#include "db/runs.h"
#include "solver/jobs/process/host.h"

#include <math.h>
#include <stdlib.h>

enum {
    MOST_AHEAD = 256,
    MOST_PLACEMENTS_HELD = 1000000,
    PATIENCE_MS = 200,
};
static const double GROUP_S = 0.1;  /* how much work a group is meant to hold */
static const double HOARDING_S = 1; /* how long a leased job may wait before it is put back */
static const double INSPECTION_S = 0.2;
static const double GRACE_S = 1.5; /* in which a daemon that was kept waiting renews its leases */

bool backlog_init(struct backlog *backlog, struct db *db, const struct daemon_options *options,
                  struct tally *tally, struct error *error)
{
    *backlog = (struct backlog){
        .queue = {db, backlog->owner.text, options->chosen_only},
        .owner = process_identity(),
        .host = host_name(),
        .cpu = host_cpu(),
        .lease_s = options->lease_s,
        .tally = tally,
        .jobs = array_new(options->workers + MOST_AHEAD, sizeof *backlog->jobs),
        .inspected_at = -INFINITY,
        .overdue_since = INFINITY,
    };
    return backlog->jobs != NULL || FAIL_MEMORY(error);
}

const struct job *backlog_take(struct backlog *backlog)
{
    return backlog->next_job < backlog->job_count ? &backlog->jobs[backlog->next_job++] : NULL;
}

bool backlog_add(struct backlog *backlog, struct run *run, struct error *error)
{
    struct run *runs =
        array_grow(backlog->runs, &backlog->run_capacity, backlog->run_count + 1, sizeof *runs);
    if (runs == NULL)
        return FAIL_MEMORY(error);
    backlog->runs = runs;
    runs[backlog->run_count++] = *run;
    backlog->runs_since_claim++;
    backlog->placement_count += run->packing.count;
    *run = (struct run){0};
    return true;
}

bool backlog_is_empty(const struct backlog *backlog)
{
    return backlog->next_job == backlog->job_count && backlog->run_count == 0;
}

static void drop_runs(struct backlog *backlog)
{
    while (backlog->run_count > 0)
        run_free(&backlog->runs[--backlog->run_count]);
    backlog->placement_count = 0;
}

static bool store_runs(const struct backlog *backlog, struct tally *tally, struct error *error)
{
    int64_t environment_id = 0;
    if (backlog->run_count > 0 && !db_environment_ensure(backlog->queue.db, backlog->host.text,
                                                         backlog->cpu.text, &environment_id, error))
        return false;
    for (size_t i = 0; i < backlog->run_count; i++) {
        bool stored = false;
        if (!db_queue_finish(&backlog->queue, &backlog->runs[i], environment_id, &stored, error))
            return false;
        tally->runs += stored;
        tally->failures += stored && backlog->runs[i].claim.status != RUN_OK;
        tally->dropped += !stored;
    }
    return true;
}

/* A short wait for the lock, so that the daemon goes on serving its workers and its signals. */
static bool begin_soon(struct db *db, struct error *error)
{
    db_set_patience(db, PATIENCE_MS);
    const bool begun = db_begin(db, error);
    db_set_patience(db, DB_USUAL_PATIENCE_MS);
    return begun;
}

/* One transaction: stores the runs, renews the leases, and then either puts back the jobs not yet
 * begun or claims up to `wanted` new ones. */
static bool exchange(struct backlog *backlog, bool put_back, size_t wanted, struct error *error)
{
    const struct queue *queue = &backlog->queue;
    if (!begin_soon(queue->db, error))
        return false;
    struct tally tally = *backlog->tally;
    bool ok = store_runs(backlog, &tally, error);
    const double until = seconds_on(CLOCK_REALTIME) + backlog->lease_s;
    ok = ok && db_queue_renew(queue, until, error);
    for (size_t i = backlog->next_job; ok && put_back && i < backlog->job_count; i++)
        ok = db_queue_release(queue, backlog->jobs[i].id, error);
    size_t claimed = 0;
    if (ok && wanted > 0)
        ok = db_queue_claim(queue, until, backlog->jobs, wanted, &claimed, error);
    if (!db_end(queue->db, ok, error))
        return false;

    *backlog->tally = tally;
    drop_runs(backlog);
    backlog->committed_at = seconds_on(CLOCK_MONOTONIC);
    if (put_back || wanted > 0) {
        backlog->next_job = 0;
        backlog->job_count = claimed;
        backlog->claimed_at = backlog->committed_at;
        backlog->runs_since_claim = 0;
    }
    return true;
}

/* The holder's leases that end before this Unix time are void. */
static double deadline_of(const struct cell *holder)
{
    return process_has_ended(holder[HOLDER_OWNER].text) ? INFINITY : seconds_on(CLOCK_REALTIME);
}

bool backlog_count_abandoned(struct db *db, const char *experiment, int64_t *count,
                             struct error *error)
{
    struct table holders;
    const bool ok = db_queue_others(&(struct queue){.db = db}, experiment, &holders, error);
    *count = 0;
    for (size_t i = 0; ok && i < table_rows(&holders); i++) {
        const struct cell *holder = table_row(&holders, i);
        if (holder[HOLDER_EARLIEST_END].real < deadline_of(holder))
            *count += holder[HOLDER_JOBS].integer;
    }
    table_free(&holders);
    return ok;
}

/* A lease also runs out while a long write keeps a healthy daemon from renewing it. So it is
 * revoked only once this daemon has found the lock free, at every look, for GRACE_S. */
static bool free_abandoned_jobs(struct backlog *backlog, double now, struct error *error)
{
    const struct queue *queue = &backlog->queue;
    const bool has_watched = now - backlog->inspected_at < GRACE_S / 2;
    const double since = has_watched ? fmin(backlog->overdue_since, now) : now;
    bool is_overdue = false;
    struct table others;
    bool ok = db_queue_others(queue, NULL, &others, error);
    for (size_t i = 0; ok && i < table_rows(&others); i++) {
        const struct cell *holder = table_row(&others, i);
        const char *owner = holder[HOLDER_OWNER].text;
        const double deadline = deadline_of(holder);
        if (holder[HOLDER_EARLIEST_END].real >= deadline)
            continue;
        const bool is_void = isinf(deadline) || now - since >= GRACE_S;
        is_overdue |= !is_void;
        ok = begin_soon(queue->db, error) &&
             db_end(queue->db, !is_void || db_queue_revoke(queue, owner, deadline, error), error);
    }
    backlog->overdue_since = ok && is_overdue ? since : INFINITY;
    table_free(&others);
    return ok;
}

/* A job for each idle worker, and as many more as have lately been finished in GROUP_S. Slow jobs
 * are thus taken one at a time, which leaves the rest to other daemons. */
static bool count_wanted(struct backlog *backlog, size_t idle, double now, size_t *wanted,
                         struct error *error)
{
    if (now - backlog->inspected_at >= INSPECTION_S) {
        if (!free_abandoned_jobs(backlog, now, error))
            return false;
        backlog->inspected_at = now;
    }
    struct queue_state state;
    if (!db_queue_peek(&backlog->queue, &state, error))
        return false;
    const double elapsed = fmax(now - backlog->claimed_at, 1e-6);
    const double ahead = (double)backlog->runs_since_claim * GROUP_S / elapsed;
    *wanted = state.has_pending ? idle + (size_t)fmin(ahead, MOST_AHEAD) : 0;
    return true;
}

bool backlog_tend(struct backlog *backlog, size_t idle, size_t busy, struct error *error)
{
    const double now = seconds_on(CLOCK_MONOTONIC);
    const bool has_jobs = backlog->next_job < backlog->job_count;
    const bool hungry = idle > 0 && !has_jobs;
    size_t wanted = 0;
    if (hungry && !count_wanted(backlog, idle, now, &wanted, error))
        return error->kind == ERROR_BUSY;

    const double quiet_s = now - backlog->committed_at;
    const bool hoarding = has_jobs && now - backlog->claimed_at > HOARDING_S;
    const bool storing =
        backlog->run_count > 0 &&
        (hungry || quiet_s >= GROUP_S || backlog->placement_count > MOST_PLACEMENTS_HELD);
    const bool renewing = (busy > 0 || has_jobs) && quiet_s >= backlog->lease_s / 3;
    if (wanted == 0 && !hoarding && !storing && !renewing)
        return true;
    return exchange(backlog, hoarding, wanted, error) || error->kind == ERROR_BUSY;
}

bool backlog_finish(struct backlog *backlog, bool waits, struct error *error)
{
    const struct queue *queue = &backlog->queue;
    struct queue_state state;
    if (!db_queue_peek(queue, &state, error))
        return false;
    if (!state.has_running && backlog->run_count == 0)
        return true;
    struct tally tally = *backlog->tally;
    /* Finished runs are worth any wait. */
    while (!(waits ? db_begin : begin_soon)(queue->db, error))
        if (!waits || error->kind != ERROR_BUSY || backlog->run_count == 0)
            return false;
    const bool ok =
        store_runs(backlog, &tally, error) && db_queue_revoke(queue, queue->owner, INFINITY, error);
    if (!db_end(queue->db, ok, error))
        return false;
    *backlog->tally = tally;
    return true;
}

void backlog_free(struct backlog *backlog)
{
    drop_runs(backlog);
    free(backlog->runs);
    free(backlog->jobs);
}
