/* Strips on which the shelf algorithms do as badly as they can. Heights are nearly equal, and
 * differ only to force the order. The seed varies the scale of the heights. */
#include "importers/generators/generator.h"

/* Items of half the width alternate with slivers, so next fit gets one of each on a shelf where two
 * halves would go. The ratio tends to 2. */
bool make_nfdh_worst(struct builder *builder, struct error *error)
{
    (void)error;
    const int64_t count = (int64_t)builder->count;
    const int64_t tallest = 100 * count + random_between(&builder->random, 0, 1000);
    const int64_t rows_of_halves = (count + 3) / 4;
    builder->instance->width = 2 * count;
    for (int64_t i = 0; i < count; i++) {
        if (i % 2 == 0)
            builder_plant(builder, count, tallest - i, 0, i / 2 % 2 * count, i / 4 * tallest);
        else
            builder_plant(builder, 1, tallest - i, 0, i / 2, rows_of_halves * tallest);
    }
    return true;
}

/* Widths just over 1/2, 1/3, 1/7 and 1/43 fill a shelf together. First fit meets the narrowest
 * first and keeps each width to itself, so the ratio tends to 1 + 1/2 + 1/6 + 1/42 = 1.69. (The
 * families that reach 1.7 need widths whose precision grows exponentially with their size.) */
bool make_ffdh_worst(struct builder *builder, struct error *error)
{
    static const int64_t edges[] = {0, 3613, 6022, 7055, 7224};
    (void)error;
    const int64_t lowest = 10000 + random_between(&builder->random, 0, 1000);
    builder->instance->width = edges[4];
    for (int64_t i = 0; i < (int64_t)builder->count; i++) {
        const int64_t kind = i % 4;
        builder_plant(builder, edges[kind + 1] - edges[kind], lowest + kind, 0, edges[kind],
                      i / 4 * (lowest + 3));
    }
    return true;
}
