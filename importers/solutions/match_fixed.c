/* Where places are fixed, a placement must agree with its item's. It may agree with several that
 * differ only in their bag, such as the copies of a job. Placements and bags are then matched along
 * augmenting paths, so that a bag is used twice only if it must be. */
#include "importers/solutions/match_fixed.h"

/* The items that a placement may be: those in a range of the instance's, or of the labels, that
 * agree with it. Either is in the order of x. */
struct choice {
    const struct labelled *labels; /* NULL for the instance's items */
    size_t start, end;
    size_t seat; /* the one it holds */
};

/* A bag has one seat, and an item outside bags has one for each copy. */
struct bench {
    size_t first_seat, seats, taken;
    /* The last search that came here, from 1; by which placement, and for which item. */
    size_t search, wanted_by;
    uint32_t wanted_as;
};

struct seating {
    const struct matcher *matcher;
    struct placement *placements;
    struct choice *choices; /* by placement */
    struct bench *benches;  /* by item, and then by bag */
    size_t *holders;        /* by seat */
    size_t *queue;
};

static uint32_t item_at(const struct choice *choice, size_t at)
{
    return choice->labels != NULL ? choice->labels[at].item : (uint32_t)at;
}

static bool agrees(const struct instance *instance, const struct item *item,
                   const struct stated_placement *stated)
{
    const int places = instance->length_places;
    return (stated->lacks_x || decimal_equal(stated->x, decimal_of(item->x, places))) &&
           (instance->problem != PROBLEM_MWISR || stated->lacks_y ||
            decimal_equal(stated->y, decimal_of(item->y, places))) &&
           (stated->w.digits == 0 || decimal_equal(stated->w, decimal_of(item->w, places))) &&
           (stated->h.digits == 0 || decimal_equal(stated->h, decimal_of(item->h, places)));
}

/* The first place in the range whose item starts at x or later. */
static size_t first_from(const struct instance *instance, const struct choice *choice, int128 x)
{
    size_t at = choice->start;
    for (size_t end = choice->end; at < end;) {
        const size_t middle = at + (end - at) / 2;
        if (instance->items[item_at(choice, middle)].x < x)
            at = middle + 1;
        else
            end = middle;
    }
    return at;
}

/* Makes the range start with an item that agrees, and tells whether there is one. */
static bool narrow(const struct instance *instance, const struct stated_placement *stated,
                   struct choice *choice)
{
    if (!stated->lacks_x) {
        if (stated->x.places > instance->length_places)
            return false;
        const int128 x = decimal_scaled(stated->x, instance->length_places);
        choice->start = first_from(instance, choice, x);
        choice->end = first_from(instance, choice, x + 1);
    }
    while (choice->start < choice->end &&
           !agrees(instance, &instance->items[item_at(choice, choice->start)], stated))
        choice->start++;
    return choice->start < choice->end;
}

/* The first clue that some item agrees with counts: the number, the label, or the place alone. */
static bool find_choice(const struct matcher *matcher, const struct stated_placement *stated,
                        struct choice *choice)
{
    const struct instance *instance = matcher->instance;
    if (stated->item >= 0 && (size_t)stated->item < instance->item_count) {
        *choice = (struct choice){.start = (size_t)stated->item, .end = (size_t)stated->item + 1};
        if (narrow(instance, stated, choice))
            return true;
    }
    *choice = (struct choice){0};
    choice->end = matcher_labelled(matcher, stated->label, &choice->labels);
    if (narrow(instance, stated, choice))
        return true;
    *choice = (struct choice){.end = instance->item_count};
    return !stated->lacks_x && narrow(instance, stated, choice);
}

static bool identify(const struct matcher *matcher, const struct stated_placement *stated,
                     struct choice *choice, struct placement *placement, struct error *error)
{
    const struct instance *instance = matcher->instance;
    const struct place place = matcher_place(matcher, stated);
    if (stated->turned)
        return FAIL_AT(error, place, "%s allows no rotation", problem_names[instance->problem]);
    if (!find_choice(matcher, stated, choice))
        return FAIL_AT(error, place, "%s",
                       stated->lacks_x
                           ? "the instance has no such item; give an id that it has, or x"
                           : "the instance has no such item at this place");
    placement->item = item_at(choice, choice->start);
    const struct item *first = &instance->items[placement->item];
    for (size_t at = choice->start + 1; at < choice->end; at++) {
        const struct item *item = &instance->items[item_at(choice, at)];
        const bool is_elsewhere = item->x != first->x || item->y != first->y;
        if ((is_elsewhere || item->w != first->w || item->h != first->h ||
             item->profit != first->profit) &&
            agrees(instance, item, stated))
            return FAIL_AT(error, place, "several items are like this; give its %s",
                           item->x != first->x      ? "x"
                           : is_elsewhere           ? "y"
                           : choice->labels != NULL ? "number, as item"
                                                    : "id");
    }
    return matcher_check_label(matcher, stated, placement->item, error);
}

