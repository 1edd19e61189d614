#include "solver/opinion/formula.h"

#include "core/decimal.h"

#include <ccadical.h>
#include <stdlib.h>

enum {
    SATISFIABLE = 10,
    UNSATISFIABLE = 20,
    WORK_PER_CONFLICT = 3000,
    WORK_PER_CALL = 5000,
    WORK_PER_LITERAL = 5,
    WORK_PER_SOLVER = 5000,
};

static void fail_by_size(struct formula *formula)
{
    if (!formula->failed)
        (void)inquiry_exceed(formula->inquiry, MOST_LITERALS, "literals in the formula");
    formula->failed = true;
}

static void append(struct formula *formula, int literal)
{
    if (formula->count >= MOST_LITERALS + formula->clauses)
        fail_by_size(formula);
    if (formula->count == formula->capacity && !formula->failed) {
        int *literals =
            array_grow(formula->literals, &formula->capacity, formula->count + 1, sizeof *literals);
        formula->failed = literals == NULL;
        if (literals == NULL)
            inquiry_starve(formula->inquiry);
        else
            formula->literals = literals;
    }
    if (formula->failed)
        return;
    formula->literals[formula->count++] = literal;
    formula->clauses += literal == 0;
}

struct formula formula_begin(struct inquiry *inquiry)
{
    struct formula formula = {.inquiry = inquiry, .variables = ALWAYS};
    append(&formula, ALWAYS);
    append(&formula, 0);
    return formula;
}

void formula_free(struct formula *formula)
{
    if (formula->solver != NULL)
        ccadical_release(formula->solver);
    free(formula->literals);
    arena_free(&formula->arena);
    *formula = (struct formula){0};
}

int formula_variables(struct formula *formula, size_t count)
{
    if (count > (size_t)(MOST_LITERALS - formula->variables))
        fail_by_size(formula);
    if (formula->failed)
        return ALWAYS;
    formula->variables += (int)count;
    return formula->variables - (int)count + 1;
}

void *formula_array(struct formula *formula, size_t count, size_t size)
{
    void *array =
        formula->failed ? NULL : inquiry_array(formula->inquiry, &formula->arena, count, size);
    formula->failed = array == NULL;
    return array;
}

void formula_add(struct formula *formula, const int *literals, size_t count)
{
    bool is_empty = true;
    for (size_t i = 0; i < count; i++)
        if (literals[i] == ALWAYS)
            return;
    for (size_t i = 0; i < count; i++) {
        if (literals[i] != NEVER)
            append(formula, literals[i]);
        is_empty &= literals[i] == NEVER;
    }
    if (is_empty) /* which not every reader of DIMACS takes */
        append(formula, NEVER);
    append(formula, 0);
}

/* CaDiCaL asks this after every few of its own steps, so the calls also measure its work. */
static int must_stop(void *inquiry)
{
    return !inquiry_spend(inquiry, WORK_PER_CALL);
}

static bool load(struct formula *formula)
{
    struct inquiry *inquiry = formula->inquiry;
    if (formula->solver == NULL) {
        formula->solver = ccadical_init();
        ccadical_set_option(formula->solver, "quiet", 1);
        ccadical_set_terminate(formula->solver, inquiry, must_stop);
        /* So that every variable has a value, even one that is in no clause. */
        ccadical_freeze(formula->solver, formula->variables);
        inquiry->work += WORK_PER_SOLVER;
    }
    for (size_t i = 0; i < formula->count && inquiry_spend(inquiry, WORK_PER_LITERAL); i++)
        ccadical_add(formula->solver, formula->literals[i]);
    formula->count = 0;
    return !inquiry->is_over;
}

enum answer formula_solve(struct formula *formula, int first, size_t count, int64_t patience)
{
    if (formula->failed || !load(formula))
        return ANSWER_UNDECIDED;
    for (size_t i = 0; i < count; i++)
        ccadical_assume(formula->solver, first + (int)i);
    const int64_t conflicts = patience / WORK_PER_CONFLICT + 1;
    ccadical_limit(formula->solver, "conflicts", conflicts <= INT32_MAX ? (int)conflicts : -1);
    const int result = ccadical_solve(formula->solver);
    if (result == SATISFIABLE)
        return ANSWER_YES;
    return result == UNSATISFIABLE ? ANSWER_NO : ANSWER_UNDECIDED;
}

bool formula_holds(const struct formula *formula, int literal)
{
    /* Releases of CaDiCaL differ in what they say of a negative literal. */
    return (ccadical_val(formula->solver, abs(literal)) > 0) == (literal > 0);
}

bool formula_blames(const struct formula *formula, int literal)
{
    return ccadical_failed(formula->solver, literal) != 0;
}

void formula_write(const struct formula *formula, struct text *text)
{
    text_format(text, "p cnf %d %zu\n", formula->variables, formula->clauses);
    for (size_t i = 0; i < formula->count; i++) {
        text_put(text, numeral_of(formula->literals[i], 0).text);
        text_add(text, formula->literals[i] == 0 ? "\n" : " ", 1);
    }
}
