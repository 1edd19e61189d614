#include "solver/methods/containers/l_bundles.h"

#include "core/sort.h"

enum {
    USUAL_SLICES = 4, /* of a group of neighbours */
    MOST_SLICES = 34, /* as they double, and an arm is less than 2^31 thick */
};

struct bundling {
    const struct l_problem *problem;
    const struct l_arm *arm;
    const int64_t *offer;
    struct l_bundles *bundles;
    size_t part_count;
};

static bool make_room(struct l_bundles *bundles, struct arena *arena, size_t count, size_t parts)
{
    bundles->at = arena_array(arena, count, sizeof *bundles->at);
    bundles->parts = arena_array(arena, parts, sizeof *bundles->parts);
    return bundles->at != NULL && bundles->parts != NULL;
}

static struct l_bundle *open_bundle(struct bundling *bundling)
{
    struct l_bundle *bundle = &bundling->bundles->at[bundling->bundles->count++];
    bundle->first = bundle->end = bundling->part_count;
    return bundle;
}

static void add_part(struct bundling *bundling, struct l_bundle *bundle, struct l_part part)
{
    const struct l_way *way = &bundling->problem->ways[part.way];
    bundling->bundles->parts[bundling->part_count++] = part;
    bundle->end = bundling->part_count;
    bundle->length = max64(bundle->length, way->length);
    bundle->thickness += part.copies * way->thickness;
    bundle->value += part.copies * way->value;
}

static void batch_copies(struct bundling *bundling)
{
    for (size_t way = bundling->arm->first; way < bundling->arm->end; way++)
        for (int64_t left = bundling->offer[way], batch = 1; left > 0; left -= batch, batch *= 2)
            add_part(bundling, open_bundle(bundling), (struct l_part){way, min64(batch, left)});
}

/* Cuts a group, which is by falling yield, into slices that double in thickness. The table can then
 * take its best pieces alone, or about any share of it. What the arm could not hold even of this
 * one group is left to l_improve. */
static void slice_group(struct bundling *bundling, const struct keyed *group,
                        const struct keyed *end, int64_t groups)
{
    const struct l_way *ways = bundling->problem->ways;
    int64_t total = 0;
    for (const struct keyed *member = group; member < end; member++)
        total += bundling->offer[member->index] * ways[member->index].thickness;
    int64_t room = bundling->arm->thickness;
    int64_t aim = max64(min64(total / ((1 << USUAL_SLICES) - 1) + 1, room / max64(groups, 1)), 1);
    for (int64_t used = 0; group < end && room > 0; aim = min64(2 * aim, room)) {
        struct l_bundle *bundle = open_bundle(bundling);
        while (group < end) {
            const int64_t fitting = (aim - bundle->thickness) / ways[group->index].thickness;
            const int64_t copies =
                min64(max64(fitting, bundle->thickness == 0), bundling->offer[group->index] - used);
            if (copies == 0)
                break;
            add_part(bundling, bundle, (struct l_part){group->index, copies});
            used = (used + copies) % bundling->offer[group->index];
            group += used == 0;
        }
        room -= bundle->thickness;
    }
}

static int64_t by_length(const void *bundle)
{
    return -((const struct l_bundle *)bundle)->length;
}

/* A group is a run of neighbours by length. The runs have equal shares of the thickness and the
 * value together, so that neither thick nor valuable pieces are told apart too little. */
static bool bundle_neighbours(struct bundling *bundling, struct arena *arena, int64_t groups)
{
    const struct l_arm *arm = bundling->arm;
    const struct l_way *ways = bundling->problem->ways;
    const size_t most = (size_t)groups * MOST_SLICES;
    int64_t *group_of = arena_array(arena, arm->end - arm->first, sizeof *group_of);
    struct keyed *order = arena_array(arena, arm->end - arm->first, 2 * sizeof *order);
    if (group_of == NULL || order == NULL ||
        !make_room(bundling->bundles, arena, most, most + arm->end - arm->first))
        return false;
    struct l_bundle all = {0};
    for (size_t way = arm->first; way < arm->end; way++) {
        all.thickness += bundling->offer[way] * ways[way].thickness;
        all.value += bundling->offer[way] * ways[way].value;
    }
    struct l_bundle longer = {0};
    for (size_t way = arm->first; way < arm->end; way++) {
        const double share = (double)longer.thickness / (double)all.thickness +
                             (double)longer.value / (double)max64(all.value, 1);
        group_of[way - arm->first] = min64((int64_t)(share * (double)groups) / 2, groups - 1);
        longer.thickness += bundling->offer[way] * ways[way].thickness;
        longer.value += bundling->offer[way] * ways[way].value;
    }
    size_t count = 0;
    for (size_t rank = arm->first; rank < arm->end; rank++) {
        const size_t way = bundling->problem->by_yield[rank];
        if (bundling->offer[way] > 0)
            order[count++] = (struct keyed){group_of[way - arm->first], way};
    }
    sort_keyed(order, order + count, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && order[end].key == order[first].key)
            end++;
        slice_group(bundling, order + first, order + end, groups);
    }
    return sort_by(bundling->bundles->at, bundling->bundles->count, sizeof(struct l_bundle),
                   (sort_key *const[]){by_length, NULL}, NULL);
}

bool l_bundle(const struct l_problem *problem, const struct l_arm *arm, const int64_t *offer,
              size_t most, struct arena *arena, struct l_bundles *bundles)
{
    size_t batches = 0;
    for (size_t way = arm->first; way < arm->end; way++)
        for (int64_t copies = offer[way]; copies > 0; copies /= 2)
            batches++;
    *bundles = (struct l_bundles){.is_coarse = batches > most};
    struct bundling bundling = {problem, arm, offer, bundles, 0};
    if (bundles->is_coarse)
        return bundle_neighbours(&bundling, arena, (int64_t)(most / USUAL_SLICES));
    if (!make_room(bundles, arena, batches, batches))
        return false;
    batch_copies(&bundling);
    return true;
}
