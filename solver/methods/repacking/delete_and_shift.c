/* Lemma 38: an L keeps 1 - 2 eps of its profit when its items move to a few coordinates. */
#include "solver/methods/containers/l_shifting.h"
#include "solver/methods/repacking/repacking.h"

static bool shift(struct repacking *repacking, struct l_shifting *report, struct error *error)
{
    const char *const remedy = "Lemma 45 makes an L of any packing with long items";
    switch (
        l_delete_and_shift(repacking->instance, &repacking->packing, repacking->parts, report)) {
    case SHIFTING_DONE:
        return true;
    case SHIFTING_NOT_LONG:
        return FAIL(error,
                    "it needs an L, and a packed item is short: at most half as wide and "
                    "as high as the box; %s",
                    remedy);
    case SHIFTING_NOT_AN_L:
        return FAIL(error, "it needs an L, and the long items do not fit along two walls; %s",
                    remedy);
    default:
        return FAIL_MEMORY(error);
    }
}

static bool apply(struct repacking *repacking, struct error *error)
{
    const struct instance *instance = repacking->instance;
    if (repacking->count == 0)
        return FAIL(error, "it needs an L, and the packing is empty");
    for (size_t i = 0; i < repacking->count; i++)
        repacking_place(repacking, repacking->items[i]);
    const int64_t before = repacking->profit;
    struct l_shifting report;
    if (!shift(repacking, &report, error))
        return false;
    repacking_recount(repacking);

    repacking_claim(repacking, (struct inequality){"profit >= (1 - 2 eps) of the source's",
                                                   {repacking->parts, repacking->profit},
                                                   {repacking->parts - 2, before},
                                                   instance->profit_places});
    static const struct {
        const char *name, *claim;
    } arms[] = {
        [HORIZONTAL_ARM] = {"horizontal", "horizontal arm's height before >= after"},
        [VERTICAL_ARM] = {"vertical", "vertical arm's width before >= after"},
    };
    for (size_t arm = 0; arm < COUNT_OF(arms); arm++) {
        phrase_add(&repacking->account, "%sthe %s arm lost %s in %s", arm > 0 ? "; " : "",
                   arms[arm].name, counted((size_t)report.arms[arm].deleted, "item").text,
                   counted((size_t)report.arms[arm].rounds, "round").text);
        repacking_claim(repacking, (struct inequality){arms[arm].claim,
                                                       {1, report.arms[arm].thickness},
                                                       {1, report.arms[arm].shifted_thickness},
                                                       instance->length_places});
    }
    return repacking_outline_l(repacking, report.arms[HORIZONTAL_ARM].shifted_thickness,
                               report.arms[VERTICAL_ARM].shifted_thickness, error);
}

const struct lemma lemma_delete_and_shift = {
    .name = "lemma-38",
    .number = 38,
    .problem = PROBLEM_KNAPSACK,
    .version = 1,
    .least_parts = 3,
    .apply = apply,
};
