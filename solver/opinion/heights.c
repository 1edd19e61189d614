#include "solver/opinion/heights.h"

static bool meet(const struct slab *a, const struct slab *b)
{
    return a->start < b->end && b->start < a->end;
}

/* Of two equal slabs, the first may be taken to be the lower. */
static bool are_equal(const struct slab *a, const struct slab *b)
{
    return a->start == b->start && a->end == b->end && a->thickness == b->thickness &&
           a->ceiling == b->ceiling;
}

const struct coordinate *heights_encode(struct formula *formula, const struct slab *slabs,
                                        size_t count, int present)
{
    struct ruler *ruler = formula_array(formula, 1, sizeof *ruler);
    struct coordinate *at = formula_array(formula, count, sizeof *at);
    if (ruler == NULL || at == NULL)
        return NULL;
    int64_t highest = 0;
    size_t pairs = 0;
    for (size_t i = 0; i < count; i++) {
        highest = max64(highest, slabs[i].ceiling - slabs[i].thickness);
        for (size_t j = 0; j < i; j++)
            pairs += meet(&slabs[i], &slabs[j]) ? 2 : 0;
    }
    *ruler = ruler_begin(formula, highest, pairs);
    for (size_t i = 0; i < count; i++)
        ruler_add(ruler, slabs[i].thickness, slabs[i].thickness);
    for (size_t j = 0; j < count && !formula->failed; j++) {
        at[j] = coordinate_new(formula, ruler, slabs[j].ceiling - slabs[j].thickness);
        for (size_t i = 0; i < j; i++) {
            if (!meet(&slabs[i], &slabs[j]))
                continue;
            const int under = formula_variables(formula, 1);
            const int over =
                are_equal(&slabs[i], &slabs[j]) ? NEVER : formula_variables(formula, 1);
            CLAUSE(formula, -(present + (int)i), -(present + (int)j), under, over);
            coordinate_separate(formula, under, ALWAYS, at[i], slabs[i].thickness, at[j]);
            coordinate_separate(formula, over, ALWAYS, at[j], slabs[j].thickness, at[i]);
        }
    }
    return formula->failed ? NULL : at;
}

enum answer heights_find(struct inquiry *inquiry, struct slab *slabs, size_t count,
                         int64_t patience)
{
    struct formula formula = formula_begin(inquiry);
    const int present = formula_variables(&formula, count);
    const struct coordinate *at = heights_encode(&formula, slabs, count, present);
    const enum answer answer =
        at != NULL ? formula_solve(&formula, present, count, patience) : ANSWER_UNDECIDED;
    for (size_t i = 0; i < count; i++) {
        slabs[i].height = answer == ANSWER_YES ? coordinate_value(&formula, at[i]) : 0;
        slabs[i].is_blamed = answer == ANSWER_NO && formula_blames(&formula, present + (int)i);
    }
    formula_free(&formula);
    return answer;
}
