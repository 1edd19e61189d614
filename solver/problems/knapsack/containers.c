/* Theorem 12, with its constants as parameters. A local search among the layouts of K containers
 * takes turns with an exhaustive one. With rotation it starts also from the layouts of chapter 5.
 */
#include "solver/methods/containers/enumerate.h"
#include "solver/methods/search/annealer.h"
#include "solver/problems/knapsack/chapter_5.h"
#include "solver/problems/knapsack/container_packing.h"
#include "solver/problems/knapsack/problem.h"

enum {
    CONTAINERS,
    EPS
};
enum {
    CHANGES = 200,         /* in the shortest round */
    FIRST_LEMMA_ROUND = 8, /* and each time that the rounds have doubled */
    WORK_BEFORE_ENUMERATING = 50000,
    FEW_CONTAINERS = 4, /* with more, the enumeration seldom ends, and gets less of the work */
};

struct taking {
    struct builder *builder;
    int64_t best;                    /* in the pool's values */
    struct enumeration *enumeration; /* NULL for none */
    int64_t next_turn;               /* the work at which it goes on */
    bool is_complete;
};

static void take(struct taking *taking, const struct layout *layout)
{
    if (layout->value <= taking->best)
        return;
    taking->best = layout->value;
    layout_draft(&taking->builder->pool, layout);
    offer_knapsack(taking->builder->pool.search);
}

static struct region transposed(struct region region)
{
    const enum region_kind kinds[] = {[REGION_HORIZONTAL] = REGION_VERTICAL,
                                      [REGION_VERTICAL] = REGION_HORIZONTAL,
                                      [REGION_AREA] = REGION_AREA};
    return (struct region){kinds[region.kind], region.y, region.x, region.h, region.w};
}

/* Lemma 73: a massive piece in a corner, a stack across the whole box above it, and a cell beside
 * it. Without such a piece, Lemmas 74 and 76: a thin stack along the top of a contracted box. */
static struct opening_layout chapter_5_opening(const struct piece_pool *pool, bool swap_axes,
                                               bool may_be_massive)
{
    const struct instance *instance = pool->search->instance;
    const int64_t width = swap_axes ? instance->height : instance->width;
    const int64_t height = swap_axes ? instance->width : instance->height;
    const int64_t thin = (int64_t)divide_up(height, (int128)4 * pool->parts);
    struct opening_layout opening = open_box(0, 0, width, height - thin);
    opening.containers[opening.container_count++] =
        (struct region){REGION_HORIZONTAL, 0, height - thin, width, thin};
    for (size_t shape = 0; may_be_massive && shape < 2 * pool->pieces.count; shape++) {
        const struct piece piece = shape_of(pool, shape);
        if (piece.w <= width && piece.h <= height && (width - piece.w) * pool->parts <= width &&
            (height - piece.h) * pool->parts <= height) {
            opening = open_box(piece.w, 0, width - piece.w, piece.h);
            opening.containers[opening.container_count++] =
                (struct region){REGION_HORIZONTAL, 0, 0, piece.w, piece.h};
            opening.containers[opening.container_count++] =
                (struct region){REGION_HORIZONTAL, 0, piece.h, width, height - piece.h};
            opening.first_shape = shape ^ swap_axes;
            opening.has_first_shape = true;
            break;
        }
    }
    for (size_t i = 0; swap_axes && i < COUNT_OF(opening.containers); i++) {
        opening.containers[i] = transposed(opening.containers[i]);
        opening.cells[i] = transposed(opening.cells[i]);
    }
    return opening;
}

/* Each turn is longer than the last, as it may have to begin some part of that one again. */
static void enumerate_if_due(struct taking *taking)
{
    struct search *search = taking->builder->pool.search;
    if (taking->enumeration == NULL || search->work < taking->next_turn)
        return;
    const int64_t work =
        search->work / (taking->builder->most_containers <= FEW_CONTAINERS ? 1 : 8);
    taking->is_complete = enumeration_advance(taking->enumeration, work, &taking->best);
    taking->next_turn = search->work + search->work / 2;
}

/* Among many items the search is slow to find that one container holds nearly all of them. */
static void try_single_containers(struct taking *taking)
{
    struct builder *builder = taking->builder;
    const struct instance *instance = builder->pool.search->instance;
    for (enum region_kind kind = 0; kind <= REGION_AREA; kind++) {
        const struct opening_layout opening = {
            .containers = {{kind, 0, 0, instance->width, instance->height}}, .container_count = 1};
        if (!builder_restart(builder, opening))
            return;
        layout_settle(&builder->pool, &builder->current, 0);
        take(taking, &builder->current);
    }
}

