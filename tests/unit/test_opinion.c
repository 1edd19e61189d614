/* The second opinion against brute force: as a whole, each of its methods alone, and its formulas
 * as they are exported. */
#include "core/verify.h"
#include "solver/opinion/arrangement.h"
#include "solver/opinion/gauges.h"
#include "solver/opinion/opinion.h"
#include "solver/opinion/projection.h"
#include "solver/opinion/staircases.h"
#include "solver/opinion/tiles.h"
#include "solver/opinion/total.h"
#include "tests/unit/brute.h"
#include "tests/unit/selections.h"
#include "tests/unit/tight.h"

static void expect_packing(const struct instance *instance, const struct packing *packing,
                           int64_t value)
{
    struct error error;
    int64_t found = 0;
    expect_ok(verify(instance, packing, &found, &error), &error);
    assert_true(problem_has_profits(instance->problem) ? found >= value : found <= value);
}

static struct opinion opinion_on(const struct instance *instance, int64_t value, int64_t work)
{
    struct opinion opinion;
    struct error error;
    expect_ok(opinion_seek(instance, value, (struct allowance){.work = work}, &opinion, &error),
              &error);
    if (opinion.answer == ANSWER_YES)
        expect_packing(instance, &opinion.packing, value);
    packing_free(&opinion.packing);
    return opinion;
}

static enum answer by_opinion(const struct instance *instance, int64_t value)
{
    return opinion_on(instance, value, 0).answer;
}

static enum answer by_whole_formula(const struct instance *instance, int64_t value)
{
    struct inquiry inquiry = inquiry_begin((struct allowance){0});
    struct question question = {.inquiry = &inquiry, .instance = instance, .value = value};
    struct formula formula = formula_begin(&inquiry);
    encode_question(&question, &formula);
    const enum answer answer = formula_solve(&formula, 0, 0, INT64_MAX);
    formula_free(&formula);
    arena_free(&question.arena);
    return answer;
}

static struct instance small_instance(struct random *random, size_t round, int64_t *optimum)
{
    const enum problem problem = (enum problem)(round % 6);
    const struct variant variant = variant_numbered(round / 6);
    struct instance instance;
    if (problem_has_container(problem)) {
        instance = chance(random, 3) ? random_instance(random, problem, variant, 6, 8)
                                     : awkward_instance(random, problem, variant);
        *optimum = brute_optimum(&instance);
        return instance;
    }
    instance = random_selection(random, problem,
                                (struct shape){problem == PROBLEM_SAP ? 6 : 10, 8, 15, 60, false});
    instance.items[0].copies += chance(random, 2);
    *optimum = optimum_of(&instance);
    return instance;
}

static void check(enum answer (*method)(const struct instance *, int64_t), size_t rounds)
{
    struct random random = {rounds};
    for (size_t round = 0; round < rounds; round++) {
        int64_t optimum = 0;
        struct instance instance = small_instance(&random, round, &optimum);
        if (optimum < 0) {
            assert_int_equal(method(&instance, opinion_any_value(&instance)), ANSWER_NO);
        } else {
            assert_int_equal(method(&instance, optimum), ANSWER_YES);
            assert_int_equal(method(&instance, opinion_value_beyond(&instance, optimum)),
                             ANSWER_NO);
        }
        if (optimum >= 0 && round % 7 == 0)
            assert_int_equal(method(&instance, opinion_any_value(&instance)), ANSWER_YES);
        instance_free(&instance);
    }
}

static void opinions_agree_with_brute_force(void **state)
{
    (void)state;
    check(by_opinion, 4800);
}

static void whole_formulas_agree_with_brute_force(void **state)
{
    (void)state;
    check(by_whole_formula, 720);
}

static void an_opinion_cut_short_is_right_or_undecided(void **state)
{
    (void)state;
    struct random random = {3};
    size_t undecided = 0;
    for (size_t round = 0; round < 1200; round++) {
        int64_t optimum = 0;
        struct instance instance = small_instance(&random, round, &optimum);
        const struct opinion opinion =
            opinion_on(&instance, max64(optimum, 0), 1 << random_index(&random, 14));
        assert_int_not_equal(opinion.answer, optimum < 0 ? ANSWER_YES : ANSWER_NO);
        if (opinion.answer == ANSWER_UNDECIDED)
            expect_words(opinion.obstacle.text, "work limit");
        undecided += opinion.answer == ANSWER_UNDECIDED;
        instance_free(&instance);
    }
    assert_in_range(undecided, 100, 1100);
}

