/* One conservative scale: new lengths for the sides along an axis, and a capacity, such that sides
 * which fit the container together come to no more than the capacity. */
#ifndef CORE_CERTIFICATE_SCALE_H
#define CORE_CERTIFICATE_SCALE_H

#include "core/certificate_check.h"

struct rescaling {
    /* A dual feasible function of the side, or else a price by item and way. */
    int64_t (*function)(int64_t side, int64_t whole, int64_t k);
    int64_t (*prices)[2];
    int64_t whole, k;
    int64_t capacity; /* from 1 to MAX_LENGTH; no new length exceeds MAX_LENGTH */
};

/* Reads the scale that comes next. A strip's height has a capacity of 1, and only "plain". */
struct rescaling rescaling_read(struct check *check, const struct instance *instance, int axis);

static inline int64_t rescaled(const struct rescaling *scale, size_t item, size_t way, int64_t side)
{
    return scale->prices != NULL ? scale->prices[item][way]
                                 : scale->function(side, scale->whole, scale->k);
}

#endif
