/* The three algorithms for the generalized assignment problem, against brute force. */
#include "solver/methods/containers/gap.h"
#include "tests/unit/support.h"

static struct gap_problem random_problem(struct random *random, size_t items, size_t bins,
                                         int64_t side)
{
    struct gap_problem problem = {.items = 1 + random_index(random, items),
                                  .bins = 1 + random_index(random, bins)};
    for (size_t bin = 0; bin < problem.bins; bin++) {
        problem.capacity[bin] = random_between(random, 0, side);
        for (size_t item = 0; item < problem.items; item++) {
            problem.size[item][bin] =
                random_index(random, 6) == 0
                    ? -1
                    : random_between(random, 1, side / random_between(random, 1, 5));
            problem.profit[item][bin] = random_between(random, 0, 50);
        }
    }
    return problem;
}

/* The assignment's profit, or -1 if a bin is fuller than 1 + slack / parts of its capacity. */
static int64_t profit_of(const struct gap_problem *problem, const int *bins, int64_t slack,
                         int64_t parts)
{
    int64_t load[GAP_MOST_BINS] = {0};
    int64_t profit = 0;
    for (size_t item = 0; item < problem->items; item++) {
        if (bins[item] < 0)
            continue;
        const size_t bin = (size_t)bins[item];
        load[bin] += problem->size[item][bin];
        profit += problem->profit[item][bin];
        if (problem->size[item][bin] < 0 ||
            load[bin] * parts > problem->capacity[bin] * (parts + slack))
            return -1;
    }
    return profit;
}

static int64_t optimum_from(const struct gap_problem *problem, int *bins, size_t item)
{
    if (item == problem->items)
        return profit_of(problem, bins, 0, 1);
    int64_t best = -1;
    for (bins[item] = -1; bins[item] < (int)problem->bins; bins[item]++)
        best = max64(best, optimum_from(problem, bins, item + 1));
    return best;
}

static int64_t optimum_of(const struct gap_problem *problem)
{
    int bins[GAP_MOST_ITEMS] = {0};
    return optimum_from(problem, bins, 0);
}

static void lemma_5_is_exact(void **state)
{
    (void)state;
    struct random random = {1};
    for (int round = 0; round < 400; round++) {
        const struct gap_problem problem = random_problem(&random, 6, 4, 12);
        struct gap_solution solution;
        assert_int_equal(gap_exact(&problem, INT32_MAX, &solution), GAP_SOLVED);
        assert_int_equal(solution.profit, optimum_of(&problem));
        assert_int_equal(profit_of(&problem, solution.bin, 0, 1), solution.profit);
    }
}

static void lemma_6_reaches_the_optimum_in_larger_bins(void **state)
{
    (void)state;
    struct random random = {2};
    int overfull = 0;
    for (int round = 0; round < 400; round++) {
        const struct gap_problem problem = random_problem(&random, 6, 3, 1000000000);
        const int64_t parts = 1 + round % 5;
        struct gap_solution solution;
        assert_int_equal(gap_augmented(&problem, parts, INT32_MAX, &solution), GAP_SOLVED);
        assert_true(solution.profit >= optimum_of(&problem));
        assert_int_equal(profit_of(&problem, solution.bin, 1, parts), solution.profit);
        overfull += profit_of(&problem, solution.bin, 0, 1) < 0;
    }
    assert_true(overfull > 20);
}

static void lemma_8_is_feasible_and_within_its_factor(void **state)
{
    (void)state;
    struct random random = {3};
    for (int round = 0; round < 100; round++) {
        const struct gap_problem problem = round % 2 == 0
                                               ? random_problem(&random, 5, 2, 1000000000)
                                               : random_problem(&random, 9, 1, 1000);
        const int64_t parts = 2 + round % 7;
        struct gap_solution solution;
        assert_int_equal(gap_ptas(&problem, parts, INT32_MAX, &solution), GAP_SOLVED);
        assert_true(solution.profit * parts >= optimum_of(&problem) * (parts - 3));
        assert_int_equal(profit_of(&problem, solution.bin, 0, 1), solution.profit);
    }
}

static void a_table_past_the_effort_is_coarsened_or_refused(void **state)
{
    (void)state;
    struct random random = {4};
    int solved = 0;
    for (int round = 0; round < 200; round++) {
        const struct gap_problem problem = random_problem(&random, 40, 3, 1000000000);
        struct gap_solution solution;
        assert_int_equal(gap_exact(&problem, 100000, &solution), GAP_TOO_LARGE);
        if (gap_solve(&problem, 4, 100000, &solution) != GAP_SOLVED)
            continue;
        solved++;
        assert_true(solution.work <= 100000);
        assert_int_equal(profit_of(&problem, solution.bin, 0, 1), solution.profit);
    }
    assert_true(solved > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lemma_5_is_exact),
        cmocka_unit_test(lemma_6_reaches_the_optimum_in_larger_bins),
        cmocka_unit_test(lemma_8_is_feasible_and_within_its_factor),
        cmocka_unit_test(a_table_past_the_effort_is_coarsened_or_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
