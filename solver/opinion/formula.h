/* A formula in conjunctive normal form, to be solved by CaDiCaL or written in DIMACS. A literal is
 * a variable's number, negative for its negation. */
#ifndef SOLVER_OPINION_FORMULA_H
#define SOLVER_OPINION_FORMULA_H

#include "solver/opinion/inquiry.h"

enum {
    ALWAYS = 1, /* the literal that is true */
    NEVER = -1,
    MOST_LITERALS = 16000000,
};

/* Once it is too large or memory runs out, it has `failed` and takes nothing more. */
struct formula {
    struct inquiry *inquiry;
    struct arena arena; /* for the encodings' own tables */
    int *literals;      /* not yet given to the solver; 0 ends a clause */
    size_t count, capacity, clauses;
    int variables;
    bool failed;
    struct CCaDiCaL *solver;
};

struct formula formula_begin(struct inquiry *inquiry);
void formula_free(struct formula *formula);

/* The first of so many new variables in a row. */
int formula_variables(struct formula *formula, size_t count);

/* Zeroed room that lives as long as the formula, or NULL if the formula has failed. */
void *formula_array(struct formula *formula, size_t count, size_t size);

void formula_add(struct formula *formula, const int *literals, size_t count);

#define CLAUSE(formula, ...)                                                                       \
    formula_add(formula, (const int[]){__VA_ARGS__},                                               \
                sizeof((const int[]){__VA_ARGS__}) / sizeof(int))

/* Whether the formula can be satisfied with the `count` literals from `first` on true. It spends
 * about `patience` work at most; a later call goes on from what this one learnt. */
enum answer formula_solve(struct formula *formula, int first, size_t count, int64_t patience);

/* After ANSWER_YES, the literal's value. */
bool formula_holds(const struct formula *formula, int literal);

/* After ANSWER_NO, whether the refutation used this assumed literal. */
bool formula_blames(const struct formula *formula, int literal);

void formula_write(const struct formula *formula, struct text *text);

#endif
