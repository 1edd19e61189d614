/* l-pack against two brute forces and at scale, delete&shift, and l-and-c against containers. */
#include "core/verify.h"
#include "solver/methods/containers/l_coordinates.h"
#include "solver/methods/containers/l_shifting.h"
#include "tests/unit/support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

struct brute {
    const struct instance *instance;
    int64_t wl, hl;
    struct region placed[16];
    size_t count;
    uint32_t used[16]; /* by item */
};

static bool is_free(const struct brute *brute, struct region box)
{
    for (const struct region *other = brute->placed; other < brute->placed + brute->count; other++)
        if (box.x < other->x + other->w && other->x < box.x + box.w &&
            box.y < other->y + other->h && other->y < box.y + box.h)
            return false;
    return true;
}

/* Every place of every item within its arm. */
static int64_t best_anywhere(struct brute *brute, size_t index)
{
    const struct instance *instance = brute->instance;
    if (index == instance->item_count)
        return 0;
    const struct item *item = &instance->items[index];
    int64_t best = best_anywhere(brute, index + 1);
    for (int64_t x = 0; x + item->w <= instance->width; x++) {
        for (int64_t y = 0; y + item->h <= instance->height; y++) {
            const struct region box = {.x = x, .y = y, .w = item->w, .h = item->h};
            const bool in_an_arm = (2 * box.w > instance->width && y + box.h <= brute->hl) ||
                                   (2 * box.h > instance->height && x + box.w <= brute->wl);
            if (!in_an_arm || !is_free(brute, box))
                continue;
            brute->placed[brute->count++] = box;
            best = max64(best, item->profit + best_anywhere(brute, index + 1));
            brute->count--;
        }
    }
    return best;
}

/* Every order of every subset, stacked from the floor at the right and from the left at the top. */
static int64_t best_stacked(struct brute *brute, int64_t x, int64_t y)
{
    const struct instance *instance = brute->instance;
    int64_t best = 0;
    for (size_t i = 0; i < 4 * instance->item_count; i++) {
        const struct item *item = &instance->items[i / 4];
        const bool lies = i % 2 == 0;
        const bool turns = i % 4 >= 2;
        const int64_t w = turns ? item->h : item->w;
        const int64_t h = turns ? item->w : item->h;
        const struct region box = {.x = lies ? instance->width - w : x,
                                   .y = lies ? y : instance->height - h,
                                   .w = w,
                                   .h = h};
        const bool in_its_arm = lies ? 2 * w > instance->width && y + h <= brute->hl
                                     : 2 * h > instance->height && x + w <= brute->wl;
        if (brute->used[i / 4] == item->copies || (turns && !instance->variant.rotate) ||
            box.x < 0 || box.y < 0 || !in_its_arm || !is_free(brute, box))
            continue;
        brute->placed[brute->count++] = box;
        brute->used[i / 4]++;
        best = max64(best, item->profit + best_stacked(brute, lies ? x : x + w, lies ? y + h : y));
        brute->used[i / 4]--;
        brute->count--;
    }
    return best;
}

/* Mostly long items, no two alike. */
static struct instance long_items(struct random *random, size_t count, int64_t side)
{
    const int64_t width = random_between(random, side / 2, side);
    const int64_t height = random_between(random, side / 2, side);
    struct instance instance = new_instance(PROBLEM_KNAPSACK, variant_numbered(0), width, height);
    for (size_t i = 0; i < count; i++) {
        const bool lies = random_index(random, 2) == 0;
        const int64_t length =
            random_between(random, (lies ? width : height) / 2, lies ? width : height);
        const int64_t thickness =
            random_between(random, 1, (lies ? height : width) / random_between(random, 1, 4));
        add_item(&instance, lies ? length : thickness, lies ? thickness : length, 1)->profit =
            8 * random_between(random, 1, 9) + (int64_t)i;
    }
    canonicalise(&instance);
    return instance;
}

/* The run must claim the best L, or with eps that factor of it. */
static int64_t l_pack(const struct brute *brute, const char *eps)
{
    struct phrase setting = {""};
    phrase_add(&setting, "l-pack:wl=%" PRId64 ":hl=%" PRId64 ":eps=%s", brute->wl, brute->hl, eps);
    struct run run = solved(brute->instance, setting.text, 1, 0);
    const double factor = run.claim.factors.restricted;
    assert_true(factor == 1 || (strcmp(eps, "none") != 0 && factor == 1 / (1 - strtod(eps, NULL))));
    assert_true(run.claim.status == RUN_OK && run.claim.factors.proven == 0);
    run_free(&run);
    return run.value;
}

static void arms_within_half_the_box_get_the_best_of_all_packings(void **state)
{
    (void)state;
    struct random random = {1};
    for (int round = 0; round < 300; round++) {
        struct instance instance = long_items(&random, 6, 10);
        struct brute brute = {.instance = &instance,
                              .wl = random_between(&random, 0, instance.width / 2),
                              .hl = random_between(&random, 0, instance.height / 2)};
        assert_int_equal(l_pack(&brute, "none"), best_anywhere(&brute, 0));
        instance_free(&instance);
    }
}

