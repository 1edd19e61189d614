#include "importers/draft/item_sums.h"

#include <math.h>

static double real_of(struct decimal number)
{
    return number.places == 0 ? (double)number.digits
                              : (double)number.digits / (double)power_of_ten(number.places);
}

static void add_to(struct running_sum *sum, const struct row *row)
{
    const double copies = row->given[COLUMN_COPIES] ? real_of(row->number[COLUMN_COPIES]) : 1;
    sum->rows++;
    for (int side = COLUMN_W; side <= COLUMN_H; side++) {
        const double length = real_of(row->number[side]);
        sum->once[side] += length;
        sum->by_copies[side] += length * copies;
    }
}

void item_sums_add(struct item_sums *sums, const struct row *row)
{
    add_to(&sums->all, row);
    add_to(&sums->section, row);
}

/* A spreadsheet adds the numbers that it holds, of which the table may have rounded forms. */
static bool is_near(double stated, double sum)
{
    return fabs(stated - sum) <= 1e-3 * sum;
}

static bool matches(const struct running_sum *sum, const struct row *row)
{
    for (int side = COLUMN_W; side <= COLUMN_H; side++) {
        const double stated = real_of(row->number[side]);
        if (row->given[side] && !is_near(stated, sum->once[side]) &&
            !is_near(stated, sum->by_copies[side]))
            return false;
    }
    return row->given[COLUMN_W] || row->given[COLUMN_H];
}

size_t item_sums_match(const struct item_sums *sums, const struct row *row)
{
    if (matches(&sums->all, row))
        return sums->all.rows;
    return matches(&sums->section, row) ? sums->section.rows : 0;
}
