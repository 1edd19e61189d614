#include "solver/methods/bounds/scales.h"

#include "core/sort.h"

#include <inttypes.h>

/* Each family's functions are superadditive and do not fall. So sides that sum to at most the
 * capacity have lengths that sum to at most the capacity's own. */
static int64_t apply(enum family family, int64_t k, int64_t capacity, int64_t x)
{
    switch (family) {
    case FAMILY_STAIRS:
        return x * (k + 1) / capacity * (x * (k + 1) % capacity == 0 ? k : k + 1);
    case FAMILY_THRESHOLD:
        if (x < k)
            return 0;
        return x > capacity - k ? capacity : x;
    case FAMILY_ROUNDING:
        if (2 * x == capacity)
            return capacity / k;
        return 2 * x > capacity ? 2 * (capacity / k - (capacity - x) / k) : 2 * (x / k);
    case FAMILY_IDENTITY:
    case FAMILY_PRICES:
        break;
    }
    return x;
}

static bool add_scale(const struct instance *instance, int axis, enum family family, int64_t k,
                      struct arena *arena, struct scales *scales)
{
    const int64_t capacity = axis == 0 ? instance->width : max64(instance->height, 1);
    int64_t *lengths = arena_array(arena, instance->item_count, 2 * sizeof *lengths);
    if (lengths == NULL)
        return false;
    for (size_t shape = 0; shape < 2 * instance->item_count; shape++)
        lengths[shape] = shape_is_allowed(instance, shape)
                             ? apply(family, k, capacity, shape_side(instance, shape, axis))
                             : -1;
    scales->at[scales->count++] =
        (struct scale){lengths, apply(family, k, capacity, capacity), family, k};
    return true;
}

/* The values of k from 2 to half the capacity at which some side changes its class, rising. */
static size_t list_thresholds(const struct scale *plain, size_t shapes, struct keyed *list)
{
    size_t count = 0;
    for (size_t shape = 0; shape < shapes; shape++) {
        const int64_t side = plain->lengths[shape];
        const int64_t k = 2 * side <= plain->capacity ? side : plain->capacity - side + 1;
        if (k >= 2 && 2 * k <= plain->capacity)
            list[count++].key = k;
    }
    sort_keyed(list, list + shapes, count);
    size_t distinct = 0;
    for (size_t i = 0; i < count; i++)
        if (distinct == 0 || list[i].key != list[distinct - 1].key)
            list[distinct++] = list[i];
    return distinct;
}

bool scales_of(const struct instance *instance, int axis, size_t most, struct arena *arena,
               struct scales *scales)
{
    *scales = (struct scales){.at = arena_array(arena, most + 1, sizeof *scales->at)};
    if (scales->at == NULL || !add_scale(instance, axis, FAMILY_IDENTITY, 0, arena, scales))
        return false;
    if (most <= 1 || (axis == 1 && problem_has_open_height(instance->problem)))
        return true;
    for (int64_t k = 1; k <= min64(8, (int64_t)most / 3 + 1); k++)
        if (!add_scale(instance, axis, FAMILY_STAIRS, k, arena, scales))
            return false;

    struct keyed *thresholds = arena_array(arena, instance->item_count, 4 * sizeof *thresholds);
    if (thresholds == NULL)
        return false;
    const size_t count = list_thresholds(&scales->at[0], 2 * instance->item_count, thresholds);
    const size_t taken = (size_t)min64((int64_t)count, (int64_t)(most - scales->count) / 2);
    for (size_t i = 0; i < taken; i++) {
        const int64_t k = thresholds[(2 * i + 1) * count / (2 * taken)].key;
        if (!add_scale(instance, axis, FAMILY_THRESHOLD, k, arena, scales) ||
            !add_scale(instance, axis, FAMILY_ROUNDING, k, arena, scales))
            return false;
    }
    return true;
}

void scale_write(const struct instance *instance, const struct scale *scale,
                 struct text *certificate)
{
    static const char *const words[] = {"plain", "stairs", "threshold", "rounding", "prices"};
    text_format(certificate, " %s", words[scale->family]);
    if (scale->family != FAMILY_IDENTITY)
        text_format(certificate, " %" PRId64, scale->k);
    for (size_t shape = 0; scale->family == FAMILY_PRICES && shape < 2 * instance->item_count;
         shape++)
        if (scale->lengths[shape] >= 0)
            text_format(certificate, " %" PRId64, scale->lengths[shape]);
}
