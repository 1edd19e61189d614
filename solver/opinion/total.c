#include "solver/opinion/total.h"

#include <stdlib.h>

enum {
    MOST_DIGITS = 96 /* of 2^32 weights below 2^63 */
};

/* Returns the variable of the sum's digit; the next one is the carry. */
static int add_three(struct formula *formula, int a, int b, int c)
{
    const int sum = formula_variables(formula, 2);
    for (int way = 0; way < 8; way++)
        CLAUSE(formula, way & 1 ? -a : a, way & 2 ? -b : b, way & 4 ? -c : c,
               __builtin_parity((unsigned)way) ? sum : -sum);
    for (int sign = -1; sign <= 1; sign += 2) {
        CLAUSE(formula, sign * a, sign * b, -sign * (sum + 1));
        CLAUSE(formula, sign * a, sign * c, -sign * (sum + 1));
        CLAUSE(formula, sign * b, sign * c, -sign * (sum + 1));
    }
    return sum;
}

/* Adds up column by column. A column has at most 2 * count entries with the carries that come in,
 * and each adder puts one more at its end. */
static bool add_up(struct formula *formula, const struct term *terms, size_t count, int sign,
                   int digits[MOST_DIGITS])
{
    int *column = array_new(4 * count + 1, sizeof *column);
    if (column == NULL) {
        inquiry_starve(formula->inquiry);
        formula->failed = true;
        return false;
    }
    size_t carries = 0;
    for (int digit = 0; digit < MOST_DIGITS; digit++) {
        size_t end = carries;
        for (size_t i = 0; i < count && digit < 63; i++)
            if ((terms[i].weight >> digit & 1) != 0)
                column[end++] = sign * terms[i].literal;
        size_t at = 0;
        for (carries = 0; end - at >= 2;) {
            const bool has_three = end - at >= 3;
            const int sum =
                add_three(formula, column[at], column[at + 1], has_three ? column[at + 2] : NEVER);
            at += 2 + (size_t)has_three;
            column[end++] = sum;
            column[carries++] = sum + 1;
        }
        digits[digit] = at < end ? column[at] : NEVER;
    }
    free(column);
    return true;
}

static int128 total_weight(const struct term *terms, size_t count)
{
    int128 total = 0;
    for (size_t i = 0; i < count; i++)
        total += terms[i].weight;
    return total;
}

/* With a `sign` of -1, it is the false literals that weigh. */
static void limit(struct formula *formula, const struct term *terms, size_t count, int sign,
                  int128 most)
{
    int digits[MOST_DIGITS];
    if (most < 0)
        CLAUSE(formula, NEVER);
    if (most < 0 || most >= total_weight(terms, count) || formula->failed ||
        !add_up(formula, terms, count, sign, digits))
        return;
    /* `tied` holds while all the higher digits are those of `most`. */
    int tied = ALWAYS;
    for (int digit = MOST_DIGITS - 1; digit >= 0; digit--) {
        if ((most >> digit & 1) == 0) {
            CLAUSE(formula, -tied, -digits[digit]);
            continue;
        }
        const int still_tied = formula_variables(formula, 1);
        CLAUSE(formula, -tied, -digits[digit], still_tied);
        tied = still_tied;
    }
}

void total_at_most(struct formula *formula, const struct term *terms, size_t count, int128 most)
{
    limit(formula, terms, count, 1, most);
}

void total_at_least(struct formula *formula, const struct term *terms, size_t count, int128 least)
{
    limit(formula, terms, count, -1, total_weight(terms, count) - least);
}
