/* What the thesis's constructive lemmas share: each reshapes a given packing into a new one. */
#ifndef SOLVER_METHODS_REPACKING_REPACKING_H
#define SOLVER_METHODS_REPACKING_REPACKING_H

#include "core/memory.h"
#include "core/packing.h"
#include "core/structure.h"
#include "core/text.h"

enum axis {
    AXIS_X,
    AXIS_Y
};

static inline enum axis other_axis(enum axis axis)
{
    return axis == AXIS_X ? AXIS_Y : AXIS_X;
}

/* A copy of an item where it lies. Both arrays are by axis. */
struct laid {
    int64_t at[2], size[2];
    int64_t profit;
    uint32_t item;
    bool turned;
};

static inline int64_t laid_end(const struct laid *laid, enum axis axis)
{
    return laid->at[axis] + laid->size[axis];
}

/* Its mirror image in the diagonal, which turns it. */
static inline struct laid laid_transposed(struct laid laid)
{
    return (struct laid){{laid.at[AXIS_Y], laid.at[AXIS_X]},
                         {laid.size[AXIS_Y], laid.size[AXIS_X]},
                         laid.profit,
                         laid.item,
                         !laid.turned};
}

/* The claim that left.factor * left.amount >= right.factor * right.amount. */
struct inequality {
    const char *words;
    struct term {
        int64_t factor, amount;
    } left, right;
    int places; /* of the amounts */
};

bool inequality_holds(const struct inequality *inequality);

/* As in "4 x 75 >= 3 x 100". */
struct phrase inequality_figures(const struct inequality *inequality);

enum {
    MOST_INEQUALITIES = 4
};

struct repacking {
    const struct instance *instance;
    int64_t parts;      /* 1 / eps */
    struct laid *items; /* of the source; the lemma may reorder and change them */
    size_t count;
    struct arena arena;

    struct packing packing;
    int64_t profit; /* of that */
    struct structure structure;
    struct phrase account;                             /* of the way that the proof took */
    struct inequality inequalities[MOST_INEQUALITIES]; /* the lemma's own comes first */
    size_t inequality_count;
};

struct lemma {
    const char *name; /* which its runs have as their algorithm */
    int number;
    enum problem problem;
    int version;         /* raised by any change that can alter a packing */
    int64_t least_parts; /* of 1 / eps; 0 if it has no eps */
    /* A condition of the lemma that is not met is an ERROR_INPUT that names it. */
    bool (*apply)(struct repacking *repacking, struct error *error);
};

extern const struct lemma lemma_tall_items, lemma_delete_and_shift, lemma_ring, lemma_massive_item,
    lemma_contraction;

/* Applies a lemma to a feasible packing for its problem. No lemma heeds required copies or
 * guillotine cuts. The caller frees the repacking in any case. */
bool repacking_make(const struct lemma *lemma, const struct instance *instance,
                    const struct packing *source, int64_t parts, struct repacking *repacking,
                    struct error *error);
void repacking_free(struct repacking *repacking);

/* The rest is for the lemmas. */

void repacking_place(struct repacking *repacking, struct laid laid);

/* Sets the profit, after another module has changed the packing. */
void repacking_recount(struct repacking *repacking);

/* Leaves out a region without area. */
bool repacking_outline(struct repacking *repacking, struct region region, struct error *error);
bool repacking_outline_l(struct repacking *repacking, int64_t floor_arm, int64_t wall_arm,
                         struct error *error);

void repacking_claim(struct repacking *repacking, struct inequality inequality);

/* A length or a profit in the user's units. */
struct phrase repacking_length(const struct repacking *repacking, int64_t length);
struct phrase repacking_profit(const struct repacking *repacking, int64_t profit);

/* Chapter 5 turns whole strips, so it needs rotation and a square box. */
bool repacking_check_turnable(const struct repacking *repacking, struct error *error);

/* The item with both sides at least 1 - eps of the box's, or NULL. */
const struct laid *repacking_massive_item(const struct repacking *repacking);

#endif
