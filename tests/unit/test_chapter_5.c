/* The container search's move that follows Lemmas 73 and 74. */
#include "core/verify.h"
#include "solver/jobs/repack.h"
#include "solver/problems/knapsack/chapter_5.h"
#include "solver/problems/knapsack/container_packing.h"
#include "tests/unit/support.h"

static struct instance thin_items_and_one(struct random *random)
{
    const int64_t side = random_between(random, 24, 60);
    struct instance instance =
        new_instance(PROBLEM_KNAPSACK, (struct variant){.rotate = true}, side, side);
    for (int i = 0; i < 12; i++) {
        const int64_t w = random_between(random, i == 0 ? side - side / 5 : 1, side);
        const int64_t h = random_between(random, i == 0 ? side - side / 5 : 1, i == 0 ? side : 4);
        add_item(&instance, w, h, i % 2 == 0 ? 1 : 2)->profit =
            random_between(random, 1, i == 0 ? 200 : 40);
    }
    canonicalise(&instance);
    return instance;
}

/* The first region of whichever lemma applies. */
static struct region first_outline(const struct instance *instance, const struct packing *packing)
{
    struct repacked repacked;
    struct error error;
    struct repack_request request = {&lemma_massive_item, MILLION / 6 + 1};
    if (!repack(instance, packing, request, &repacked, &error)) {
        repacked_free(&repacked);
        request.lemma = &lemma_contraction;
        expect_ok(repack(instance, packing, request, &repacked, &error), &error);
    }
    const struct region region = repacked.run.structure.at[0];
    repacked_free(&repacked);
    return region;
}

static void the_layout_is_feasible_and_opens_as_the_lemma_does(void **state)
{
    (void)state;
    struct random random = {5};
    int seen[REGION_KINDS] = {0};
    for (int trial = 0; trial < 300; trial++) {
        struct instance instance = thin_items_and_one(&random);
        struct run source = solved(&instance, "maxrects:order=profit", 1, 0);
        struct task task = {.instance = &instance, .packing = source.packing};
        struct search search;
        assert_true(search_begin(&search, &task));
        struct builder *builder = knapsack_builder(&search, 8, 4);
        search.has_best = true;
        assert_non_null(builder);
        assert_true(pack_after_lemma(builder, 5));
        layout_draft(&builder->pool, &builder->current);
        int64_t value = 0;
        struct error error;
        expect_ok(verify(&instance, &search.draft, &value, &error), &error);
        for (size_t i = 0; i < builder->pool.pieces.count; i++)
            assert_true(builder->pool.start[i] == UNASSIGNED);

        const struct region opened = builder->current.at[0].region;
        const struct region outlined = first_outline(&instance, &source.packing);
        if (outlined.kind == REGION_BOX)
            assert_true(opened.w == outlined.w && opened.y >= outlined.h);
        else if (outlined.kind != REGION_STEINBERG)
            assert_true(opened.w == outlined.w && opened.h == outlined.h);
        seen[outlined.kind]++;
        (void)search_end(&search);
        arena_free(&task.arena);
        run_free(&source);
        instance_free(&instance);
    }
    assert_true(seen[REGION_BOX] >= 10 && seen[REGION_STEINBERG] >= 3);
    assert_true(seen[REGION_HORIZONTAL] >= 10 && seen[REGION_VERTICAL] >= 10);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_layout_is_feasible_and_opens_as_the_lemma_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
