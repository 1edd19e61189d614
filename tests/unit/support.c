#include "tests/unit/support.h"

#include "core/canonical.h"
#include "solver/registry.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void expect_ok(bool ok, const struct error *error)
{
    if (!ok) {
        fail_msg("%s", error->message);
        abort(); /* never reached, which the analyser cannot see */
    }
}

void expect_words(const char *text, const char *words)
{
    if (strstr(text, words) == NULL)
        fail_msg("\"%s\" lacks \"%s\"", text, words);
}

struct instance new_instance(enum problem problem, struct variant variant, int64_t width,
                             int64_t height)
{
    return (struct instance){.problem = problem,
                             .variant = variant,
                             .width = width,
                             .height = problem == PROBLEM_STRIP ? 0 : height};
}

struct item *add_item(struct instance *instance, int64_t w, int64_t h, uint32_t copies)
{
    const size_t count = instance->item_count++;
    if ((count & (count - 1)) == 0) {
        struct item *items = realloc(instance->items, (2 * count + 1) * sizeof *items);
        if (items == NULL)
            abort();
        instance->items = items;
    }
    const bool chooses = problem_has_profits(instance->problem);
    instance->items[count] = (struct item){.w = w,
                                           .h = h,
                                           .profit = chooses ? w * h : 0,
                                           .copies = copies,
                                           .min_copies = chooses ? 0 : copies};
    return &instance->items[count];
}

void canonicalise(struct instance *instance)
{
    struct error error;
    expect_ok(instance_canonicalise(instance, NULL, &error), &error);
}

struct variant variant_numbered(size_t number)
{
    return (struct variant){.rotate = number % 2 == 1, .guillotine = number / 2 % 2 == 1};
}

struct instance random_instance(struct random *random, enum problem problem, struct variant variant,
                                size_t count, int64_t side)
{
    const int64_t width = random_between(random, (side + 1) / 2, side);
    const int64_t height = random_between(random, (side + 1) / 2, side);
    struct instance instance = new_instance(problem, variant, width, height);
    const int64_t part = random_between(random, 1, 3); /* of the container that an item may take */
    const bool demands = random_index(random, 4) == 0;
    while (count > 0) {
        const int64_t slack = problem == PROBLEM_KNAPSACK && random_index(random, 10) == 0;
        const int64_t w = random_between(random, 1, (int64_t)divide_up(width, part) + slack);
        const int64_t h = random_between(random, 1, (int64_t)divide_up(height, part) + slack);
        const uint32_t copies = count > 1 && random_index(random, 4) == 0 ? 2 : 1;
        struct item *item = add_item(&instance, w, h, copies);
        if (problem == PROBLEM_KNAPSACK) {
            item->profit = random_between(random, 0, 2 * min64(w * h, 1000000));
            item->min_copies = demands && random_index(random, 1 + count) == 0;
        }
        count -= copies;
    }
    canonicalise(&instance);
    return instance;
}

struct run solved(const struct instance *instance, const char *setting, int64_t seed, int64_t steps)
{
    struct error error;
    struct settings settings;
    expect_ok(settings_parse(algorithms, setting, instance->problem, instance->variant, &settings,
                             &error),
              &error);
    struct run run = {0};
    solve(instance, &settings.at[0], seed, (struct budget){.steps = steps}, &run);
    expect_ok(run_judge(&run, instance, &error), &error);
    if (run.claim.status == RUN_INVALID || strstr(run.claim.message, "a fault in packdb") != NULL)
        fail_msg("%s on %s: %s", setting, instance->hash.hex, run.claim.message);
    return run;
}

int64_t value_by(const struct instance *instance, const char *setting)
{
    struct run run = solved(instance, setting, 1, 0);
    assert_int_equal(run.claim.status, RUN_OK);
    run_free(&run);
    return run.value;
}

static struct phrase scratch;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status, (void)type, (void)walk;
    return remove(path);
}

static void remove_scratch(void)
{
    (void)nftw(scratch.text, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

struct phrase scratch_path(const char *name)
{
    if (scratch.text[0] == '\0') {
        const char *base = getenv("TMPDIR");
        phrase_add(&scratch, "%s/packdb-test-XXXXXX", base != NULL ? base : "/tmp");
        assert_non_null(mkdtemp(scratch.text));
        assert_int_equal(atexit(remove_scratch), 0);
    }
    struct phrase path = scratch;
    phrase_add(&path, "/%s", name);
    return path;
}
