/* The thesis's Lemmas 1 and 2 and its Theorem 3. */
#include "core/verify.h"
#include "solver/methods/constructions/steinberg.h"
#include "tests/unit/support.h"

#include <stdlib.h>

static const struct variant plain = {0};

/* With sides of at most eps times the box's, NFDH packs min(all, 1 - 2 eps of the box). */
static void nfdh_meets_lemma_1(void **state)
{
    (void)state;
    struct random random = {4};
    size_t overfull = 0;
    for (int round = 0; round < 1500; round++) {
        const int64_t parts = random_between(&random, 3, 12); /* 1 / eps */
        const int64_t most_w = random_between(&random, 1, 30);
        const int64_t most_h = random_between(&random, 1, 30);
        const int64_t least_percent = random_between(&random, 0, 100);
        struct instance box = new_instance(PROBLEM_KNAPSACK, plain, parts * most_w, parts * most_h);
        const int64_t wanted = box.width * box.height * random_between(&random, 30, 200) / 100 + 1;
        int64_t area = 0;
        while (area < wanted) {
            const int64_t w =
                random_between(&random, max64(1, most_w * least_percent / 100), most_w);
            struct item *item = add_item(
                &box, w, random_between(&random, max64(1, most_h * least_percent / 100), most_h),
                1);
            item->profit = random_between(&random, 1, 100);
            area += item->w * item->h;
        }
        canonicalise(&box);
        const int64_t promised = (parts - 2) * parts * most_w * most_h;
        overfull += area > promised;
        for (int way = 0; way < 2; way++) {
            struct run run = solved(&box, way == 0 ? "nfdh" : "nfdh:select=height", 1, 0);
            int64_t packed = 0;
            for (size_t i = 0; i < run.packing.count; i++)
                packed += box.items[run.packing.placements[i].item].w *
                          box.items[run.packing.placements[i].item].h;
            assert_true(packed >= min64(area, promised));
            run_free(&run);
        }
        instance_free(&box);
    }
    assert_in_range(overfull, 300, 1400);
}

/* Height <= tallest + 2 area / width. The factor 3 with rotation rests on this for all four. */
static void shelves_and_bottom_left_meet_lemma_2(void **state)
{
    (void)state;
    static const char *const names[] = {"nfdh", "ffdh", "sleator", "bottom-left"};
    struct random random = {5};
    for (size_t round = 0; round < 3000; round++) {
        struct instance strip =
            random_instance(&random, PROBLEM_STRIP, variant_numbered(round % 2),
                            1 + random_index(&random, 60), round % 4 < 2 ? 15 : MAX_LENGTH);
        int64_t tallest = 0;
        for (size_t i = 0; i < strip.item_count; i++)
            tallest = max64(tallest,
                            strip.items[i].w > strip.width ? strip.items[i].w : strip.items[i].h);
        for (size_t i = 0; i < COUNT_OF(names); i++)
            assert_true((int128)(value_by(&strip, names[i]) - tallest) * strip.width <=
                        2 * instance_area(&strip));
        assert_true(value_by(&strip, "ffdh") <= value_by(&strip, "nfdh"));
        instance_free(&strip);
    }
}

/* What is left of Theorem 3's condition: negative if the set does not meet it. */
static int128 slack_of(const struct instance *box, int128 area, int64_t widest, int64_t tallest)
{
    return (int128)box->width * box->height - 2 * area -
           (int128)max64(2 * widest - box->width, 0) * max64(2 * tallest - box->height, 0);
}

static int64_t draw_side(struct random *random, int64_t side, size_t style)
{
    const int64_t part = (int64_t[]){1, 2, 4, 8, 40}[style];
    /* Sides at and next to a half or a quarter are where the cases meet. */
    const int64_t drawn = random_index(random, 3) == 0
                              ? side / part + random_between(random, 0, 2) - 1
                              : random_between(random, 1, max64(side / part, 1));
    return min64(max64(drawn, 1), side);
}

