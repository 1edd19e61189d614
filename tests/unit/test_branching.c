/* The branch and bound for mwisr and ufp, without the engines that could cover for it. */
#include "solver/methods/selection/branch_and_bound.h"
#include "solver/methods/selection/programs.h"
#include "solver/methods/selection/selection_search.h"
#include "tests/unit/selections.h"

#include <stdlib.h>

static const struct bound_method no_bounds[] = {{NULL, NULL}};

static void start(struct search *search)
{
    selection_start(search, GREED_PROFIT, GREED_PROFIT);
}

static void add_proof(struct portfolio *portfolio, int64_t share)
{
    if (add_simplex(portfolio, share))
        add_branch_and_bound(portfolio, share);
}

static enum outcome branch_only(struct task *task)
{
    const struct plan plan = {.start = start, .add_proof = add_proof, .bounds = no_bounds};
    return selection_solve(task, plan, EMPHASIS_ONLY_PROOF);
}

static struct run judged(const struct instance *instance, enum outcome (*method)(struct task *task),
                         int64_t steps)
{
    const struct algorithm algorithm = {.name = "branch", .solve = method};
    struct run run = {0};
    struct error error;
    solve(instance, &(struct setting){.algorithm = &algorithm}, 1, (struct budget){.steps = steps},
          &run);
    expect_ok(run_judge(&run, instance, &error), &error);
    assert_string_equal(run.claim.message, "");
    return run;
}

/* Demands are within 3 of a sixth of the capacity, or several, so that tolerances decide what fits
 * in floating point. A task is up to `longest` edges long. */
static struct instance near_fractions(struct random *random, size_t tasks, int64_t edges,
                                      int64_t longest, int64_t capacity)
{
    struct instance path = {.problem = PROBLEM_UFP,
                            .items = array_new(tasks, sizeof(struct item)),
                            .profile = array_new(1, sizeof(struct capacity_step))};
    if (path.items == NULL || path.profile == NULL)
        abort();
    path.profile[path.step_count++] = (struct capacity_step){0, edges, capacity};
    const int64_t richest = (int64_t[]){9, 100000000, MAX_TOTAL_PROFIT / 400}[tasks % 3];
    while (path.item_count < tasks) {
        struct item *task = &path.items[path.item_count++];
        task->w = random_between(random, 1, longest);
        task->x = random_between(random, 0, edges - task->w);
        task->h = capacity / 6 * random_between(random, 1, 4) - 3;
        task->h += random_between(random, 0, 6);
        task->profit = random_between(random, richest / 4, richest);
        task->bag = longest > 1 ? (uint32_t)max64(random_between(random, 0, 8) - 6, 0) : 0;
        task->copies = 1;
    }
    canonicalise(&path);
    return path;
}

/* The most that items from `first` to before `end` add to those placed. */
static int64_t best_from(const struct instance *instance, size_t first, size_t end,
                         struct placement *placed, size_t count)
{
    int64_t best = 0;
    for (size_t i = first; i < end; i++) {
        const struct item *item = &instance->items[i];
        uint32_t used = 1;
        for (size_t at = 0; at < count; at++)
            used += placed[at].item == i;
        placed[count] = (struct placement){item->x, item->y, .item = (uint32_t)i};
        if (admits_last(instance, placed, count + 1))
            best = max64(best, item->profit + best_from(instance, i + (used == item->copies), end,
                                                        placed, count + 1));
    }
    return best;
}

static void it_agrees_with_brute_force(void **state)
{
    (void)state;
    static const int64_t capacities[] = {60, 1000, 2000000, MAX_LENGTH};
    struct random random = {31};
    size_t by_branching[2] = {0};
    for (size_t round = 0; round < 1500; round++) {
        const bool is_path = round % 3 != 0;
        struct instance instance =
            is_path ? near_fractions(&random, 6 + round % 11, 4, 3, capacities[round % 4])
                    : random_selection(&random, PROBLEM_MWISR,
                                       (struct shape){20, 8, 15, 50, round % 2 == 0});
        struct placement placed[MOST_FOR_BRUTE_FORCE + 1];
        const int64_t optimum = best_from(&instance, 0, instance.item_count, placed, 0);
        struct run run = judged(&instance, branch_only, 0);
        assert_int_equal(run.value, optimum);
        expect_proofs_hold(&run, optimum);
        by_branching[is_path] += run.claim.proofs[PROOF_BY_BRANCHING] == optimum;
        run_free(&run);
        instance_free(&instance);
    }
    assert_in_range(by_branching[0], 5, SIZE_MAX);
    assert_in_range(by_branching[1], 500, SIZE_MAX);
}

