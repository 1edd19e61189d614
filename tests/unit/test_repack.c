/* The thesis's lemmas on packings from `auto`, the generators and chance. Each test measures the
 * lemma's conditions and its inequality anew, and counts how often the conditions were met. */
#include "core/verify.h"
#include "importers/generators/generator.h"
#include "solver/jobs/repack.h"
#include "tests/unit/support.h"

#include <stdlib.h>
#include <string.h>

enum origin {
    FROM_AUTO,
    FROM_GENERATOR,
    SCATTERED,
    ORIGINS
};

struct sample {
    struct instance instance;
    struct packing packing;
    int64_t value, parts;
};

static void sample_free(struct sample *sample)
{
    instance_free(&sample->instance);
    packing_free(&sample->packing);
}

/* Mirrors the packing at random, and shifts the profits so that each part is sometimes the best. */
static void disturb(struct random *random, struct sample *sample)
{
    struct instance *instance = &sample->instance;
    const size_t mirrors = random_index(random, 4);
    for (size_t i = 0; i < sample->packing.count; i++) {
        struct placement *at = &sample->packing.placements[i];
        struct item *item = &instance->items[at->item];
        if (mirrors % 2 == 1)
            at->x = instance->width - at->x - item->w;
        if (mirrors >= 2)
            at->y = instance->height - at->y - item->h;
        item->profit = random_between(random, 1, INT64_C(1) << random_index(random, 12));
    }
}

/* A generator's own packing. `kind` is one of make_stress, or negative for a perfect packing. */
static struct sample planted(struct random *random, enum problem problem, int kind, size_t count)
{
    struct sample sample = {
        .instance = {.problem = problem, .items = array_new(count, sizeof(struct item))}};
    if (kind < 0)
        sample.instance.width = sample.instance.height = random_between(random, 20, 90);
    struct builder builder = {
        .instance = &sample.instance,
        .count = count,
        .subtype = kind < 0 ? PERFECT_ANY : kind,
        .random = {(uint64_t)random_between(random, 1, INT32_MAX)},
        .planted = {.placements = array_new(count, sizeof(struct placement))},
    };
    struct error error;
    expect_ok((kind < 0 ? make_perfect : make_stress)(&builder, &error), &error);
    sample.packing = builder.planted;
    sample.instance.variant.rotate = true;
    if (problem == PROBLEM_KNAPSACK)
        disturb(random, &sample);
    return sample;
}

/* Small and tight, so that edges often fall on the borders of the proofs' strips. */
static struct instance mixed_items(struct random *random, enum problem problem, bool is_massive)
{
    const int64_t side = random_between(random, 12, 60);
    struct instance instance = new_instance(problem, (struct variant){.rotate = true}, side, side);
    for (int i = 0; i < 14; i++) {
        const bool is_big = i == 0 && random_index(random, 2) == 0;
        const int64_t thin = random_between(random, 1, side / (is_massive ? 12 : 4));
        struct item *item = add_item(&instance, random_between(random, 1, side), thin, 1);
        if (i == 0 && (is_big || is_massive)) {
            item->w = side - random_between(random, 0, side / 8);
            item->h = side - random_between(random, 0, side / (is_massive ? 8 : 3));
        }
        if (problem == PROBLEM_KNAPSACK)
            item->profit = random_between(random, 1, i == 0 ? 300 : 40);
    }
    canonicalise(&instance);
    return instance;
}

static bool is_free(const struct sample *sample, struct part part)
{
    for (size_t i = 0; i < sample->packing.count; i++) {
        const struct placement *at = &sample->packing.placements[i];
        const struct item *item = &sample->instance.items[i];
        if (part.x < at->x + item->w && at->x < part.x + part.w && part.y < at->y + item->h &&
            at->y < part.y + part.h)
            return false;
    }
    return true;
}

/* Items dropped at random places, the first of them close to most walls. No solver would leave such
 * gaps, but the proofs' cases turn on them. */
