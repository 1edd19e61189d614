#include "solver/methods/repacking/repacking.h"

#include "core/decimal.h"

bool inequality_holds(const struct inequality *inequality)
{
    return (int128)inequality->left.factor * inequality->left.amount >=
           (int128)inequality->right.factor * inequality->right.amount;
}

static void add_term(struct phrase *phrase, struct term term, int places)
{
    if (term.factor != 1)
        phrase_add(phrase, "%s x ", numeral_of(term.factor, 0).text);
    phrase_add(phrase, "%s", numeral_of(term.amount, places).text);
}

struct phrase inequality_figures(const struct inequality *inequality)
{
    struct phrase phrase = {""};
    add_term(&phrase, inequality->left, inequality->places);
    phrase_add(&phrase, " >= ");
    add_term(&phrase, inequality->right, inequality->places);
    return phrase;
}

bool repacking_make(const struct lemma *lemma, const struct instance *instance,
                    const struct packing *source, int64_t parts, struct repacking *repacking,
                    struct error *error)
{
    *repacking = (struct repacking){
        .instance = instance,
        .parts = parts,
        .count = source->count,
        .packing = {.placements = array_new(source->count, sizeof *source->placements)},
    };
    repacking->items = arena_array(&repacking->arena, source->count, sizeof *repacking->items);
    if (repacking->items == NULL || repacking->packing.placements == NULL)
        return FAIL_MEMORY(error);
    for (size_t i = 0; i < source->count; i++) {
        const struct placement *at = &source->placements[i];
        repacking->items[i] =
            (struct laid){{at->x, at->y},
                          {placed_width(instance, at), placed_height(instance, at)},
                          instance->items[at->item].profit,
                          at->item,
                          at->turned};
    }
    return lemma->apply(repacking, error);
}

void repacking_free(struct repacking *repacking)
{
    arena_free(&repacking->arena);
    packing_free(&repacking->packing);
    structure_free(&repacking->structure);
}

void repacking_place(struct repacking *repacking, struct laid laid)
{
    repacking->packing.placements[repacking->packing.count++] = (struct placement){
        .x = laid.at[AXIS_X], .y = laid.at[AXIS_Y], .item = laid.item, .turned = laid.turned};
    repacking->profit += laid.profit;
}

void repacking_recount(struct repacking *repacking)
{
    const struct packing *packing = &repacking->packing;
    repacking->profit = 0;
    for (size_t i = 0; i < packing->count; i++)
        repacking->profit += repacking->instance->items[packing->placements[i].item].profit;
}

bool repacking_outline(struct repacking *repacking, struct region region, struct error *error)
{
    return region.w == 0 || region.h == 0 || structure_add(&repacking->structure, region) ||
           FAIL_MEMORY(error);
}

bool repacking_outline_l(struct repacking *repacking, int64_t floor_arm, int64_t wall_arm,
                         struct error *error)
{
    const struct instance *instance = repacking->instance;
    return repacking_outline(repacking, (struct region){REGION_L, 0, 0, instance->width, floor_arm},
                             error) &&
           repacking_outline(repacking, (struct region){REGION_L, 0, 0, wall_arm, instance->height},
                             error);
}

void repacking_claim(struct repacking *repacking, struct inequality inequality)
{
    repacking->inequalities[repacking->inequality_count++] = inequality;
}

static struct phrase phrase_of(int64_t scaled, int places)
{
    struct phrase phrase = {""};
    phrase_add(&phrase, "%s", numeral_of(scaled, places).text);
    return phrase;
}

struct phrase repacking_length(const struct repacking *repacking, int64_t length)
{
    return phrase_of(length, repacking->instance->length_places);
}

struct phrase repacking_profit(const struct repacking *repacking, int64_t profit)
{
    return phrase_of(profit, repacking->instance->profit_places);
}

bool repacking_check_turnable(const struct repacking *repacking, struct error *error)
{
    const struct instance *instance = repacking->instance;
    if (!instance->variant.rotate)
        return FAIL(error, "it turns items, and the instance does not allow rotation");
    return instance->width == instance->height ||
           FAIL(error, "it needs a square box, and this one is %s x %s",
                repacking_length(repacking, instance->width).text,
                repacking_length(repacking, instance->height).text);
}

const struct laid *repacking_massive_item(const struct repacking *repacking)
{
    const int64_t side = repacking->instance->width;
    for (size_t i = 0; i < repacking->count; i++) {
        const struct laid *laid = &repacking->items[i];
        if ((side - min64(laid->size[AXIS_X], laid->size[AXIS_Y])) * repacking->parts <= side)
            return laid;
    }
    return NULL;
}