/* Each edge is a knapsack of its own, which brute force solves; the search sees one program. */
static int64_t optimum_by_edges(const struct instance *path)
{
    struct placement placed[8];
    int64_t optimum = 0;
    for (size_t first = 0, end = 0; first < path->item_count; first = end) {
        while (end < path->item_count && path->items[end].x == path->items[first].x)
            end++;
        optimum += best_from(path, first, end, placed, 0);
    }
    return optimum;
}

static void it_proves_larger_instances_and_holds_when_stopped(void **state)
{
    (void)state;
    struct random random = {32};
    size_t stopped_with_a_bound = 0;
    for (size_t round = 0; round < 12; round++) {
        struct instance path = near_fractions(&random, 66 + round, 6, 1, 2000000);
        const int64_t optimum = optimum_by_edges(&path);
        struct run whole = judged(&path, branch_only, 0);
        struct run part = judged(&path, branch_only, max64(whole.claim.steps * 2 / 3, 80));
        assert_int_equal(whole.value, optimum);
        assert_int_equal(whole.claim.proofs[PROOF_BY_BRANCHING], optimum);
        expect_proofs_hold(&part, optimum);
        stopped_with_a_bound += part.claim.proofs[PROOF_BY_BRANCHING] > optimum;
        assert_int_equal(value_by(&path, "exact:heuristics=no"), optimum);
        run_free(&whole);
        run_free(&part);
        instance_free(&path);
    }
    assert_true(stopped_with_a_bound > 0);
}

static int64_t first_noted, overtaking;

/* Notes the bound without prices, then a search's stronger one, and only then solves the program.
 */
static void overtake(struct portfolio *portfolio, int64_t share)
{
    (void)share;
    struct search *search = &portfolio->search;
    struct relaxation *relaxation = &((struct selection_search *)search->shared)->relaxation;
    assert_true(start_relaxation(search));
    relaxation_prove(relaxation, search_array(search, search->rectangles, 2 * sizeof(double)));
    first_noted = relaxation->bound;
    search_prove_by(search, PROOF_BY_PROGRAM, first_noted, NULL);
    search_prove_by(search, PROOF_BY_BRANCHING, overtaking, NULL);
    while (!relaxation->is_over)
        (void)relaxation_advance(relaxation);
    search_prove_by(search, PROOF_BY_PROGRAM, relaxation->bound, NULL);
    assert_int_equal(search->task->proofs[PROOF_BY_PROGRAM], first_noted);
}

static enum outcome overtake_only(struct task *task)
{
    const struct plan plan = {.start = start, .add_proof = overtake, .bounds = no_bounds};
    return selection_solve(task, plan, EMPHASIS_ONLY_PROOF);
}

static void an_overtaken_program_is_certified_at_its_best(void **state)
{
    (void)state;
    struct random random = {33};
    struct instance path = near_fractions(&random, 31, 6, 1, 2000000);
    overtaking = optimum_by_edges(&path);
    struct run run = judged(&path, overtake_only, 0);
    const struct bound *program = &run.bounds.at[0];
    assert_string_equal(program->method, proof_methods[PROOF_BY_PROGRAM]);
    assert_true(program->is_checked);
    assert_in_range(program->value, overtaking + 1, first_noted - 1);
    run_free(&run);
    instance_free(&path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_agrees_with_brute_force),
        cmocka_unit_test(it_proves_larger_instances_and_holds_when_stopped),
        cmocka_unit_test(an_overtaken_program_is_certified_at_its_best),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
