/* Container packings (section 2.4 of the thesis): a few boxes, each of which holds its pieces in a
 * stack, in a row, or by NFDH. */
#ifndef SOLVER_METHODS_CONTAINERS_LAYOUT_H
#define SOLVER_METHODS_CONTAINERS_LAYOUT_H

#include "core/sort.h"
#include "solver/base/algorithm.h"
#include "solver/methods/search/search.h"

enum {
    MOST_CONTAINERS = 100,
    MOST_POOLED = 50000,
    CONTAINER_KINDS = REGION_AREA + 1,
    UNASSIGNED = -1,
    WITHHELD = -2, /* not for the containers at all */
};

/* Rows for the parameter tables of the algorithms that use containers. */
#define CONTAINERS_PARAMETER(usual)                                                                \
    {                                                                                              \
        "containers", NULL, usual, 1, MOST_CONTAINERS, false                                       \
    }
#define EPS_PARAMETER(usual)                                                                       \
    {                                                                                              \
        "eps", NULL, usual, MILLION / 100, MILLION / 2, true                                       \
    }

/* The whole number that stands for 1 / eps, given in millionths. */
static inline int64_t parts_for(int64_t eps)
{
    return (int64_t)divide_up(MILLION, eps);
}

/* The pieces that containers may take. Shape 2i is piece i as it lies, and 2i + 1 that turned. */
struct piece_pool {
    struct search *search;
    int64_t parts;        /* 1 / eps */
    struct pieces pieces; /* in the order in which they are to start containers */
    int64_t *value;
    uint8_t *kinds; /* by piece: a bit for each kind of container that it may start */
    int8_t *start;  /* by piece: UNASSIGNED or WITHHELD */
    size_t shape_count;
    struct keyed
        *by_yield[CONTAINER_KINDS]; /* shapes, by falling value for the room they take there */
    struct keyed *by_height;
    struct keyed *spare;
    struct piece *scratch;
};

/* Makes room for that many pieces. Returns false if memory runs out. */
bool piece_pool_init(struct piece_pool *pool, struct search *search, size_t most, int64_t parts);

/* Sorts the shapes, once the owner has set the pieces and their values. */
void piece_pool_sort(struct piece_pool *pool);

static inline struct piece shape_of(const struct piece_pool *pool, size_t shape)
{
    return shape % 2 == 0 ? pool->pieces.at[shape / 2] : piece_turned(pool->pieces.at[shape / 2]);
}

/* What a piece uses up of a container of that kind. */
static inline int64_t size_in(enum region_kind kind, int64_t w, int64_t h)
{
    if (kind == REGION_AREA)
        return w * h;
    return kind == REGION_HORIZONTAL ? h : w;
}

struct container {
    struct region region;
    int64_t most_w, most_h; /* of a piece that it takes */
};

/* A container that takes all that its kind allows. */
struct container container_in(const struct piece_pool *pool, enum region_kind kind,
                              struct region cell);

struct layout {
    struct container at[MOST_CONTAINERS];
    size_t count;
    struct region cells[2 * MOST_CONTAINERS + 4]; /* free, and parted from the rest by cuts */
    size_t cell_count;
    int8_t *home; /* by piece: its container, UNASSIGNED or WITHHELD */
    bool *turned; /* by piece */
    int64_t value;
};

bool layout_init(struct layout *layout, struct piece_pool *pool, size_t most);
void layout_copy(const struct piece_pool *pool, const struct layout *from, struct layout *to);

/* Takes every piece out of the containers. */
void layout_empty(const struct piece_pool *pool, struct layout *layout);

void layout_assign(const struct piece_pool *pool, struct layout *layout, size_t shape,
                   size_t container);
void layout_unassign(const struct piece_pool *pool, struct layout *layout, size_t piece);

/* Fills a container greedily, beyond the room `used`, with free shapes of at least that value for
 * each unit of room. Returns the room then used. */
int64_t layout_fill(const struct piece_pool *pool, struct layout *layout, size_t container,
                    int64_t used, double least_yield);

/* Lemma 9: drops an area container's least dense pieces until NFDH packs the rest. */
void layout_settle(const struct piece_pool *pool, struct layout *layout, size_t container);

/* Stretches the layout by 1 + eps along an axis, from an origin at 0. */
void layout_stretch(const struct piece_pool *pool, struct layout *layout, int axis);

/* Adds the containers and their pieces to the search's draft. */
void layout_draft(const struct piece_pool *pool, const struct layout *layout);

/* Theorem 12's assignment: solves the generalized assignment problem for all the containers at once
 * if that can be afforded, and else for a few at a time. The value never falls. */
void layout_reassign(const struct piece_pool *pool, struct layout *layout, struct layout *scratch);

#endif
