/* Section 4.3.8: an L for the long items and containers for the rest, over the choices of the
 * length threshold and the L's arms. As in 4.4 the rest also goes to Steinberg's algorithm, and as
 * in 4.2 two shrunken boxes without an L take part. `plan=simple` is section 4.2 alone. */
#include "solver/methods/constructions/steinberg.h"
#include "solver/methods/containers/l_greedy.h"
#include "solver/methods/containers/l_table.h"
#include "solver/methods/search/annealer.h"
#include "solver/problems/knapsack/container_packing.h"
#include "solver/problems/knapsack/problem.h"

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
    /* The tables grow with the rounds. */
    FIRST_BUNDLES = 40,
    MORE_BUNDLES = 8,
    FIRST_WIDTH = 64,
};

struct joint {
    struct builder *builder;
    struct l_problem problem;
    struct l_packing l; /* the L that is being tried */
    int64_t *in_l;      /* scratch: by item, its other and its required copies there */
    int64_t best;       /* in the pool's values */
};

static struct region rest_of(const struct joint *joint)
{
    const struct instance *instance = joint->problem.search->instance;
    const int64_t x = joint->l.thickness[VERTICAL_ARM];
    const int64_t y = joint->l.thickness[HORIZONTAL_ARM];
    return (struct region){REGION_STEINBERG, x, y, instance->width - x, instance->height - y};
}

static void take(struct joint *joint, const struct layout *layout)
{
    const struct piece_pool *pool = &joint->builder->pool;
    const int64_t value = joint->l.value + (layout != NULL ? layout->value : 0);
    if (value <= joint->best)
        return;
    joint->best = value;
    l_draft(&joint->problem, &joint->l);
    if (layout != NULL)
        layout_draft(pool, layout);
    offer_knapsack(pool->search);
}

/* Whether a shape of the pool is of a free piece and within these sides, which it may be turned to
 * be. A turned shape never is, so that each piece counts once. */
static bool is_free_within(const struct piece_pool *pool, size_t shape, int64_t w, int64_t h,
                           struct piece *piece)
{
    *piece = shape_of(pool, shape);
    if (pool->search->instance->variant.rotate && (piece->w > w || piece->h > h))
        *piece = piece_turned(*piece);
    return shape % 2 == 0 && pool->start[shape / 2] == UNASSIGNED && piece->w <= w && piece->h <= h;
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
        const size_t shape = pool->by_yield[REGION_AREA][i].index;
        struct piece piece;
        if (is_free_within(pool, shape, box.w / (2 - axis), box.h / (1 + axis), &piece) &&
            piece.w * piece.h <= room) {
            room -= piece.w * piece.h;
            value += pool->value[shape / 2];
            chosen->at[chosen->count++] = piece;
        }
    }
    return value;
}

static void try_steinberg(struct joint *joint, int axis)
{
    const struct piece_pool *pool = &joint->builder->pool;
    struct search *search = pool->search;
    const struct region box = rest_of(joint);
    struct pieces chosen;
    const int64_t value = joint->l.value + choose_for_steinberg(pool, box, axis, &chosen);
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
    l_draft(&joint->problem, &joint->l);
    offer_knapsack(search);
}

static int64_t *in_l(const struct joint *joint, struct piece piece)
{
    return &joint->in_l[2 * (size_t)piece.item + piece.required];
}

/* Keeps the L's pieces from the containers. */
static void withhold(struct joint *joint)
{
    const struct l_problem *problem = &joint->problem;
    struct piece_pool *pool = &joint->builder->pool;
    l_count_left(problem, &joint->l);
    for (size_t i = 0; i < problem->lots.count; i++)
        *in_l(joint, problem->lots.at[i].piece) = problem->lots.at[i].copies - problem->left[i];
    for (size_t i = 0; i < pool->pieces.count; i++) {
        int64_t *copies = in_l(joint, pool->pieces.at[i]);
        pool->start[i] = *copies > 0 ? WITHHELD : UNASSIGNED;
        *copies -= *copies > 0;
    }
}

/* The L's value, and what the pieces that it leaves would bring as liquid in the rest of the box.
 */
static int64_t promise_of(struct joint *joint)
{
    const struct piece_pool *pool = &joint->builder->pool;
    const struct region box = rest_of(joint);
    int64_t room = box.w * box.h;
    int64_t value = joint->l.value;
    withhold(joint);
    for (size_t i = 0; i < pool->shape_count && room > 0; i++) {
        const size_t shape = pool->by_yield[REGION_AREA][i].index;
        struct piece piece;
        if (!is_free_within(pool, shape, box.w, box.h, &piece))
            continue;
        value += (int64_t)((int128)pool->value[shape / 2] * min64(room, piece.w * piece.h) /
                           ((int128)piece.w * piece.h));
        room -= piece.w * piece.h;
    }
    return value;
}