static struct sample scattered(struct random *random, enum problem problem, bool is_massive)
{
    enum {
        TRIES = 150
    };
    const int64_t side = random_between(random, 16, 48);
    struct sample sample = {new_instance(problem, (struct variant){.rotate = true}, side, side),
                            {array_new(TRIES, sizeof(struct placement)), 0},
                            0,
                            0};
    int64_t gaps[4];
    for (size_t i = 0; i < COUNT_OF(gaps); i++) {
        const bool is_far = !is_massive && random_index(random, 4) == 0;
        gaps[i] = random_between(random, 0, is_far ? (side - 1) / 2 : side / 14);
    }
    struct part part = {gaps[0], gaps[1], side - gaps[0] - gaps[2], side - gaps[1] - gaps[3]};
    for (int i = 0; i < TRIES; i++) {
        if (is_free(&sample, part)) {
            struct item *item = add_item(&sample.instance, part.w, part.h, 1);
            item->profit = problem == PROBLEM_KNAPSACK ? random_between(random, 1, 9) : 0;
            sample.packing.placements[sample.packing.count] = (struct placement){
                .x = part.x, .y = part.y, .item = (uint32_t)sample.packing.count};
            sample.packing.count++;
        }
        part.w = random_between(random, 1, side >> random_index(random, 5));
        part.h = random_between(random, 1, side >> random_index(random, 5));
        part.x = random_between(random, 0, side - part.w);
        part.y = random_between(random, 0, side - part.h);
    }
    return sample;
}

static struct sample sample_from(struct random *random, enum origin origin,
                                 const struct lemma *lemma)
{
    const bool is_massive = lemma == &lemma_massive_item;
    struct sample sample = {0};
    if (origin == FROM_AUTO) {
        sample.instance = mixed_items(random, lemma->problem, is_massive);
        struct run run = solved(&sample.instance, "auto", 1, 20);
        sample.packing = run.packing;
        run.packing = (struct packing){0};
        run_free(&run);
    } else if (origin == SCATTERED) {
        sample = scattered(random, lemma->problem, is_massive);
    } else {
        int kind = (int)random_between(random, 0, STRESS_MASSIVE + 5) - 5;
        if (is_massive && random_index(random, 4) > 0)
            kind = STRESS_MASSIVE;
        if (lemma->problem == PROBLEM_STRIP && kind >= STRESS_PURE_L)
            kind = STRESS_TALL_MIX;
        sample = planted(random, lemma->problem, kind, (size_t)random_between(random, 5, 60));
    }
    struct error error;
    expect_ok(verify(&sample.instance, &sample.packing, &sample.value, &error), &error);
    const int64_t parts[] = {8, 8, 10, 20, 50};
    sample.parts = parts[random_index(random, origin != FROM_GENERATOR ? 3 : COUNT_OF(parts))];
    return sample;
}

/* The lemma must apply exactly if its conditions are met. repack() verifies the result. */
static bool applies(const struct lemma *lemma, const struct sample *sample, bool is_met,
                    struct repacked *result)
{
    struct error error = {0};
    const struct repack_request request = {lemma, MILLION / sample->parts};
    const bool ok = repack(&sample->instance, &sample->packing, request, result, &error);
    if (is_met)
        expect_ok(ok, &error);
    else
        assert_true(!ok && error.kind == ERROR_INPUT && strstr(error.message, "verifier") == NULL);
    return ok;
}

/* Returns whether the conditions were met. */
typedef bool property(struct sample *sample, struct repacked *result);

/* Each of `ways` must come up in the lemma's account of some run. */
static void check(const struct lemma *lemma, property *holds, const char *const *ways)
{
    const int trials[ORIGINS] = {[FROM_AUTO] = 150, [FROM_GENERATOR] = 3000, [SCATTERED] = 3000};
    int taken[8] = {0};
    struct random random = {(uint64_t)lemma->number};
    for (enum origin origin = 0; origin < ORIGINS; origin++) {
        int met = 0;
        for (int trial = 0; trial < trials[origin]; trial++) {
            struct sample sample = sample_from(&random, origin, lemma);
            struct repacked result = {0};
            met += holds(&sample, &result);
            for (size_t i = 0; ways[i] != NULL; i++)
                taken[i] += strstr(result.repacking.account.text, ways[i]) != NULL;
            repacked_free(&result);
            sample_free(&sample);
        }
        print_message("# Lemma %d: conditions met in %d of %d\n", lemma->number, met,
                      trials[origin]);
        assert_true(3 * met >= trials[origin]);
    }
    for (size_t i = 0; ways[i] != NULL; i++)
        if (taken[i] < 5)
            fail_msg("only %d runs took the way \"%s\"", taken[i], ways[i]);
}

struct edges {
    int64_t left, bottom, right, top;
};

static struct edges edges_of(const struct instance *instance, const struct placement *at)
{
    return (struct edges){at->x, at->y, at->x + placed_width(instance, at),
                          at->y + placed_height(instance, at)};
}

struct long_items {
    int64_t profit, stack_height, row_width;
    size_t count;
};

