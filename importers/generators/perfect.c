/* Cuts full sheets into items, so that a packing without waste exists and is optimal. */
#include "importers/generators/generator.h"

#include <inttypes.h>

enum {
    ITEMS_PER_BIN = 10
};

struct cutter {
    struct builder *builder;
    uint32_t bin;
    bool pinwheels;
};

/* A place to cut a side, away from its ends, so that no part is a sliver. */
static int64_t cut_in(struct random *random, int64_t side)
{
    const int64_t margin = max64(side / 4, 1);
    return random_between(random, margin, side - margin);
}

static size_t halve(struct random *random, struct part whole, struct part *parts)
{
    const bool across =
        whole.w == 1 || (whole.h > 1 && random_between(random, 1, whole.w + whole.h) > whole.w);
    const int64_t cut = cut_in(random, across ? whole.h : whole.w);
    parts[0] = parts[1] = whole;
    if (across) {
        parts[0].h = cut;
        parts[1].y += cut;
        parts[1].h -= cut;
    } else {
        parts[0].w = cut;
        parts[1].x += cut;
        parts[1].w -= cut;
    }
    return 2;
}

/* Four arms around a middle, which no edge-to-edge cut parts. */
static size_t pinwheel(struct random *random, struct part whole, struct part *parts)
{
    const int64_t x = whole.x;
    const int64_t y = whole.y;
    const int64_t left = cut_in(random, (whole.w + 1) / 2);
    const int64_t right = whole.w - cut_in(random, (whole.w + 1) / 2);
    const int64_t low = cut_in(random, (whole.h + 1) / 2);
    const int64_t high = whole.h - cut_in(random, (whole.h + 1) / 2);
    parts[0] = (struct part){x, y, right, low};
    parts[1] = (struct part){x + right, y, whole.w - right, high};
    parts[2] = (struct part){x + left, y + high, whole.w - left, whole.h - high};
    parts[3] = (struct part){x, y + low, left, whole.h - low};
    parts[4] = (struct part){x + left, y + low, right - left, high - low};
    return 5;
}

/* Cuts a part into `count` items, which its area must allow. */
static void cut_up(struct cutter *cutter, struct part whole, int64_t count, bool is_sheet)
{
    struct random *random = &cutter->builder->random;
    if (count == 1) {
        builder_plant(cutter->builder, whole.w, whole.h, cutter->bin, whole.x, whole.y);
        return;
    }
    const bool may_spin = cutter->pinwheels && count >= 5 && whole.w >= 3 && whole.h >= 3;
    const bool spins = may_spin && (is_sheet || random_index(random, 3) == 0);
    struct part parts[5];
    const size_t part_count = spins ? pinwheel(random, whole, parts) : halve(random, whole, parts);

    int64_t area_left = whole.w * whole.h;
    for (size_t i = 0; i < part_count; i++) {
        /* About its share by area, but never so many or so few that the rest cannot be cut. */
        const int64_t area = parts[i].w * parts[i].h;
        const int64_t percent = random_between(random, 70, 130);
        const int64_t fair = (int64_t)((int128)count * area * percent / area_left + 50) / 100;
        area_left -= area;
        const int64_t least = max64(1, count - area_left);
        const int64_t most = min64(area, count - (int64_t)(part_count - i - 1));
        const int64_t share = min64(max64(fair, least), most);
        cut_up(cutter, parts[i], share, false);
        count -= share;
    }
}

void cut_part(struct builder *builder, struct part part, int64_t count)
{
    cut_up(&(struct cutter){builder, 0, false}, part, count, false);
}

bool make_perfect(struct builder *builder, struct error *error)
{
    struct instance *instance = builder->instance;
    const int64_t count = (int64_t)builder->count;
    const int64_t sheets = instance->problem == PROBLEM_BINS ? max64(count / ITEMS_PER_BIN, 1) : 1;
    const int64_t most_per_sheet = (int64_t)divide_up(count, sheets);
    int64_t side = 100;
    while (side * side < 400 * most_per_sheet)
        side += 100;
    instance->width = instance->width != 0 ? instance->width : side;
    const struct part sheet = {0, 0, instance->width,
                               instance->height != 0 ? instance->height : instance->width};
    instance->height = instance->problem == PROBLEM_STRIP ? 0 : sheet.h;
    if (sheet.w * sheet.h < most_per_sheet)
        return FAIL(error,
                    "a sheet of %" PRId64 " x %" PRId64 " cannot be cut into %" PRId64 " items",
                    sheet.w, sheet.h, most_per_sheet);

    struct cutter cutter = {builder, 0,
                            builder->subtype == PERFECT_ANY && !instance->variant.guillotine};
    for (; cutter.bin < sheets; cutter.bin++)
        cut_up(&cutter, sheet, (count + cutter.bin) / sheets, true);
    builder->planted_is_optimal = true;
    return true;
}
