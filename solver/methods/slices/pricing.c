#include "solver/methods/slices/pricing.h"

#include <stdlib.h>

void pricing_start(struct pricing *pricing)
{
    pricing->offers.count = 0;
}

void pricing_free(struct pricing *pricing)
{
    free(pricing->offers.at);
    free(pricing->next.at);
}

/* Offers come by rising width, and the dearer first among equals. */
static bool keep_if_dearer(struct offers *offers, struct offer offer)
{
    if (offers->count > 0 && offer.price <= offers->at[offers->count - 1].price)
        return true;
    if (offers->count == offers->capacity) {
        struct offer *grown =
            array_grow(offers->at, &offers->capacity, offers->count + 1, sizeof *grown);
        if (grown == NULL)
            return false;
        offers->at = grown;
    }
    offers->at[offers->count++] = offer;
    return true;
}

static bool comes_first(struct offer a, struct offer b)
{
    return a.w < b.w || (a.w == b.w && a.price >= b.price);
}

/* Merges the old offers with the new ones, each of those lengthened by the slice. */
bool pricing_admit(struct pricing *pricing, struct offer slice, int64_t widest)
{
    const struct offers old = pricing->offers;
    struct offers *next = &pricing->next;
    next->count = 0;
    bool ok = keep_if_dearer(next, (struct offer){0});
    for (size_t kept = 1, lengthened = 0; ok;) {
        struct offer longer = {.w = INT64_MAX};
        if (lengthened < next->count)
            longer = (struct offer){next->at[lengthened].w + slice.w,
                                    next->at[lengthened].price + slice.price, slice.group};
        if (kept < old.count && comes_first(old.at[kept], longer)) {
            ok = keep_if_dearer(next, old.at[kept++]);
        } else if (longer.w <= widest) {
            ok = keep_if_dearer(next, longer);
            lengthened++;
        } else {
            break;
        }
    }
    pricing->offers = *next;
    pricing->next = old;
    return ok;
}

static struct offer dearest_within(const struct offers *offers, int64_t width)
{
    size_t low = 0;
    for (size_t high = offers->count; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        *(offers->at[middle].w <= width ? &low : &high) = middle;
    }
    return offers->count > 0 ? offers->at[low] : (struct offer){0};
}

int64_t pricing_dearest(const struct pricing *pricing, const struct group *groups, int64_t width,
                        double *copies)
{
    const struct offer dearest = dearest_within(&pricing->offers, width);
    for (struct offer offer = dearest; offer.w > 0;
         offer = dearest_within(&pricing->offers, offer.w - groups[offer.group].w))
        copies[offer.group]++;
    return dearest.price;
}
