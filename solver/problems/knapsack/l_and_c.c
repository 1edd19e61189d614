/* Section 4.3.8: an L for the long items and containers for the rest, over the choices of the
 * length threshold and the L's arms. As in 4.4 the rest also goes to Steinberg's algorithm, and as
 * in 4.2 two shrunken boxes without an L take part. `plan=simple` is section 4.2 alone. */
#include "solver/methods/constructions/steinberg.h"
#include "solver/methods/containers/l_packing.h"
#include "solver/methods/search/annealer.h"
#include "solver/problems/knapsack/container_packing.h"
#include "solver/problems/knapsack/problem.h"

#include <string.h>

enum {
    CONTAINERS,
    EPS,
    PLAN
};
enum {
    PLAN_FULL,
    PLAN_SIMPLE
};
static const char *const plans[] = {"full", "simple", NULL};

enum {
    CHANGES = 100,
    SHAPES_TRIED = 6, /* of one table */
    MOST_IN_AN_ARM = 100,
};

struct joint {
    struct builder *builder;
    struct l_table table;
    int64_t best; /* in the pool's values */
};

static struct region rest_of(const struct instance *instance, struct l_shape shape)
{
    const int64_t x = shape.thickness[VERTICAL_ARM];
    const int64_t y = shape.thickness[HORIZONTAL_ARM];
    return (struct region){REGION_STEINBERG, x, y, instance->width - x, instance->height - y};
}

static void take(struct joint *joint, struct l_shape shape, const struct layout *layout)
{
    const struct piece_pool *pool = &joint->builder->pool;
    const int64_t value = shape.value + (layout != NULL ? layout->value : 0);
    if (value <= joint->best)
        return;
    joint->best = value;
    l_draft(&joint->table, pool, shape, NULL, false);
    if (layout != NULL)
        layout_draft(pool, layout);
    offer_knapsack(pool->search);
}

/* The densest free pieces that meet Corollary 4, being within half the box along an axis. With
 * unit profits those are the smallest. */
static int64_t choose_for_steinberg(const struct piece_pool *pool, struct region box, int axis,
                                    struct pieces *chosen)
{
    int64_t room = box.w * box.h / 2;
    int64_t value = 0;
    *chosen = (struct pieces){.at = pool->scratch};
    for (size_t i = 0; i < pool->shape_count; i++) {
        const size_t id = pool->by_yield[REGION_AREA][i].index / 2;
        const struct piece piece = pool->pieces.at[id];
        if (pool->start[id] == UNASSIGNED && piece.w * (2 - axis) <= box.w &&
            piece.h * (1 + axis) <= box.h && piece.w * piece.h <= room) {
            room -= piece.w * piece.h;
            value += pool->value[id];
            chosen->at[chosen->count++] = piece;
        }
    }
    return value;
}

static void try_steinberg(struct joint *joint, struct l_shape shape, int axis)
{
    const struct piece_pool *pool = &joint->builder->pool;
    struct search *search = pool->search;
    const struct region box = rest_of(search->instance, shape);
    struct pieces chosen;
    const int64_t value = shape.value + choose_for_steinberg(pool, box, axis, &chosen);
    if (value <= joint->best || chosen.count == 0)
        return;
    struct task pass = {.instance = search->instance, .packing = search->draft};
    const enum outcome outcome = steinberg_pack(&pass, chosen, box.w, box.h);
    arena_free(&pass.arena);
    if (outcome != OUTCOME_PACKED) {
        search_starve(search);
        return;
    }
    search->draft = pass.packing;
    for (size_t i = 0; i < search->draft.count; i++) {
        search->draft.placements[i].x += box.x;
        search->draft.placements[i].y += box.y;
    }
    joint->best = value;
    draft_region(search, box);
    l_draft(&joint->table, pool, shape, NULL, false);
    offer_knapsack(search);
}

static void withhold(struct joint *joint, struct l_shape shape)
{
    struct piece_pool *pool = &joint->builder->pool;
    memset(pool->start, UNASSIGNED, pool->pieces.count);
    l_draft(&joint->table, pool, shape, pool->start, true);
}

/* The L's value, and what the pieces that it leaves would bring as liquid in the rest of the box.
 */
static int64_t promise_of(struct joint *joint, struct l_shape shape)
{
    const struct piece_pool *pool = &joint->builder->pool;
    const struct region box = rest_of(pool->search->instance, shape);
    int64_t room = box.w * box.h;
    withhold(joint, shape);
    for (size_t i = 0; i < pool->shape_count && room > 0; i++) {
        const size_t id = pool->by_yield[REGION_AREA][i].index / 2;
        const struct piece piece = pool->pieces.at[id];
        if (pool->start[id] != UNASSIGNED || piece.w > box.w || piece.h > box.h)
            continue;
        shape.value += (int64_t)((int128)pool->value[id] * min64(room, piece.w * piece.h) /
                                 ((int128)piece.w * piece.h));
        room -= piece.w * piece.h;
    }
    return shape.value;
}

