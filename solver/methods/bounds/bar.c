/* The best scale for one axis depends on that of the other, so the two are improved in turn
 * (Caprara and Monaci). Every bound is worked out in integers from scales that were checked in
 * integers, so nothing rests on the linear program being right. */
#include "solver/methods/bounds/bar.h"

#include "solver/methods/bounds/bar_program.h"
#include "solver/methods/bounds/lifting.h"

#include <sys/mman.h>

enum {
    MOST_TYPES = 400,
    PARTNERS = 72,
    STARTS = 3,
    TURNS = 3,
    TABLE_EFFORT = 1 << 22,
    ROOM_FOR_CLP = 32 << 20,
};
#define EFFORT INT64_C(300000000)

struct ascent {
    struct bar_work work;
    struct scales plain[2];
    struct knapsack_entry *entries;
    struct scale_pair best; /* its scales lie in the arena */
    int64_t enough;
    int64_t sign; /* 1 where a greater bound is a stronger one, else -1 */
};

static bool is_done(const struct ascent *ascent)
{
    return ascent->sign * ascent->best.bound >= ascent->sign * ascent->enough ||
           bar_work_is_spent(&ascent->work);
}

static bool record(struct ascent *ascent, struct scale_pair *pair)
{
    const struct instance *instance = ascent->work.instance;
    scale_pair_rate(instance, pair, ascent->entries);
    struct scale_pair tight = *pair;
    if (problem_has_profits(instance->problem) &&
        !scale_pair_tighten(instance, &tight, ascent->entries, TABLE_EFFORT))
        return false;
    if (ascent->sign * tight.bound > ascent->sign * ascent->best.bound)
        ascent->best = tight;
    return true;
}

/* Tries the dual feasible functions of the other axis beside a new scale. */
static void find_partner(struct ascent *ascent, struct scale_pair *pair, int other)
{
    for (size_t i = 0; i < ascent->plain[other].count; i++) {
        struct scale_pair trial = *pair;
        trial.axis[other] = ascent->plain[other].at[i];
        scale_pair_rate(ascent->work.instance, &trial, ascent->entries);
        if (trial.strength > pair->strength)
            *pair = trial;
    }
}

static bool ascend(struct ascent *ascent, struct scale_pair pair, int axis)
{
    const int turns = problem_has_open_height(ascent->work.instance->problem) ? 1 : TURNS;
    scale_pair_rate(ascent->work.instance, &pair, ascent->entries);
    for (int turn = 0; turn < turns && !is_done(ascent); turn++, axis = 1 - axis) {
        const double before = pair.strength;
        if (!bar_improve(&ascent->work, &pair, axis, ascent->entries))
            return false;
        find_partner(ascent, &pair, 1 - axis);
        if (!record(ascent, &pair))
            return false;
        if (turn > 0 && pair.strength <= before + 1e-4 * (before < 0 ? -before : before))
            break;
    }
    return true;
}

static bool explore(struct ascent *ascent, struct arena *arena)
{
    const struct instance *instance = ascent->work.instance;
    struct scale_pairs strongest;
    ascent->entries = arena_array(arena, instance->item_count, sizeof *ascent->entries);
    if (ascent->entries == NULL || !scales_of(instance, 0, PARTNERS, arena, &ascent->plain[0]) ||
        !scales_of(instance, 1, PARTNERS, arena, &ascent->plain[1]) ||
        !scale_pairs_of(instance, arena, &strongest))
        return false;
    ascent->best = strongest.at[0];
    const struct scale_pair area = {.axis = {ascent->plain[0].at[0], ascent->plain[1].at[0]}};
    if (problem_has_open_height(instance->problem))
        return ascend(ascent, area, 0);
    bool ok = true;
    for (size_t start = 0; ok && start <= STARTS && start <= strongest.count; start++) {
        const struct scale_pair *from = start == 1 ? &area : &strongest.at[start - (start > 1)];
        ok = ascend(ascent, *from, 0) && ascend(ascent, *from, 1);
    }
    return ok;
}

/* Clp ends the process if it runs out of memory. */
static bool has_room_for_clp(void)
{
    void *room = mmap(NULL, ROOM_FOR_CLP, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return room != MAP_FAILED && munmap(room, ROOM_FOR_CLP) == 0;
}

bool bound_by_bars(const struct instance *instance, int64_t enough,
                   const volatile sig_atomic_t *stop, int64_t *bound, struct text *certificate)
{
    if (instance->item_count > MOST_TYPES || !has_room_for_clp())
        return false;
    struct arena arena = {0};
    struct instance lifted;
    struct ascent ascent = {
        .work = {.instance = &lifted, .arena = &arena, .effort_left = EFFORT, .stop = stop},
        .enough = enough,
        .sign = problem_has_profits(instance->problem) ? -1 : 1,
    };
    const bool ok = lift(instance, &arena, &lifted, certificate) &&
                    (lifted.item_count == 0 || explore(&ascent, &arena));
    if (ok && lifted.item_count == 0)
        text_put(certificate, NOTHING_FITS);
    else if (ok)
        scale_pair_write(&lifted, &ascent.best, certificate);
    arena_free(&arena);
    *bound = ascent.best.bound;
    return ok && !certificate->failed && (stop == NULL || !*stop);
}
