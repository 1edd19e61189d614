#include "solver/methods/fit/fit.h"

enum verdict fit(struct fitter *fitter, const struct question *question)
{
    const struct instance *instance = fitter->search->instance;
    int128 spare = (int128)question->width * question->height;
    for (size_t i = 0; i < question->count; i++)
        spare -=
            (int128)instance->items[question->items[i]].w * instance->items[question->items[i]].h;
    if (spare < 0)
        return VERDICT_DOES_NOT_FIT;
    if (question->count == 0)
        return VERDICT_FITS;
    if (question->height > MAX_LENGTH ||
        !search_step(fitter->search, 20 + 10 * (int64_t)question->count))
        return VERDICT_UNKNOWN;
    return instance->variant.guillotine ? fit_by_blocks(fitter, question)
                                        : fit_by_valleys(fitter, question);
}
