/* The whole question as one formula, for anyone's SAT solver. It leans on no search: only on normal
 * positions, symmetries, and the area. */
#include "solver/opinion/arrangement.h"
#include "solver/opinion/contenders.h"
#include "solver/opinion/tiles.h"
#include "solver/opinion/total.h"

enum {
    MOST_TO_ENCODE = 1000 /* tiles; the pairs of more would pass the limit on literals anyway */
};

/* Tile i is chosen if variable `chosen` + i is true. */
static void encode_knapsack(struct question *question, struct formula *formula,
                            const struct supply *supply, int *together, struct term *terms)
{
    const struct puzzle *puzzle = &supply->puzzle;
    const int chosen = formula_variables(formula, puzzle->count);
    for (size_t i = 0; i < puzzle->count; i++) {
        const int own = chosen + (int)i;
        if (i < supply->required)
            CLAUSE(formula, own);
        else if (i > 0 && puzzle->tiles[i - 1].item == puzzle->tiles[i].item)
            CLAUSE(formula, -own, own - 1); /* copies are taken in order */
        for (size_t j = i + 1; j < puzzle->count; j++) {
            together[i * puzzle->count + j] = formula_variables(formula, 1);
            CLAUSE(formula, -own, -(chosen + (int)j), together[i * puzzle->count + j]);
        }
        terms[i] = (struct term){own, question->instance->items[puzzle->tiles[i].item].profit};
    }
    total_at_least(formula, terms, puzzle->count, question->value);
    for (size_t i = 0; i < puzzle->count; i++)
        terms[i].weight = tile_area(&puzzle->tiles[i]);
    total_at_most(formula, terms, puzzle->count, (int128)puzzle->side[0] * puzzle->side[1]);
}

/* Tile i is in bin b if variable `inside` + b * count + i is true. Bins are numbered by their first
 * tiles, so a tile is in a bin only if an earlier tile is in the bin before. */
static void encode_bins(struct question *question, struct formula *formula,
                        const struct puzzle *puzzle, int *together, struct term *terms)
{
    const size_t count = puzzle->count;
    const size_t bins = (size_t)min64(question->value, (int64_t)count);
    const int inside = formula_variables(formula, bins * count);
    int *clause = formula_array(formula, count + 1, sizeof *clause);
    for (size_t i = 0; i < count && clause != NULL; i++) {
        for (size_t bin = 0; bin < bins; bin++)
            clause[bin] = inside + (int)(bin * count + i);
        formula_add(formula, clause, bins);
        for (size_t j = i + 1; j < count; j++)
            together[i * count + j] = formula_variables(formula, 1);
    }
    for (size_t bin = 0; bin < bins && clause != NULL && !formula->failed; bin++) {
        const int first = inside + (int)(bin * count);
        for (size_t i = 0; i < count; i++) {
            const int own = first + (int)i;
            for (size_t j = i + 1; j < count; j++)
                CLAUSE(formula, -own, -(first + (int)j), together[i * count + j]);
            clause[i] = -own;
            if (bin > 0)
                formula_add(formula, clause, i + 1);
            clause[i] = own - (int)count;
            terms[i] = (struct term){own, tile_area(&puzzle->tiles[i])};
        }
        total_at_most(formula, terms, count, (int128)puzzle->side[0] * puzzle->side[1]);
    }
}

static void encode_tiles(struct question *question, struct formula *formula)
{
    struct supply supply;
    const enum answer answer = tiles_supply(question, MOST_TO_ENCODE, &supply);
    if (answer == ANSWER_NO)
        CLAUSE(formula, NEVER);
    formula->failed |= answer == ANSWER_UNDECIDED;
    if (answer != ANSWER_YES)
        return;
    const size_t count = supply.puzzle.count;
    int *together = NULL;
    if (question->instance->problem != PROBLEM_STRIP) {
        together = formula_array(formula, count * count, sizeof *together);
        struct term *terms = formula_array(formula, count, sizeof *terms);
        if (together == NULL || terms == NULL)
            return;
        if (question->instance->problem == PROBLEM_BINS)
            encode_bins(question, formula, &supply.puzzle, together, terms);
        else
            encode_knapsack(question, formula, &supply, together, terms);
    }
    struct arrangement arrangement;
    arrangement_encode(formula, &supply.puzzle, together, &arrangement);
}

/* In sap the limits on the loads follow from the heights, but a solver is slow to see that. */
static void encode_contenders(struct question *question, struct formula *formula)
{
    struct contenders all;
    formula->failed |= !contenders_list(question, &all);
    struct term *terms = formula_array(formula, all.count, sizeof *terms);
    struct slab *slabs = formula_array(formula, all.count, sizeof *slabs);
    if (terms == NULL || slabs == NULL)
        return;
    const int chosen = formula_variables(formula, all.count);
    for (size_t i = 0; i < all.count; i++) {
        const int own = chosen + (int)i;
        for (size_t j = 0; j < i; j++)
            if (contenders_clash(question->instance, &all.at[i], &all.at[j]))
                CLAUSE(formula, -own, -(chosen + (int)j));
        if (i > 0 && all.at[i - 1].item == all.at[i].item)
            CLAUSE(formula, -own, own - 1); /* copies are taken in order */
        terms[i] = (struct term){own, all.at[i].item->profit};
        slabs[i] = contender_slab(&all.at[i]);
    }
    total_at_least(formula, terms, all.count, question->value);
    for (size_t edge = 0; edge < all.edges; edge++) {
        size_t count = 0;
        for (size_t i = 0; i < all.count; i++)
            if (all.at[i].first_edge <= edge && edge < all.at[i].end_edge)
                terms[count++] = (struct term){chosen + (int)i, all.at[i].item->h};
        total_at_most(formula, terms, count, all.capacity[edge]);
    }
    if (question->instance->problem == PROBLEM_SAP)
        (void)heights_encode(formula, slabs, all.count, chosen);
}

void encode_question(struct question *question, struct formula *formula)
{
    if (problem_has_container(question->instance->problem))
        encode_tiles(question, formula);
    else
        encode_contenders(question, formula);
}