static enum answer by_arrangement(struct inquiry *inquiry, const struct puzzle *puzzle,
                                  struct spot *spots)
{
    struct formula formula = formula_begin(inquiry);
    struct arrangement arrangement;
    arrangement_encode(&formula, puzzle, NULL, &arrangement);
    const enum answer answer = formula_solve(&formula, 0, 0, INT64_MAX);
    if (answer == ANSWER_YES)
        arrangement_read(&formula, &arrangement, spots);
    formula_free(&formula);
    return answer;
}

/* Returns how many of the relaxations refute the height. */
static size_t check_methods(const struct instance *strip, int64_t height, bool fits)
{
    struct inquiry inquiry = inquiry_begin((struct allowance){0});
    struct question question = {.inquiry = &inquiry, .instance = strip, .value = height};
    struct supply supply;
    struct spot spots[MOST_TILES];
    size_t refutations = 0;
    const bool is_open = tiles_supply(&question, MOST_TILES, &supply) == ANSWER_YES;
    for (int way = 0; is_open && way < 1 + strip->variant.guillotine; way++) {
        assert_int_equal(
            (way == 0 ? by_arrangement : staircases_solve)(&inquiry, &supply.puzzle, spots),
            fits ? ANSWER_YES : ANSWER_NO);
        if (fits && question_begin_packing(&question, supply.puzzle.count)) {
            tiles_place(&question, &supply.puzzle, spots, 0);
            expect_packing(strip, &question.packing, height);
            packing_free(&question.packing);
        }
    }
    for (int axis = 0; is_open && axis < 2; axis++) {
        struct notebook dead_ends = {0};
        refutations += projection_solve(&inquiry, &supply.puzzle, axis, INT32_MAX, &dead_ends,
                                        spots) == ANSWER_NO;
        notebook_free(&dead_ends);
    }
    refutations += is_open && gauges_overflow(&inquiry, &supply.puzzle);
    assert_true(!fits || (is_open && refutations == 0));
    arena_free(&question.arena);
    return refutations;
}

/* Together the quick methods would hide the faults of the slow ones. */
static void each_method_alone_agrees_with_brute_force(void **state)
{
    (void)state;
    struct random random = {4};
    size_t refutations = 0;
    for (size_t round = 0; round < 1200; round++) {
        struct instance strip = awkward_instance(&random, PROBLEM_STRIP, variant_numbered(round));
        int64_t optimum = brute_optimum(&strip);
        if (round % 5 == 0) { /* which takes the sums past a word, and the gauges past their bits */
            const int64_t stretch = round % 10 == 0 ? 29 : 30000001;
            optimum *= stretch;
            strip.width *= stretch;
            for (struct item *item = strip.items; item < strip.items + strip.item_count; item++) {
                item->w *= stretch;
                item->h *= stretch;
            }
        }
        (void)check_methods(&strip, optimum, true);
        refutations += check_methods(&strip, optimum - 1, false);
        instance_free(&strip);
    }
    assert_true(refutations > 1000);
}

/* With nothing but a ruler that has too many marks. */
static void binary_coordinates_compare_as_numbers_do(void **state)
{
    (void)state;
    struct random random = {5};
    for (size_t round = 0; round < 600; round++) {
        const int64_t end = random_between(&random, 2000, round % 2 == 0 ? 2100 : MAX_LENGTH);
        const int64_t first = random_between(&random, 1, end / 2);
        const int64_t second = random_between(&random, 1, end / 2);
        const int64_t most = min64(first + second + random_between(&random, 0, 2) - 1, end);
        struct inquiry inquiry = inquiry_begin((struct allowance){0});
        struct formula formula = formula_begin(&inquiry);
        struct ruler ruler = ruler_begin(&formula, end, 1);
        for (int digit = 0; digit < 11; digit++)
            ruler_add(&ruler, 1 << digit, 1 << digit);
        assert_int_equal(ruler.count, 0);
        const struct coordinate low = coordinate_new(&formula, &ruler, end);
        const struct coordinate middle = coordinate_new(&formula, &ruler, end);
        const struct coordinate high = coordinate_new(&formula, &ruler, most);
        coordinate_separate(&formula, ALWAYS, ALWAYS, low, first, middle);
        coordinate_separate(&formula, ALWAYS, ALWAYS, middle, second, high);
        const bool fits = first + second <= most;
        assert_int_equal(formula_solve(&formula, 0, 0, INT64_MAX), fits ? ANSWER_YES : ANSWER_NO);
        if (fits)
            assert_in_range(coordinate_value(&formula, middle),
                            coordinate_value(&formula, low) + first,
                            coordinate_value(&formula, high) - second);
        formula_free(&formula);
    }
}

