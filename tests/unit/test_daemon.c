/* The daemon with algorithms that misbehave. This program is its own worker. */
#include "solver/jobs/daemon/daemon.h"
#include "solver/jobs/daemon/worker.h"
#include "tests/unit/database.h"

#include <stdlib.h>
#include <string.h>

static enum outcome stack(struct task *task, int64_t pitch)
{
    const struct piece piece = {.item = 0};
    for (int64_t i = 0; i < 4; i++)
        if (!task_place(task, &piece, 0, 0, i * pitch))
            return OUTCOME_STOPPED;
    return OUTCOME_PACKED;
}

static enum outcome sound(struct task *task)
{
    return stack(task, 3);
}

static enum outcome overlapping(struct task *task)
{
    return stack(task, 2);
}

static enum outcome dying(struct task *task)
{
    (void)raise(SIGKILL);
    return sound(task);
}

static enum outcome dawdling(struct task *task)
{
    while (task_step(task))
        continue;
    return OUTCOME_STOPPED;
}

static enum outcome deaf(struct task *task)
{
    for (volatile bool spinning = true; spinning;)
        continue;
    return sound(task);
}

static enum outcome take_megabytes(struct task *task, size_t megabytes)
{
    char *memory = arena_array(&task->arena, megabytes, 1 << 20);
    if (memory == NULL)
        return OUTCOME_NO_MEMORY;
    memset(memory, 1, megabytes << 20);
    return sound(task);
}

static enum outcome large(struct task *task)
{
    return take_megabytes(task, 40);
}

static enum outcome greedy(struct task *task)
{
    return take_megabytes(task, 400);
}

#define ALGORITHM(function)                                                                        \
    (&(const struct algorithm){.name = #function, .version = 1, .solve = (function)})
static const struct algorithm *const misfits[] = {
    ALGORITHM(sound), ALGORITHM(overlapping), ALGORITHM(dying),  ALGORITHM(dawdling),
    ALGORITHM(deaf),  ALGORITHM(large),       ALGORITHM(greedy), NULL,
};

static struct db *drained(const char *name, const char *const *algorithm_names,
                          struct limits limits)
{
    struct db *db = open_scratch(name);
    queue_jobs(db, algorithm_names, limits);
    struct tally tally;
    struct error error;
    expect_ok(daemon_run(db, &(struct daemon_options){.workers = 1, .drain = true, .lease_s = 60},
                         &tally, &error),
              &error);
    return db;
}

static void a_fault_costs_one_run(void **state)
{
    (void)state;
    struct db *db =
        drained("faults", (const char *[]){"overlapping", "dying", "unheard-of", "sound", NULL},
                (struct limits){0});
    expect_rows(db, "SELECT status, value, steps, message FROM results ORDER BY job_id",
                "invalid,,4,\"item 0 (5 x 3) at (0, 0) overlaps item 0 (5 x 3) at (0, 2)\"\n"
                "crashed,,,the worker was killed by signal 9 (Killed)\n"
                "crashed,,,\"this build has no algorithm \"\"unheard-of\"\" for strip\"\n"
                "ok,12,4,\n");
    expect_rows(db, "SELECT count(*) FROM placements", "4\n");
    db_close(db);
}

static void the_time_limit_stops_even_a_deaf_algorithm(void **state)
{
    (void)state;
    struct db *db = drained("time", (const char *[]){"dawdling", "deaf", "sound", NULL},
                            (struct limits){.time_s = 0.1});
    expect_rows(db, "SELECT status, cpu_s > 0.05, steps > 4 FROM results ORDER BY job_id",
                "timeout,1,1\ntimeout,,\nok,0,0\n");
    db_close(db);
}

static void memory_is_limited_and_measured_run_by_run(void **state)
{
    (void)state;
    struct db *db = drained("memory", (const char *[]){"greedy", "large", "sound", NULL},
                            (struct limits){.memory_mb = 100});
    expect_rows(db, "SELECT status FROM results ORDER BY job_id", "memout\nok\nok\n");
    expect_rows(
        db,
        "SELECT large.peak_kb - sound.peak_kb > 30000 FROM results AS large, results AS sound "
        "WHERE large.algorithm = 'large' AND sound.algorithm = 'sound'",
        "1\n");
    db_close(db);
}

int main(int count, char **words)
{
    if (count == 2 && strcmp(words[1], WORKER_ARGUMENT) == 0)
        return worker_main(misfits, NULL);
    /* Under the address sanitizer, the workers' allocator must act like the usual one. */
    if (setenv("ASAN_OPTIONS", "allocator_may_return_null=1:quarantine_size_mb=0", 1) != 0)
        return EXIT_FAILURE;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fault_costs_one_run),
        cmocka_unit_test(the_time_limit_stops_even_a_deaf_algorithm),
        cmocka_unit_test(memory_is_limited_and_measured_run_by_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
