#include "solver/methods/selection/price_list.h"

/* printf knows no 128 bits, and there may be millions of numbers. */
static void put_number(struct text *text, int128 number)
{
    char digits[41];
    size_t at = sizeof digits;
    for (; number > INT64_MAX; number /= 10)
        digits[--at] = (char)('0' + number % 10);
    int64_t rest = (int64_t)number;
    do
        digits[--at] = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
    digits[--at] = ' ';
    text_add(text, digits + at, sizeof digits - at);
}

struct price_list price_list_begin(const struct candidates *candidates, int bits,
                                   struct text *certificate)
{
    text_put(certificate, problem_has_profile(candidates->problem) ? "points" : "cliques");
    put_number(certificate, bits);
    return (struct price_list){candidates, certificate, 0};
}

void price_list_add_edge(struct price_list *list, size_t edge, int128 price)
{
    if (price == 0)
        return;
    put_number(list->certificate, list->candidates->point[edge] - list->point);
    put_number(list->certificate, price);
    list->point = list->candidates->point[edge];
}

void price_list_add_cliques(struct price_list *list, const struct matrix *matrix,
                            const int128 *prices)
{
    struct arena arena = {0};
    struct matrix_rows rows;
    list->certificate->failed |= !matrix_rows_of(matrix, &arena, &rows);
    for (int row = 0; row < matrix->limits && !list->certificate->failed; row++) {
        if (prices[row] == 0)
            continue;
        put_number(list->certificate, prices[row]);
        put_number(list->certificate, rows.starts[row + 1] - rows.starts[row]);
        uint32_t before = 0;
        for (int at = rows.starts[row]; at < rows.starts[row + 1]; at++) {
            const uint32_t item = list->candidates->at[rows.column_of[at]].item;
            put_number(list->certificate, item - before);
            before = item;
        }
    }
    arena_free(&arena);
}