static void totals_are_exact_for_large_weights(void **state)
{
    (void)state;
    struct random random = {6};
    for (size_t round = 0; round < 300; round++) {
        struct inquiry inquiry = inquiry_begin((struct allowance){0});
        struct formula formula = formula_begin(&inquiry);
        struct term terms[9];
        int128 sum = 0;
        for (size_t i = 0; i < COUNT_OF(terms); i++) {
            const bool holds = chance(&random, 2);
            terms[i] = (struct term){formula_variables(&formula, 1),
                                     random_between(&random, 0, INT64_MAX >> round % 63)};
            CLAUSE(&formula, holds ? terms[i].literal : -terms[i].literal);
            sum += holds ? terms[i].weight : 0;
        }
        total_at_most(&formula, terms, COUNT_OF(terms), sum - (round % 3 == 1));
        total_at_least(&formula, terms, COUNT_OF(terms), sum + (round % 3 == 2));
        assert_int_equal(formula_solve(&formula, 0, 0, INT64_MAX),
                         round % 3 == 0 ? ANSWER_YES : ANSWER_NO);
        formula_free(&formula);
    }
}

/* No edge has more load than 4, yet the tasks need 5 to be stacked. */
static void sap_is_not_taken_for_ufp(void **state)
{
    (void)state;
    static const int64_t tasks[][3] = {{0, 1, 2}, {0, 2, 2}, {1, 3, 1}, {1, 4, 1},
                                       {2, 3, 1}, {2, 4, 1}, {3, 5, 2}, {4, 5, 2}};
    struct instance instance = {.step_count = 1,
                                .profile = array_new(1, sizeof(struct capacity_step))};
    assert_non_null(instance.profile);
    instance.profile[0] = (struct capacity_step){0, 5, 4};
    instance.problem = PROBLEM_SAP;
    for (size_t i = 0; i < COUNT_OF(tasks); i++) {
        struct item *item = add_item(&instance, tasks[i][1] - tasks[i][0], tasks[i][2], 1);
        item->x = tasks[i][0];
        item->profit = 1;
    }
    assert_int_equal(by_opinion(&instance, 8), ANSWER_NO);
    assert_int_equal(by_whole_formula(&instance, 8), ANSWER_NO);
    assert_int_equal(by_opinion(&instance, 7), ANSWER_YES);
    instance.problem = PROBLEM_UFP;
    assert_int_equal(by_opinion(&instance, 8), ANSWER_YES);
    instance_free(&instance);
}

static void what_is_past_a_limit_is_undecided_with_the_reason(void **state)
{
    (void)state;
    struct instance crowd = new_instance(PROBLEM_STRIP, (struct variant){0}, 1000, 0);
    add_item(&crowd, 3, 3, MAX_RECTANGLES);
    expect_words(opinion_on(&crowd, 100000, 0).obstacle.text, "more than 128 rectangles");
    assert_int_equal(by_opinion(&crowd, 89999), ANSWER_NO);
    struct text text = {0};
    struct error error;
    assert_false(opinion_write_cnf(&crowd, 100000, &text, &error));
    expect_words(error.message, "too large for cnf: more than 1000 rectangles");
    instance_free(&crowd);

    struct instance tower = new_instance(PROBLEM_STRIP, (struct variant){0}, 3, 0);
    add_item(&tower, 2, MAX_LENGTH, 2);
    expect_words(opinion_on(&tower, 2 * MAX_LENGTH, 0).obstacle.text, "units of height");
    assert_int_equal(by_whole_formula(&tower, 2 * MAX_LENGTH), ANSWER_YES);
    assert_int_equal(by_whole_formula(&tower, 2 * MAX_LENGTH - 1), ANSWER_NO);
    instance_free(&tower);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opinions_agree_with_brute_force),
        cmocka_unit_test(whole_formulas_agree_with_brute_force),
        cmocka_unit_test(an_opinion_cut_short_is_right_or_undecided),
        cmocka_unit_test(each_method_alone_agrees_with_brute_force),
        cmocka_unit_test(binary_coordinates_compare_as_numbers_do),
        cmocka_unit_test(totals_are_exact_for_large_weights),
        cmocka_unit_test(sap_is_not_taken_for_ufp),
        cmocka_unit_test(what_is_past_a_limit_is_undecided_with_the_reason),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