static void fill_rest(struct joint *joint, struct l_shape shape, int64_t changes)
{
    struct builder *builder = joint->builder;
    const struct region box = rest_of(builder->pool.search->instance, shape);
    withhold(joint, shape);
    if (!builder_restart(builder, open_box(box.x, box.y, box.w, box.h)))
        return;
    builder_improve(builder, changes, INT64_MAX);
    if (shape.value + builder->current.value >= joint->best - joint->best / 25)
        layout_reassign(&builder->pool, &builder->current, &builder->scratch);
    take(joint, shape, &builder->current);
    try_steinberg(joint, shape, 0);
    try_steinberg(joint, shape, 1);
}

/* The table's shapes are all the choices of arms at once. Each one tried is the most promising of a
 * few. */
static void try_threshold(struct joint *joint, int64_t thousandths, int64_t round, bool fills_rest)
{
    const struct piece_pool *pool = &joint->builder->pool;
    struct search *search = pool->search;
    struct l_table *table = &joint->table;
    table->arms[HORIZONTAL_ARM].thickness = search->instance->height;
    table->arms[VERTICAL_ARM].thickness = search->instance->width;
    const bool solved = l_choose_pieces(table, pool, thousandths, MOST_IN_AN_ARM) &&
                        l_solve(table, pool, (size_t)min64(64 * luby(round), 4096));
    if (!solved && !search->over)
        search_starve(search);
    for (size_t i = 0; solved && i < table->count; i++)
        take(joint, table->shapes[i], NULL);
    for (int tried = 0; solved && fills_rest && tried < SHAPES_TRIED && tried < (int)table->count;
         tried++) {
        struct l_shape chosen = table->shapes[0];
        int64_t promise = joint->best;
        for (int draw = 0; draw < 8 << tried % 3 && search_step(search, (int64_t)pool->shape_count);
             draw++) {
            const struct l_shape shape =
                table->shapes[random_index(&search->task->random, table->count)];
            const int64_t own = promise_of(joint, shape);
            chosen = own > promise ? shape : chosen;
            promise = max64(own, promise);
        }
        if (promise > joint->best)
            fill_rest(joint, chosen, CHANGES * luby(round));
    }
    l_free(table);
}

/* The length of a random long piece, in thousandths of the box. */
static int64_t draw_threshold(const struct piece_pool *pool)
{
    const struct instance *instance = pool->search->instance;
    const struct piece piece =
        pool->pieces.at[random_index(&pool->search->task->random, pool->pieces.count)];
    return max64(1000 * piece.w / instance->width, 1000 * piece.h / instance->height);
}

static enum outcome solve(struct task *task)
{
    struct search search;
    if (!search_begin(&search, task))
        return OUTCOME_NO_MEMORY;
    const bool is_full = task->choices[PLAN] == PLAN_FULL;
    struct joint joint = {.builder = knapsack_builder(&search, (size_t)task->choices[CONTAINERS],
                                                      parts_for(task->choices[EPS])),
                          .best = -1};
    const struct l_shape none = {0};
    for (int64_t round = 1; !search.over; round++) {
        struct builder *builder = joint.builder;
        if (is_full)
            fill_rest(&joint, none, round == 1 ? 0 : luby(round) * 2 * CHANGES);
        withhold(&joint, none);
        if ((!is_full || round % 4 < 2) &&
            pack_augmented(builder, round % 2 == 0, round == 1 ? 0 : CHANGES * luby(round)))
            take(&joint, none, &builder->current);
        if (builder->pool.pieces.count > 0)
            try_threshold(&joint, is_full && round % 2 == 0 ? draw_threshold(&builder->pool) : 0,
                          round, is_full);
    }
    return search_end(&search);
}

static void state_factors(const struct instance *instance, const int64_t *choices,
                          struct factors *factors)
{
    if (instance_has_unit_profits(instance))
        factors->aim = choices[PLAN] == PLAN_FULL ? 558.0 / 325 : 16.0 / 9;
    else if (choices[PLAN] == PLAN_FULL)
        factors->aim = 17.0 / 9;
}

const struct algorithm knapsack_l_and_c = {
    .name = "l-and-c",
    .problem = PROBLEM_KNAPSACK,
    .summary = "An L and containers (4.2 to 4.4)",
    .version = 1,
    .honours = {.guillotine = true},
    .state_factors = state_factors,
    .usual_time_s = 1,
    .parameters = {[CONTAINERS] = CONTAINERS_PARAMETER(8),
                   [EPS] = EPS_PARAMETER(MILLION / 4),
                   [PLAN] = {"plan", plans, PLAN_FULL}},
    .solve = solve,
};