static void search_layouts(struct taking *taking, bool augments)
{
    struct builder *builder = taking->builder;
    const struct piece_pool *pool = &builder->pool;
    const struct instance *instance = pool->search->instance;
    for (int64_t round = 0; !pool->search->over && !taking->is_complete; round++) {
        const int64_t changes = round == 0 ? 0 : CHANGES * luby(round);
        if (augments) {
            if (pack_augmented(builder, round % 2 == 0, changes))
                take(taking, &builder->current);
            continue;
        }
        const bool follows_chapter_5 = instance->variant.rotate && round % 3 == 1;
        if (!builder_restart(builder, follows_chapter_5
                                          ? chapter_5_opening(pool, round % 2 == 0, round % 4 < 2)
                                          : open_box(0, 0, instance->width, instance->height)))
            return;
        builder_improve(builder, changes, INT64_MAX);
        take(taking, &builder->current);
        /* The greedy assignment is close to the best, so only promising layouts get the tables. */
        if (builder->current.value >= taking->best - taking->best / 25)
            layout_reassign(pool, &builder->current, &builder->scratch);
        take(taking, &builder->current);
        const bool is_power_of_two = (round & (round - 1)) == 0;
        if (round >= FIRST_LEMMA_ROUND && is_power_of_two && pack_after_lemma(builder, CHANGES / 4))
            take(taking, &builder->current);
        enumerate_if_due(taking);
    }
}

static void state_result(const struct taking *taking, const struct search *search)
{
    struct task *task = search->task;
    if (search->best == task->known.bound ||
        (taking->is_complete && is_the_best_offered(search, taking->best)))
        task->restricted_guarantee = 1;
    else if (taking->enumeration != NULL)
        task->remark = "the search of the containers was not complete when the limit came";
    else if (task->remark == NULL)
        task->remark =
            "the search was not complete; that takes at most 8 containers and 10,000 items";
}

static enum outcome pack(struct task *task, bool augments)
{
    struct search search;
    if (!search_begin(&search, task))
        return OUTCOME_NO_MEMORY;
    const size_t containers = (size_t)task->choices[CONTAINERS];
    const int64_t parts = parts_for(task->choices[EPS]);
    struct taking taking = {knapsack_builder(&search, containers, parts), .best = -1,
                            .next_turn = WORK_BEFORE_ENUMERATING};
    if (taking.builder == NULL)
        return search_end(&search);
    if (!augments && containers <= MOST_ENUMERATED_CONTAINERS &&
        taking.builder->pool.pieces.count <= MOST_ENUMERATED_PIECES)
        taking.enumeration = enumeration_new(&search, containers, parts, offer_knapsack);
    if (!augments)
        try_single_containers(&taking);
    search_layouts(&taking, augments);
    if (!augments && search.has_best)
        state_result(&taking, &search);
    return search_end(&search);
}

static enum outcome solve(struct task *task)
{
    return pack(task, false);
}

static enum outcome solve_augmented(struct task *task)
{
    return pack(task, true);
}

static void state_factors(const struct instance *instance, const int64_t *choices,
                          struct factors *factors)
{
    (void)choices;
    if (instance->variant.rotate)
        factors->aim = instance_has_unit_profits(instance) ? 4.0 / 3 : 3.0 / 2;
}

const struct algorithm knapsack_containers = {
    .name = "containers",
    .problem = PROBLEM_KNAPSACK,
    .summary = "K containers and assignment (Theorem 12)",
    .version = 2,
    .honours = {.rotate = true, .guillotine = true},
    .state_factors = state_factors,
    .usual_time_s = 1,
    .parameters = {[CONTAINERS] = CONTAINERS_PARAMETER(8), [EPS] = EPS_PARAMETER(MILLION / 4)},
    .solve = solve,
};

const struct algorithm knapsack_augmented = {
    .name = "augmented",
    .problem = PROBLEM_KNAPSACK,
    .summary = "Containers in a shrunken box (Lemma 14)",
    .version = 2,
    .honours = {.rotate = true, .guillotine = true},
    .usual_time_s = 1,
    .parameters = {[CONTAINERS] = CONTAINERS_PARAMETER(8), [EPS] = EPS_PARAMETER(MILLION / 10)},
    .solve = solve_augmented,
};