/* Adds items until the condition has no room for even a unit square. */
static void fill_tightly(struct random *random, struct instance *box)
{
    const size_t styles[] = {random_index(random, 5), random_index(random, 5)};
    int128 area = 0;
    int64_t widest = 0;
    int64_t tallest = 0;
    while (slack_of(box, area + 1, max64(widest, 1), max64(tallest, 1)) >= 0) {
        const bool swap = random_index(random, 4) == 0;
        int64_t w = draw_side(random, box->width, styles[swap]);
        int64_t h = draw_side(random, box->height, styles[!swap]);
        while (slack_of(box, area + (int128)w * h, max64(widest, w), max64(tallest, h)) < 0) {
            int64_t *side = h == 1 || (w > 1 && random_index(random, 2) == 0) ? &w : &h;
            *side -= max64(*side / 4, 1);
        }
        add_item(box, w, h, 1)->profit = 1;
        area += (int128)w * h;
        widest = max64(widest, w);
        tallest = max64(tallest, h);
    }
}

static void expect_all_packed(struct instance *box)
{
    canonicalise(box);
    const size_t count = instance_rectangles(box);
    struct task task = {.instance = box,
                        .packing = {.placements = array_new(count, sizeof(struct placement))}};
    struct pieces pieces;
    assert_true(pieces_of(&task, ORDER_RANDOM, &pieces));
    assert_int_equal(steinberg_pack(&task, pieces, box->width, box->height), OUTCOME_PACKED);
    assert_int_equal(task.packing.count, count);
    int64_t value = 0;
    struct error error;
    expect_ok(verify(box, &task.packing, &value, &error), &error);
    arena_free(&task.arena);
    packing_free(&task.packing);
    instance_free(box);
}

static void steinberg_meets_theorem_3_tightly(void **state)
{
    (void)state;
    static const int64_t sides[] = {6, 13, 30, 101, 5000, MAX_LENGTH};
    struct random random = {6};
    for (int round = 0; round < 8000; round++) {
        const int64_t width =
            random_between(&random, 2, sides[random_index(&random, COUNT_OF(sides))]);
        const int64_t height =
            random_between(&random, 2, sides[random_index(&random, COUNT_OF(sides))]);
        struct instance box =
            new_instance(PROBLEM_KNAPSACK, (struct variant){.guillotine = true}, width, height);
        fill_tightly(&random, &box);
        expect_all_packed(&box);
    }
}

static void steinberg_packs_every_tight_set_of_equal_items(void **state)
{
    (void)state;
    for (int64_t shape = 0; shape < INT64_C(16) * 16 * 16 * 16; shape++) {
        const int64_t w = 1 + shape % 16;
        const int64_t h = 1 + shape / 16 % 16;
        struct instance box =
            new_instance(PROBLEM_KNAPSACK, plain, w + shape / 256 % 16, h + shape / 4096);
        const int128 copies = slack_of(&box, 0, w, h) / ((int128)2 * w * h);
        if (copies > 0) {
            add_item(&box, w, h, (uint32_t)copies);
            expect_all_packed(&box);
        }
    }
}

static void steinberg_is_within_twice_the_simple_bounds(void **state)
{
    (void)state;
    struct random random = {7};
    for (size_t round = 0; round < 2000; round++) {
        struct instance strip =
            random_instance(&random, PROBLEM_STRIP, (struct variant){.guillotine = true},
                            1 + random_index(&random, round % 100 == 0 ? 20000 : 80),
                            round % 3 == 0 ? MAX_LENGTH : 50);
        int64_t tallest = 0;
        for (size_t i = 0; i < strip.item_count; i++)
            tallest = max64(tallest, strip.items[i].h);
        const int64_t by_area = (int64_t)divide_up(2 * instance_area(&strip), strip.width);
        assert_true(value_by(&strip, "steinberg") <= max64(by_area, 2 * tallest));
        instance_free(&strip);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nfdh_meets_lemma_1),
        cmocka_unit_test(shelves_and_bottom_left_meet_lemma_2),
        cmocka_unit_test(steinberg_meets_theorem_3_tightly),
        cmocka_unit_test(steinberg_packs_every_tight_set_of_equal_items),
        cmocka_unit_test(steinberg_is_within_twice_the_simple_bounds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