static struct long_items long_items_of(const struct instance *instance, struct packing packing)
{
    struct long_items found = {0};
    for (const struct placement *at = packing.placements; at < packing.placements + packing.count;
         at++) {
        if (2 * placed_width(instance, at) > instance->width)
            found.stack_height += placed_height(instance, at);
        else if (2 * placed_height(instance, at) > instance->height)
            found.row_width += placed_width(instance, at);
        else
            continue;
        found.profit += instance->items[at->item].profit;
        found.count++;
    }
    return found;
}

static void expect_l(const struct sample *source, struct packing packing)
{
    const struct instance *instance = &source->instance;
    const struct long_items before = long_items_of(instance, source->packing);
    assert_int_equal(long_items_of(instance, packing).count, packing.count);
    for (size_t i = 0; i < packing.count; i++) {
        const struct edges edges = edges_of(instance, &packing.placements[i]);
        if (2 * (edges.right - edges.left) > instance->width)
            assert_true(edges.top <= before.stack_height);
        else
            assert_true(edges.right <= before.row_width);
    }
}

static bool ring_property(struct sample *sample, struct repacked *result)
{
    const struct long_items before = long_items_of(&sample->instance, sample->packing);
    if (!applies(&lemma_ring, sample, before.count > 0, result))
        return false;
    assert_true(4 * result->run.value >= 3 * before.profit);
    expect_l(sample, result->run.packing);
    return true;
}

static void a_ring_becomes_an_l(void **state)
{
    (void)state;
    check(&lemma_ring, ring_property,
          (const char *const[]){"the left one", "the right one", "the bottom one", "the top one",
                                NULL});
}

/* On the L that Lemma 45 makes of the sample. */
static bool shifting_property(struct sample *sample, struct repacked *result)
{
    const size_t long_count = long_items_of(&sample->instance, sample->packing).count;
    if (long_count < sample->packing.count) {
        applies(&lemma_delete_and_shift, sample, false, result);
        repacked_free(result);
    }
    if (!applies(&lemma_ring, sample, long_count > 0, result))
        return false;
    packing_free(&sample->packing);
    sample->packing = result->run.packing;
    sample->value = result->run.value;
    result->run.packing = (struct packing){0};
    repacked_free(result);
    applies(&lemma_delete_and_shift, sample, true, result);
    assert_true(result->run.value * sample->parts >= sample->value * (sample->parts - 2));
    expect_l(sample, result->run.packing);
    return true;
}

static void an_l_is_shifted_at_little_loss(void **state)
{
    (void)state;
    check(&lemma_delete_and_shift, shifting_property,
          (const char *const[]){"lost 1 item", "lost 2 items", "in 1 round", "in 2 rounds", NULL});
}

static bool has_massive_item(const struct sample *sample)
{
    const int64_t least = sample->instance.width * (sample->parts - 1);
    for (size_t i = 0; i < sample->packing.count; i++) {
        const struct item *item = &sample->instance.items[sample->packing.placements[i].item];
        if (item->w * sample->parts >= least && item->h * sample->parts >= least)
            return true;
    }
    return false;
}

/* The profit of the items with an edge inside the cheapest of the k strips along one axis. */
static int64_t cheapest_strip(const struct sample *sample, bool is_upright)
{
    const int64_t k = sample->parts / 3;
    int64_t least = INT64_MAX;
    for (int64_t strip = 0; strip < k; strip++) {
        const int64_t low = sample->instance.width * (k + strip * (sample->parts - 2));
        const int64_t high = low + sample->instance.width * (sample->parts - 2);
        int64_t cost = 0;
        for (size_t i = 0; i < sample->packing.count; i++) {
            const struct placement *at = &sample->packing.placements[i];
            const struct edges edges = edges_of(&sample->instance, at);
            const int64_t near = (is_upright ? edges.left : edges.bottom) * k * sample->parts;
            const int64_t far = (is_upright ? edges.right : edges.top) * k * sample->parts;
            if ((low < near && near < high) || (low < far && far < high))
                cost += sample->instance.items[at->item].profit;
        }
        least = min64(least, cost);
    }
    return least;
}

static int massive_outcomes[REGION_KINDS];

static bool massive_property(struct sample *sample, struct repacked *result)
{
    if (!applies(&lemma_massive_item, sample, has_massive_item(sample), result))
        return false;
    const int64_t k = sample->parts / 3;
    const int64_t cleared = cheapest_strip(sample, true) + cheapest_strip(sample, false);
    assert_true(3 * result->run.value >= 2 * (sample->value - cleared));
    assert_true(3 * k * result->run.value >= 2 * (k - 4) * sample->value);
    massive_outcomes[result->run.structure.at[0].kind]++;
    return true;
}

