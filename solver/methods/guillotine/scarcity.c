#include "solver/methods/guillotine/scarcity.h"

static void list_supplies(struct scarcity *scarcity, const struct cutting *cutting)
{
    for (size_t i = 0; i < cutting->count; i++) {
        const struct part *part = &cutting->parts[i];
        const int64_t room = cutting_room_for(cutting, i);
        if (room == 0)
            continue;
        const struct supply supply = {.value = part->value,
                                      .area = part_area(part),
                                      .copies = min64(part->copies, room),
                                      .part = (uint32_t)i,
                                      .mask = part->copies < room};
        struct supply *at = &scarcity->supplies[scarcity->count++];
        for (; at > scarcity->supplies &&
               (int128)at[-1].value * supply.area < (int128)supply.value * at[-1].area;
             at--)
            *at = at[-1];
        *at = supply;
    }
}

/* A field holds up to 2^(width - 1) - 1 copies, so the sum of two and the excess cannot carry. */
static void assign_fields(struct scarcity *scarcity)
{
    uint32_t used = 64;
    for (size_t i = 0; i < scarcity->count; i++) {
        struct supply *supply = &scarcity->supplies[i];
        if (supply->mask == 0)
            continue;
        const uint32_t width = 65 - (uint32_t)__builtin_clzll((uint64_t)supply->copies);
        if (used + width > 64) {
            scarcity->words++;
            used = 0;
        }
        const uint64_t top = UINT64_C(1) << (width - 1);
        supply->word = (uint32_t)scarcity->words - 1;
        supply->shift = used;
        supply->mask = (uint32_t)(top - 1);
        scarcity->top_bits[supply->word] |= top << used;
        scarcity->excess[supply->word] |= (top - 1 - (uint64_t)supply->copies) << used;
        used += width;
    }
}

/* The price is the density at which the fractional knapsack runs out of room. If all the copies
 * fit, it is half the least density, so that waste still counts against a block. Either way the
 * whole sheet costs no more than all the copies are worth, and every sum stays below 2^61. */
static void price_area(struct scarcity *scarcity, int64_t area)
{
    int64_t total = 1;
    for (size_t i = 0; i < scarcity->count; i++)
        total += scarcity->supplies[i].value * scarcity->supplies[i].copies;
    scarcity->bits = (int)max64(__builtin_clzll((uint64_t)total) - 5, 0);
    int64_t room = area;
    for (size_t i = 0; i < scarcity->count && room > 0; i++) {
        const struct supply *supply = &scarcity->supplies[i];
        scarcity->expected_parts += min64(supply->copies, room / supply->area + 1);
        room -= supply->copies * supply->area;
        scarcity->area_price = (supply->value << scarcity->bits) / supply->area;
    }
    if (room > 0)
        scarcity->area_price = min64(scarcity->area_price / 2, (total << scarcity->bits) / area);
    scarcity->bound = scarcity->area_price * area;
    for (size_t i = 0; i < scarcity->count; i++)
        scarcity->bound += max64(scarcity_surplus(scarcity, &scarcity->supplies[i]), 0) *
                           scarcity->supplies[i].copies;
}

bool scarcity_init(struct scarcity *scarcity, const struct cutting *cutting, struct arena *arena)
{
    *scarcity = (struct scarcity){
        .supplies = arena_array(arena, cutting->count, sizeof *scarcity->supplies),
        .excess = arena_array(arena, cutting->count, sizeof *scarcity->excess),
        .top_bits = arena_array(arena, cutting->count, sizeof *scarcity->top_bits),
    };
    if (scarcity->supplies == NULL || scarcity->excess == NULL || scarcity->top_bits == NULL)
        return false;
    list_supplies(scarcity, cutting);
    assign_fields(scarcity);
    price_area(scarcity, cutting_area(cutting));
    return true;
}

int64_t scarcity_rest(const struct scarcity *scarcity, const uint64_t *counts, int64_t area)
{
    int64_t value = 0;
    for (size_t i = 0; i < scarcity->count; i++) {
        const struct supply *supply = &scarcity->supplies[i];
        const int64_t left =
            supply->copies - (int64_t)(counts[supply->word] >> supply->shift & supply->mask);
        if (left * supply->area > area)
            return value + (int64_t)((int128)supply->value * area / supply->area);
        value += left * supply->value;
        area -= left * supply->area;
    }
    return value;
}
