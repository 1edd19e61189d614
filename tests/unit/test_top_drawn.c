/* The lemmas of section 6.4 on crowded grids, where many sides coincide, and Theorem 103. */
#include "solver/problems/ufp/cutting_classes.h"
#include "tests/unit/selections.h"

#include <stdlib.h>

enum {
    MOST_TASKS = 60
};

/* Unit profits under a ragged capacity. A demand is at least so many percent of its bottleneck. */
static struct instance ragged(struct random *random, size_t tasks, int64_t edges, int64_t percent)
{
    struct instance instance = {.problem = PROBLEM_UFP,
                                .items = array_new(tasks, sizeof(struct item)),
                                .profile = array_new((size_t)edges, sizeof(struct capacity_step))};
    if (instance.items == NULL || instance.profile == NULL)
        abort();
    const bool is_steep = random_index(random, 2) == 0;
    for (int64_t x = 0; x < edges; x++) {
        const int64_t base = random_between(random, 4, is_steep ? 7 : 12);
        const int64_t capacity = base << (is_steep ? random_between(random, 0, 3) : x % 2);
        instance.profile[instance.step_count++] = (struct capacity_step){x, 1, capacity};
    }
    while (instance.item_count < tasks) {
        const bool is_pillar = instance.item_count % 3 == 0;
        const int64_t w = random_between(random, 1, is_pillar && !is_steep ? 2 : min64(edges, 6));
        const int64_t x = random_between(random, 0, edges - w);
        int64_t bottleneck = INT64_MAX;
        for (int64_t edge = x; edge < x + w; edge++)
            bottleneck = min64(bottleneck, instance.profile[edge].capacity);
        const int64_t least = bottleneck * percent / 100 + 1;
        const int64_t h =
            random_between(random, least, is_pillar ? bottleneck : min64(bottleneck, least + 2));
        const uint32_t bag = (uint32_t)random_index(random, tasks);
        instance.items[instance.item_count++] = (struct item){w, h, 1, x, .copies = 1, .bag = bag};
    }
    canonicalise(&instance);
    return instance;
}

static bool overlap(const struct candidate *a, const struct candidate *b)
{
    return extents_meet(extent_of(a, a->y), extent_of(b, b->y));
}

/* Lemma 99's group: the first member of M, seen from the side of the cut, that the rectangle cuts
 * into with a bottleneck on that side. */
static size_t group_of(const struct candidates *tasks, const struct choice *maximal,
                       const struct candidate *own, bool from_left)
{
    const struct candidates *rectangles = maximal->candidates;
    for (size_t rank = 0; rank < rectangles->count; rank++) {
        const size_t i = from_left ? rank : rectangles->count - 1 - rank;
        const struct candidate *member = &rectangles->at[i];
        for (size_t edge = own->first; edge < own->end; edge++)
            if (choice_has(maximal, i) && overlap(own, member) &&
                tasks->capacity[edge] == own->bottleneck &&
                (from_left ? edge < member->first : edge >= member->end))
                return i;
    }
    fail_msg("the rectangle cuts into no member from that side");
    return 0;
}

static void expect_intervals(const struct candidates *tasks, const struct choice *maximal,
                             const struct candidate *a, const struct candidate *b,
                             enum cutting_class class)
{
    const bool intervals_meet = class == CUTS_TOP
                                    ? tasks_overlap(a, b)
                                    : group_of(tasks, maximal, a, class == CUTS_LEFT) ==
                                              group_of(tasks, maximal, b, class == CUTS_LEFT) &&
                                          a->y < b->bottleneck && b->y < a->bottleneck;
    assert_true(intervals_meet == overlap(a, b));
}

static void each_class_overlaps_as_intervals_do(void **state)
{
    (void)state;
    struct random random = {1};
    size_t pairs[CUTS_RIGHT + 1] = {0};
    for (size_t round = 0; round < 8000; round++) {
        struct instance instance = ragged(&random, MOST_TASKS, random_between(&random, 5, 16), 50);
        struct task task = {.instance = &instance};
        struct candidates tasks;
        struct candidates rectangles;
        struct choice maximal;
        if (!candidates_init(&tasks, &instance, &task.arena) ||
            !candidates_top_drawn(&tasks, &rectangles) || !choice_init(&maximal, &rectangles))
            abort();
        /* Any maximal set will do, and the algorithm's own leaves few to be classed. */
        for (size_t i = 0; i < 2 * rectangles.count; i++)
            (void)choice_try(&maximal, i < rectangles.count
                                           ? random_index(&random, rectangles.count)
                                           : i - rectangles.count);
        enum cutting_class classes[MOST_TASKS];
        assert_int_equal(class_rectangles(&task, &tasks, &maximal, classes), OUTCOME_PACKED);
        for (size_t i = 0; i < rectangles.count; i++) {
            for (size_t j = 0; classes[i] >= CUTS_TOP && j < i; j++) {
                if (classes[j] != classes[i])
                    continue;
                expect_intervals(&tasks, &maximal, &rectangles.at[i], &rectangles.at[j],
                                 classes[i]);
                pairs[classes[i]]++;
            }
        }
        arena_free(&task.arena);
        instance_free(&instance);
    }
    assert_true(pairs[CUTS_TOP] > 100 && pairs[CUTS_LEFT] > 50 && pairs[CUTS_RIGHT] > 50);
}

static void the_factor_is_claimed_for_unit_profits_and_holds(void **state)
{
    (void)state;
    struct random random = {2};
    for (size_t round = 0; round < 1000; round++) {
        struct instance instance = ragged(&random, 12, 10, round % 2 == 0 ? 0 : 50);
        struct run run = solved(&instance, "top-drawn", 1, 0);
        assert_true(run.claim.factors.proven == 69);
        assert_in_range(optimum_of(&instance), run.value, 69 * run.value);
        run_free(&run);
        instance.items[0].profit = 2;
        run = solved(&instance, "top-drawn", 1, 0);
        assert_true(run.claim.factors.proven == 0);
        run_free(&run);
        instance_free(&instance);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_class_overlaps_as_intervals_do),
        cmocka_unit_test(the_factor_is_claimed_for_unit_profits_and_holds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