static void two_thirds_stay_around_a_massive_item(void **state)
{
    (void)state;
    check(&lemma_massive_item, massive_property, (const char *const[]){"k = 16 strips", NULL});
    assert_true(massive_outcomes[REGION_STEINBERG] >= 50);
    assert_true(massive_outcomes[REGION_HORIZONTAL] >= 50);
    assert_true(massive_outcomes[REGION_VERTICAL] >= 50);
}

static bool contraction_property(struct sample *sample, struct repacked *result)
{
    if (!applies(&lemma_contraction, sample, !has_massive_item(sample), result))
        return false;
    assert_true(2 * result->run.value >= sample->value);
    for (size_t i = 0; i < result->run.packing.count; i++)
        assert_true(edges_of(&sample->instance, &result->run.packing.placements[i]).top * 2 *
                        sample->parts <=
                    sample->instance.height * (2 * sample->parts - 1));
    return true;
}

static void half_fits_a_contracted_box(void **state)
{
    (void)state;
    check(&lemma_contraction, contraction_property,
          (const char *const[]){"case 1", "case 2A", "case 2B", "case 2C", NULL});
}

static int rising(const void *a, const void *b)
{
    return compare128(*(const int64_t *)a, *(const int64_t *)b);
}

/* The proof's |G|, one unit stripe at a time. */
static int64_t good_stripes(const struct sample *sample, int64_t grid, int64_t box_height)
{
    const size_t width = (size_t)sample->instance.width;
    int64_t *low = array_new(3 * width, sizeof *low);
    assert_non_null(low);
    int64_t *high = low + width;
    int64_t *free_before = high + width;
    for (size_t i = 0; i < sample->packing.count; i++) {
        const struct edges edges = edges_of(&sample->instance, &sample->packing.placements[i]);
        const int64_t height = edges.top - edges.bottom;
        for (int64_t x = edges.left; 3 * height > sample->value && x < edges.right; x++)
            (edges.bottom > sample->value - edges.top ? high : low)[x] =
                (height + grid - 1) / grid * grid;
    }
    for (size_t x = 0; x < width; x++) {
        if (low[x] == 0)
            low[x] = box_height - high[x];
        else if (high[x] == 0)
            high[x] = box_height - low[x];
        free_before[x] = box_height - low[x] - high[x];
    }
    qsort(low, width, sizeof *low, rising);
    qsort(high, width, sizeof *high, rising);
    int64_t good = 0;
    for (size_t x = 0; x < width; x++)
        good += box_height - low[width - 1 - x] - high[x] >= free_before[x];
    free(low);
    return good;
}

static int strips_with_bad_stripes;

static bool tall_property(struct sample *sample, struct repacked *result)
{
    const struct instance *instance = &sample->instance;
    bool has_tall = false;
    for (size_t i = 0; i < sample->packing.count; i++)
        has_tall |= 3 * placed_height(instance, &sample->packing.placements[i]) > sample->value;
    if (!applies(&lemma_tall_items, sample, has_tall, result))
        return false;
    const int64_t box_height = result->repacking.inequalities[1].right.amount;
    assert_true(box_height * sample->parts <= sample->value * (sample->parts + 1));
    for (size_t i = 0; i < result->run.packing.count; i++) {
        const struct edges edges = edges_of(instance, &result->run.packing.placements[i]);
        assert_true(3 * (edges.top - edges.bottom) <= sample->value || edges.bottom == 0 ||
                    edges.top == box_height);
    }
    const int64_t grid = max64(sample->value / (6 * sample->parts), 1);
    const int64_t good = good_stripes(sample, grid, box_height);
    assert_int_equal(result->repacking.inequalities[0].left.amount, good);
    assert_true(good * sample->value >= grid * instance->width);
    assert_true((int64_t)result->run.structure.count <= 2 * box_height / grid);
    strips_with_bad_stripes += good < instance->width;
    return true;
}

static void tall_items_leave_room_in_some_stripes(void **state)
{
    (void)state;
    check(&lemma_tall_items, tall_property, (const char *const[]){"into 4 containers", NULL});
    print_message("# some stripe lost room in %d\n", strips_with_bad_stripes);
    assert_true(strips_with_bad_stripes >= 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tall_items_leave_room_in_some_stripes),
        cmocka_unit_test(an_l_is_shifted_at_little_loss),
        cmocka_unit_test(a_ring_becomes_an_l),
        cmocka_unit_test(two_thirds_stay_around_a_massive_item),
        cmocka_unit_test(half_fits_a_contracted_box),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