static void fill_rest(struct joint *joint, int64_t changes)
{
    struct builder *builder = joint->builder;
    const struct region box = rest_of(joint);
    withhold(joint);
    if (!builder_restart(builder, open_box(box.x, box.y, box.w, box.h)))
        return;
    builder_improve(builder, changes, INT64_MAX);
    if (joint->l.value + builder->current.value >= joint->best - joint->best / 25)
        layout_reassign(&builder->pool, &builder->current, &builder->scratch);
    take(joint, &builder->current);
    try_steinberg(joint, 0);
    try_steinberg(joint, 1);
}

/* Puts all that it can into the L, and then fills the rest if that is promising. */
static void try_fullest(struct joint *joint, int first_arm, int64_t changes, bool fills_rest)
{
    l_improve(&joint->problem, &joint->l, first_arm);
    take(joint, NULL);
    if (fills_rest && promise_of(joint) > joint->best)
        fill_rest(joint, changes);
}

/* Fills the rest for the most promising of a few of the table's shapes. */
static void try_a_shape(struct joint *joint, const struct l_table *table, int draws,
                        int64_t changes)
{
    struct search *search = joint->problem.search;
    size_t chosen = 0;
    int64_t promise = joint->best;
    while (draws-- > 0 && search_step(search, (int64_t)joint->builder->pool.shape_count)) {
        const size_t shape = random_index(&search->task->random, table->count);
        l_table_read(table, &joint->problem, shape, &joint->l);
        const int64_t own = promise_of(joint);
        chosen = own > promise ? shape : chosen;
        promise = max64(own, promise);
    }
    l_table_read(table, &joint->problem, chosen, &joint->l);
    if (promise > joint->best)
        fill_rest(joint, changes);
}

/* The table's shapes are all the choices of arms at once. */
static void try_threshold(struct joint *joint, int64_t thousandths, int64_t round, bool fills_rest)
{
    struct l_problem *problem = &joint->problem;
    const int64_t changes = CHANGES * luby(round);
    l_allow(problem, thousandths);
    const int first_arm = (int)(round / 2 % 2);
    l_start_densely(problem, &joint->l, first_arm);
    try_fullest(joint, first_arm, round == 1 ? 0 : changes, fills_rest);
    const struct l_request request = {
        .bundles = (size_t)(FIRST_BUNDLES + MORE_BUNDLES * luby(round)),
        .width = (size_t)min64(FIRST_WIDTH * luby(round), L_MOST_WIDTH),
        .floor = -1,
        .effort = L_MOST_SHAPES,
        .deals = problem->search->instance->variant.rotate,
    };
    struct l_table table;
    if (l_table_fill(&table, problem, request)) {
        l_table_read(&table, problem, table.best, &joint->l);
        try_fullest(joint, HORIZONTAL_ARM, changes, fills_rest);
        for (int tried = 0; fills_rest && tried < SHAPES_TRIED && tried < (int)table.count; tried++)
            try_a_shape(joint, &table, 8 << tried % 3, changes);
    }
    l_table_free(&table);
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
    const struct instance *instance = task->instance;
    joint.in_l = search_array(&search, instance->item_count, 2 * sizeof *joint.in_l);
    if (search.over ||
        !l_problem_init(&joint.problem, &search, (int64_t[]){instance->height, instance->width}) ||
        !l_packing_init(&joint.l, &joint.problem))
        return search_end(&search);
    for (int64_t round = 1; !search.over; round++) {
        struct builder *builder = joint.builder;
        l_clear(&joint.problem, &joint.l);
        if (is_full)
            fill_rest(&joint, round == 1 ? 0 : luby(round) * 2 * CHANGES);
        withhold(&joint);
        if ((!is_full || round % 4 < 2) &&
            pack_augmented(builder, round % 2 == 0, round == 1 ? 0 : CHANGES * luby(round)))
            take(&joint, &builder->current);
        if (builder->pool.pieces.count > 0 && !search.over)
            try_threshold(&joint, is_full && round % 2 == 0 ? draw_threshold(&builder->pool) : 0,
                          round, is_full);
    }
    return search_end(&search);
}

static void state_factors(const struct instance *instance, const int64_t *choices,
                          struct factors *factors)
{
    /* Chapter 4 is about items that do not turn. */
    if (instance->variant.rotate)
        return;
    if (instance_has_unit_profits(instance))
        factors->aim = choices[PLAN] == PLAN_FULL ? 558.0 / 325 : 16.0 / 9;
    else if (choices[PLAN] == PLAN_FULL)
        factors->aim = 17.0 / 9;
}

const struct algorithm knapsack_l_and_c = {
    .name = "l-and-c",
    .problem = PROBLEM_KNAPSACK,
    .summary = "An L and containers (4.2 to 4.4)",
    .version = 2,
    .honours = {.rotate = true, .guillotine = true},
    .state_factors = state_factors,
    .usual_time_s = 1,
    .parameters = {[CONTAINERS] = CONTAINERS_PARAMETER(8),
                   [EPS] = EPS_PARAMETER(MILLION / 4),
                   [PLAN] = {"plan", plans, .standard = PLAN_FULL}},
    .solve = solve,
};
