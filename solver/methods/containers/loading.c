#include "solver/methods/containers/loading.h"

#include "core/sort.h"

static int64_t by_kind(const void *posture)
{
    return ((const struct posture *)posture)->kind;
}

static int64_t by_size(const void *element)
{
    const struct posture *posture = element;
    const struct piece piece = posture->piece;
    return posture->kind == REGION_HORIZONTAL ? -(piece.w << 31) - piece.h
                                              : -(piece.h << 31) - piece.w;
}

bool loading_init(struct loading *loading, struct search *search, int64_t parts)
{
    const struct instance *instance = search->instance;
    *loading = (struct loading){.search = search, .parts = parts};
    if (!lots_of(search, &loading->lots))
        return false;
    const size_t most = loading->lots.count * 2 * (REGION_AREA + 1);
    loading->left = search_array(search, loading->lots.count, sizeof *loading->left);
    loading->postures = search_array(search, most, sizeof *loading->postures);
    for (size_t i = 0; i < MOST_ARRANGED; i++)
        loading->loads[i].copies = search_array(search, most, sizeof *loading->loads[i].copies);
    for (size_t i = 0; !search->over && i < loading->lots.count; i++) {
        const struct lot *lot = &loading->lots.at[i];
        loading->left[i] = lot->copies;
        for (int turn = 0; turn < lot_turns(instance, lot); turn++) {
            const struct piece piece = turn == 0 ? lot->piece : piece_turned(lot->piece);
            for (enum region_kind kind = 0; kind <= REGION_AREA; kind++)
                if (kind != REGION_AREA ||
                    instance_holds(instance, parts * piece.w, parts * piece.h))
                    loading->postures[loading->posture_count++] = (struct posture){kind, piece, i};
        }
    }
    if (!search->over && !sort_by(loading->postures, loading->posture_count, sizeof(struct posture),
                                  (sort_key *const[]){by_kind, by_size, NULL}, NULL))
        search_starve(search);
    return !search->over;
}

struct region loading_add(struct loading *loading, size_t container, size_t posture)
{
    const struct posture *added = &loading->postures[posture];
    struct region *least = &loading->loads[container].least;
    const struct region before = *least;
    const int64_t times = added->kind == REGION_AREA ? loading->parts : 1;
    const int64_t w = times * added->piece.w;
    const int64_t h = times * added->piece.h;
    least->kind = added->kind;
    least->w = added->kind == REGION_VERTICAL ? least->w + w : max64(least->w, w);
    least->h = added->kind == REGION_HORIZONTAL ? least->h + h : max64(least->h, h);
    loading->loads[container].copies[posture]++;
    loading->left[added->lot]--;
    loading->value += loading->lots.at[added->lot].value;
    return before;
}

void loading_remove(struct loading *loading, size_t container, size_t posture, struct region before)
{
    const size_t lot = loading->postures[posture].lot;
    loading->loads[container].least = before;
    loading->loads[container].copies[posture]--;
    loading->left[lot]++;
    loading->value -= loading->lots.at[lot].value;
}

struct shelving {
    int64_t height;
    int64_t next_width; /* the least in which a shelf would take one more piece */
};

/* NFDH in the width of the container's box. A stack is shelves of one piece each, and a row is one
 * shelf. With more pieces no shelf starts later in the order, so the height never falls. */
static struct shelving shelve(const struct loading *loading, size_t container, bool drafts)
{
    const struct load *load = &loading->loads[container];
    const struct region box = loading->boxes[container];
    struct shelving shelving = {0, INT64_MAX};
    int64_t x = box.w;
    int64_t y = 0;
    for (size_t i = load->seed; i < loading->posture_count; i++) {
        const struct piece piece = loading->postures[i].piece;
        for (int64_t copy = 0; copy < load->copies[i]; copy++, x += piece.w) {
            if (box.kind == REGION_HORIZONTAL || x + piece.w > box.w) {
                if (shelving.height > 0)
                    shelving.next_width = min64(shelving.next_width, x + piece.w);
                x = 0;
                y = shelving.height;
                shelving.height += piece.h;
            }
            if (drafts)
                draft_place(loading->search, piece.item, piece.turned, 0, box.x + x, box.y + y);
        }
        loading->search->work += 1 + load->copies[i];
    }
    return shelving;
}

/* Tries each area container from this one on at every width that makes it lower. */
static bool fits_from(struct loading *loading, size_t container)
{
    struct search *search = loading->search;
    if (container == loading->count)
        return arrange_boxes(search, loading->until, loading->boxes, loading->count);
    const struct region least = loading->loads[container].least;
    struct region *box = &loading->boxes[container];
    *box = least;
    if (least.kind != REGION_AREA)
        return instance_holds(search->instance, least.w, least.h) &&
               fits_from(loading, container + 1);
    for (int64_t lowest = search->instance->height + 1; lowest > least.h &&
                                                        box->w <= search->instance->width &&
                                                        work_until(search, loading->until, 4);) {
        const struct shelving shelving = shelve(loading, container, false);
        box->h = max64(shelving.height, least.h);
        if (box->h < lowest && fits_from(loading, container + 1))
            return true;
        lowest = min64(lowest, box->h);
        box->w = shelving.next_width;
    }
    return false;
}

bool loading_fits(struct loading *loading)
{
    return fits_from(loading, 0);
}

void loading_draft(const struct loading *loading)
{
    for (size_t container = 0; container < loading->count; container++) {
        draft_region(loading->search, loading->boxes[container]);
        (void)shelve(loading, container, true);
    }
}