static void any_arms_get_the_best_two_stacks_and_eps_keeps_its_factor(void **state)
{
    (void)state;
    struct random random = {2};
    for (int round = 0; round < 200; round++) {
        struct instance instance = long_items(&random, 7, round % 2 == 0 ? 30 : 1000000000);
        struct brute brute = {.instance = &instance, .wl = instance.width, .hl = instance.height};
        if (round % 3 == 0) {
            assert_int_equal(value_by(&instance, "l-pack"), best_stacked(&brute, 0, 0));
            brute.wl = random_between(&random, 0, instance.width);
            brute.hl = random_between(&random, 0, instance.height);
        }
        const int64_t optimum = best_stacked(&brute, 0, 0);
        assert_int_equal(l_pack(&brute, "none"), optimum);
        const int64_t parts = round % 4 < 2 ? 2 : 4;
        assert_in_range(parts * l_pack(&brute, parts == 2 ? "0.5" : "0.25"), (parts - 1) * optimum,
                        parts * optimum);
        instance_free(&instance);
    }
}

static void copies_and_turned_items_get_the_best_l(void **state)
{
    (void)state;
    struct random random = {3};
    for (int round = 0; round < 1500; round++) {
        struct instance instance = long_items(&random, 4, round % 3 == 0 ? 1000000 : 14);
        instance.variant.rotate = round % 4 != 0;
        instance.height = round % 2 == 0 ? instance.height : instance.width;
        instance.items[0].copies = (uint32_t)random_between(&random, 1, 3);
        canonicalise(&instance);
        struct brute brute = {
            .instance = &instance,
            .wl = min64(instance.width, random_between(&random, 0, 2 * instance.width)),
            .hl = min64(instance.height, random_between(&random, 0, 2 * instance.height))};
        const int64_t optimum = best_stacked(&brute, 0, 0);
        assert_int_equal(l_pack(&brute, "none"), optimum);
        assert_in_range(2 * l_pack(&brute, "0.5"), optimum, 2 * optimum);
        instance_free(&instance);
    }
}

/* Some 1 - eps of the value of any arm can be rounded so that no piece ends higher than it did. */
static void rounded_coordinates_lose_at_most_eps(void **state)
{
    (void)state;
    struct random random = {4};
    size_t losses = 0;
    for (int round = 0; round < 2000; round++) {
        struct l_bundle pieces[8];
        const int64_t parts = random_between(&random, 2, 4);
        int64_t total = 0;
        for (size_t i = 0; i < COUNT_OF(pieces); i++) {
            const int64_t most = INT64_C(1) << random_between(&random, round % 2 == 0 ? 1 : 12, 12);
            pieces[i] = (struct l_bundle){.thickness = random_between(&random, most / 2, most)};
            total += pieces[i].value = round % 3 == 0 ? 1 : pieces[i].thickness;
        }
        struct arena arena = {0};
        struct l_coordinates coordinates;
        assert_true(l_coordinates_init(&coordinates,
                                       &(struct l_bundles){.at = pieces, .count = COUNT_OF(pieces)},
                                       parts, &arena));
        int64_t best = 0;
        for (unsigned kept = 0; kept < 1U << COUNT_OF(pieces); kept++) {
            int64_t value = 0;
            for (int64_t i = 0, top = 0, rounded = 0; i < (int64_t)COUNT_OF(pieces); i++) {
                top += pieces[i].thickness;
                if ((kept >> i & 1) == 0)
                    continue;
                rounded = l_round_up(&coordinates, (size_t)i, rounded + pieces[i].thickness);
                value += rounded <= top ? pieces[i].value : -total;
            }
            best = max64(best, value);
        }
        assert_true(best * parts >= total * (parts - 1));
        losses += best < total;
        arena_free(&arena);
    }
    assert_true(losses > 1000);
}

/* Slabs off the floor and the left wall, in runs of up to so many. Each is worth its area, and
 * comes with `decoys` copies that are worth a tenth of that. Returns what the slabs are worth. */
static int64_t cut_an_l(struct random *random, struct instance *instance, int64_t count,
                        int64_t run, uint32_t decoys)
{
    const int64_t side = 200 * count;
    *instance = (struct instance){.problem = PROBLEM_KNAPSACK,
                                  .width = side,
                                  .height = side,
                                  .items = array_new(2 * (size_t)count, sizeof(struct item))};
    if (instance->items == NULL)
        abort();
    int64_t rest[] = {side, side};
    for (int arm = 0; count > 0; arm = 1 - arm) {
        for (int64_t left = random_between(random, 1, run); left > 0 && count > 0;
             left--, count--) {
            const int64_t thickness = random_between(random, 1, 99);
            struct item item = {arm == 0 ? rest[0] : thickness, arm == 0 ? thickness : rest[1],
                                rest[arm] * thickness, .copies = 1};
            rest[1 - arm] -= thickness;
            instance->items[instance->item_count++] = item;
            item.profit /= 10;
            item.copies = decoys;
            if (decoys > 0)
                instance->items[instance->item_count++] = item;
        }
    }
    canonicalise(instance);
    return side * side - rest[0] * rest[1];
}