static struct bench *bench_of(const struct seating *seating, uint32_t item)
{
    const struct instance *instance = seating->matcher->instance;
    const uint32_t bag = instance->items[item].bag;
    return &seating->benches[bag != 0 ? instance->item_count + bag - 1 : item];
}

/* Gives a free seat of the bench to the placement that wants it, that one's to the next, and so on
 * back to the newcomer. */
static void move_up(struct seating *seating, struct bench *bench, size_t newcomer)
{
    for (size_t seat = bench->first_seat + bench->taken++;;) {
        const size_t mover = bench->wanted_by;
        const size_t left_seat = seating->choices[mover].seat;
        struct bench *left = bench_of(seating, seating->placements[mover].item);
        seating->holders[seat] = mover;
        seating->choices[mover].seat = seat;
        seating->placements[mover].item = bench->wanted_as;
        if (mover == newcomer)
            return;
        seat = left_seat;
        bench = left;
    }
}

static bool find_seat(struct seating *seating, size_t newcomer)
{
    const struct instance *instance = seating->matcher->instance;
    size_t queued = 0;
    seating->queue[queued++] = newcomer;
    for (size_t next = 0; next < queued; next++) {
        const size_t mover = seating->queue[next];
        const struct choice *choice = &seating->choices[mover];
        for (size_t at = choice->start; at < choice->end; at++) {
            const uint32_t item = item_at(choice, at);
            struct bench *bench = bench_of(seating, item);
            if (bench->search == newcomer + 1 ||
                !agrees(instance, &instance->items[item], &seating->matcher->stated->at[mover]))
                continue;
            bench->search = newcomer + 1;
            bench->wanted_by = mover;
            bench->wanted_as = item;
            if (bench->taken < bench->seats) {
                move_up(seating, bench, newcomer);
                return true;
            }
            for (size_t i = 0; i < bench->seats; i++)
                seating->queue[queued++] = seating->holders[bench->first_seat + i];
        }
    }
    return false;
}

/* Returns how many seats there are. */
static size_t set_up_benches(const struct seating *seating)
{
    const struct instance *instance = seating->matcher->instance;
    size_t seats = 0;
    for (uint32_t i = 0; i < instance->item_count; i++) {
        struct bench *bench = bench_of(seating, i);
        if (bench->seats > 0)
            continue;
        bench->first_seat = seats;
        bench->seats = instance->items[i].bag != 0 ? 1 : instance->items[i].copies;
        seats += bench->seats;
    }
    return seats;
}

static bool seat_all(struct seating *seating, size_t count, struct arena *arena,
                     struct error *error)
{
    const struct instance *instance = seating->matcher->instance;
    int64_t bags = 0;
    for (size_t i = 0; i < instance->item_count; i++)
        bags = max64(bags, instance->items[i].bag);
    seating->benches =
        arena_array(arena, instance->item_count + (size_t)bags, sizeof *seating->benches);
    seating->queue = arena_array(arena, count, sizeof *seating->queue);
    if (seating->benches == NULL || seating->queue == NULL)
        return FAIL_MEMORY(error);
    seating->holders = arena_array(arena, set_up_benches(seating), sizeof *seating->holders);
    if (seating->holders == NULL)
        return FAIL_MEMORY(error);
    /* A placement without a seat keeps an item that is used up, which the verifier will word. */
    size_t seated = 0;
    while (seated < count && find_seat(seating, seated))
        seated++;
    return true;
}

bool match_fixed(const struct matcher *matcher, struct packing *packing, struct error *error)
{
    struct arena arena = {0};
    struct seating seating = {.matcher = matcher,
                              .placements = packing->placements,
                              .choices =
                                  arena_array(&arena, packing->count, sizeof *seating.choices)};
    bool ok = seating.choices != NULL || FAIL_MEMORY(error);
    bool has_choice = false;
    for (size_t i = 0; ok && i < packing->count; i++) {
        struct choice *choice = &seating.choices[i];
        ok = identify(matcher, &matcher->stated->at[i], choice, &packing->placements[i], error);
        has_choice |= choice->end - choice->start > 1;
    }
    ok = ok && (!has_choice || seat_all(&seating, packing->count, &arena, error));
    arena_free(&arena);
    return ok;
}
