#include "reports/patterns.h"

#include "core/verify.h"
#include "reports/draw_item.h"

#include <stdlib.h>
#include <string.h>

/* A sheet for each bin of a packing that is in the order of its bins, or one for an empty packing.
 */
static bool list_sheets(const struct solution *solution, struct patterns *sheets,
                        struct error *error)
{
    const struct packing *packing = &solution->packing;
    const size_t count = packing->count > 0 ? packing->placements[packing->count - 1].bin + 1 : 1;
    free(sheets->at);
    *sheets = (struct patterns){array_new(count, sizeof *sheets->at), count, count};
    if (sheets->at == NULL)
        return FAIL_MEMORY(error);
    sheets->at[0].sheets = 1;
    for (size_t i = 0; i < packing->count; i++) {
        const struct placement *at = &packing->placements[i];
        const struct item *item = &solution->instance.items[at->item];
        struct pattern *sheet = &sheets->at[at->bin];
        *sheet = (struct pattern){i - sheet->count, sheet->count + 1, at->bin, 1,
                                  sheet->area + (int128)item->w * item->h};
    }
    return true;
}

static int by_item(const void *a, const void *b)
{
    return compare128(*(const uint32_t *)a, *(const uint32_t *)b);
}

/* `items` has each sheet's items in rising order, where its placements are. */
static int compare_contents(const struct pattern *a, const struct pattern *b, const uint32_t *items)
{
    int order = compare128(b->area, a->area);
    order = order != 0 ? order : compare128(a->count, b->count);
    for (size_t i = 0; order == 0 && i < a->count; i++)
        order = compare128(items[a->first + i], items[b->first + i]);
    return order;
}

static int by_contents(const void *a, const void *b, void *items)
{
    const int order = compare_contents(a, b, items);
    return order != 0
               ? order
               : compare128(((const struct pattern *)a)->sheet, ((const struct pattern *)b)->sheet);
}

static bool gather(struct packing *packing, struct patterns *sheets, struct error *error)
{
    uint32_t *items = array_new(packing->count, sizeof *items);
    struct placement *gathered = array_new(packing->count, sizeof *gathered);
    if (items == NULL || gathered == NULL) {
        free(items);
        free(gathered);
        return FAIL_MEMORY(error);
    }
    for (size_t i = 0; i < packing->count; i++)
        items[i] = packing->placements[i].item;
    for (size_t i = 0; i < sheets->count; i++)
        qsort(items + sheets->at[i].first, sheets->at[i].count, sizeof *items, by_item);
    qsort_r(sheets->at, sheets->count, sizeof *sheets->at, by_contents, items);
    const struct pattern *model = sheets->at;
    for (size_t sheet = 0, count = 0; sheet < sheets->count; sheet++) {
        if (compare_contents(model, &sheets->at[sheet], items) != 0)
            model = &sheets->at[sheet];
        for (size_t i = 0; i < model->count; i++) {
            gathered[count] = packing->placements[model->first + i];
            gathered[count++].bin = (uint32_t)sheet;
        }
    }
    free(items);
    free(packing->placements);
    packing->placements = gathered;
    return true;
}

static bool is_same_part(const struct solution *solution, size_t first, size_t second)
{
    const struct placement *a = &solution->packing.placements[first];
    const struct placement *b = &solution->packing.placements[second];
    const char *labels[] = {placement_label(solution, first), placement_label(solution, second)};
    return a->item == b->item && a->x == b->x && a->y == b->y && a->turned == b->turned &&
           placement_is_turned(solution, first) == placement_is_turned(solution, second) &&
           strcmp(labels[0] != NULL ? labels[0] : "", labels[1] != NULL ? labels[1] : "") == 0;
}

static void merge(const struct solution *solution, struct patterns *patterns)
{
    struct pattern *last = patterns->at;
    for (size_t sheet = 1; sheet < patterns->sheets; sheet++) {
        const struct pattern next = patterns->at[sheet];
        bool is_alike = next.count == last->count;
        for (size_t i = 0; is_alike && i < next.count; i++)
            is_alike = is_same_part(solution, last->first + i, next.first + i);
        if (is_alike)
            last->sheets++;
        else
            *++last = next;
    }
    patterns->count = (size_t)(last - patterns->at) + 1;
}

bool patterns_arrange(struct solution *solution, struct patterns *patterns, struct error *error)
{
    struct packing *packing = &solution->packing;
    *patterns = (struct patterns){0};
    if (!packing_canonicalise(&solution->instance, packing, &(struct hash){0}, error) ||
        !list_sheets(solution, patterns, error) || !gather(packing, patterns, error) ||
        !verify(&solution->instance, packing, &solution->value, error) ||
        !list_sheets(solution, patterns, error))
        return false;
    free(solution->rows);
    solution->rows = labels_assign(&solution->labels, &solution->instance, packing);
    if (solution->rows == NULL)
        return FAIL_MEMORY(error);
    merge(solution, patterns);
    return true;
}