static void every_long_item_takes_part(void **state)
{
    (void)state;
    struct instance instance = new_instance(PROBLEM_KNAPSACK, variant_numbered(0), 7, 90000);
    add_item(&instance, 6, 1, 70000)->profit = 1;
    canonicalise(&instance);
    struct run run = solved(&instance, "l-and-c", 1, 20);
    assert_int_equal(run.value, 70000);
    expect_words(run.claim.message, "50,000 densest");
    assert_int_equal(value_by(&instance, "l-pack"), 70000);
    run_free(&run);
    instance_free(&instance);

    struct random random = {5};
    for (uint32_t decoys = 0; decoys < 4; decoys += 3) {
        const int64_t planted = cut_an_l(&random, &instance, 6000, 50, decoys);
        run = solved(&instance, "l-pack", 1, 3000);
        assert_true(run.value >= planted);
        assert_true(run.claim.factors.restricted == (decoys == 0));
        expect_words(run.claim.message, decoys == 0 ? "" : "may not be the best L");
        run_free(&run);
        instance_free(&instance);
    }
}

static void delete_and_shift_keeps_lemmas_41_and_42(void **state)
{
    (void)state;
    struct random random = {6};
    size_t deep = 0;
    for (int round = 0; round < 400; round++) {
        struct instance instance;
        const int64_t planted = cut_an_l(&random, &instance, random_between(&random, 1, 200), 9, 0);
        struct run run = solved(&instance, "l-pack", 1, 0);
        const int64_t parts = random_between(&random, 2, 12);
        struct l_shifting report;
        assert_int_equal(l_delete_and_shift(&instance, &run.packing, parts, &report),
                         SHIFTING_DONE);
        int64_t value = 0;
        struct error error;
        expect_ok(verify(&instance, &run.packing, &value, &error), &error);
        for (const struct shifted_arm *arm = report.arms; arm < report.arms + 2; arm++) {
            assert_true(arm->deleted_profit * parts <= 2 * arm->profit);
            assert_true(arm->shifted_thickness <= arm->thickness);
            assert_in_range(arm->rounds, 1, parts);
            value += arm->deleted_profit;
            deep += arm->rounds > 2 && arm->deleted > 0;
        }
        assert_int_equal(value, planted);
        run_free(&run);
        instance_free(&instance);
    }
    assert_true(deep > 100);
}

static void delete_and_shift_refuses_what_is_no_l(void **state)
{
    (void)state;
    struct instance instance = new_instance(PROBLEM_KNAPSACK, variant_numbered(0), 5, 5);
    add_item(&instance, 3, 2, 2);
    add_item(&instance, 2, 3, 2);
    add_item(&instance, 1, 1, 1);
    struct placement pinwheel[] = {{0, 0, .item = 0},
                                   {3, 0, .item = 1},
                                   {2, 3, .item = 0},
                                   {0, 2, .item = 1},
                                   {2, 2, .item = 2}};
    struct l_shifting report;
    assert_int_equal(l_delete_and_shift(&instance, &(struct packing){pinwheel, 5}, 4, &report),
                     SHIFTING_NOT_LONG);
    assert_int_equal(l_delete_and_shift(&instance, &(struct packing){pinwheel, 4}, 4, &report),
                     SHIFTING_NOT_AN_L);
    assert_int_equal(l_delete_and_shift(&instance, &(struct packing){pinwheel, 3}, 4, &report),
                     SHIFTING_DONE);
    instance_free(&instance);
}

/* Each pair of items is twice as thick as the last, and as long as the earlier ones leave room for.
 */
static void an_l_beats_any_two_containers_on_a_staircase(void **state)
{
    (void)state;
    for (int steps = 4; steps <= 6; steps++) {
        const int64_t side = INT64_C(2) << steps;
        struct instance instance = new_instance(PROBLEM_KNAPSACK, variant_numbered(0), side, side);
        for (int64_t thickness = 1; thickness < side / 2; thickness *= 2) {
            add_item(&instance, side - (thickness - 1), thickness, 1)->profit = 1;
            add_item(&instance, thickness, side - (2 * thickness - 1), 1)->profit = 1;
        }
        canonicalise(&instance);
        struct run with_l = solved(&instance, "l-and-c:containers=2", 1, 2000);
        /* No limit: these layouts are few enough to be tried to the last. */
        const int64_t without = value_by(&instance, "containers:containers=2");
        assert_int_equal(with_l.value, 2 * steps);
        assert_true(without < with_l.value);
        run_free(&with_l);
        instance_free(&instance);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arms_within_half_the_box_get_the_best_of_all_packings),
        cmocka_unit_test(any_arms_get_the_best_two_stacks_and_eps_keeps_its_factor),
        cmocka_unit_test(copies_and_turned_items_get_the_best_l),
        cmocka_unit_test(rounded_coordinates_lose_at_most_eps),
        cmocka_unit_test(every_long_item_takes_part),
        cmocka_unit_test(delete_and_shift_keeps_lemmas_41_and_42),
        cmocka_unit_test(delete_and_shift_refuses_what_is_no_l),
        cmocka_unit_test(an_l_beats_any_two_containers_on_a_staircase),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
