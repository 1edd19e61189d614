#include "solver/opinion/contenders.h"

#include <stdlib.h>

/* Where the profile has no step, the capacity is 0. Its steps go from left to right. */
static int64_t least_capacity(const struct instance *instance, int64_t start, int64_t end)
{
    const struct capacity_step *steps = instance->profile;
    size_t at = 0;
    for (size_t beyond = instance->step_count; at < beyond;) {
        const size_t middle = (at + beyond) / 2;
        if (steps[middle].x + steps[middle].w <= start)
            at = middle + 1;
        else
            beyond = middle;
    }
    int64_t least = INT64_MAX;
    for (; start < end; at++) {
        if (at == instance->step_count || steps[at].x > start)
            return 0;
        least = min64(least, steps[at].capacity);
        start = steps[at].x + steps[at].w;
    }
    return least;
}

static int by_start_and_density(const void *first, const void *second)
{
    const struct item *a = ((const struct contender *)first)->item;
    const struct item *b = ((const struct contender *)second)->item;
    if (a->x != b->x)
        return compare128(a->x, b->x);
    const int order = compare128((int128)b->profit * a->h, (int128)a->profit * b->h);
    return order != 0 ? order : (a > b) - (a < b);
}

static int by_value(const void *first, const void *second)
{
    return compare128(*(const int64_t *)first, *(const int64_t *)second);
}

static size_t place_of(int64_t point, const int64_t *points, size_t count)
{
    return (size_t)((const int64_t *)bsearch(&point, points, count, sizeof point, by_value) -
                    points);
}

static bool cut_into_edges(struct question *question, struct contenders *contenders)
{
    int64_t *points = question_array(question, 2 * contenders->count, sizeof *points);
    contenders->capacity = question_array(question, 2 * contenders->count, sizeof(int64_t));
    if (points == NULL || contenders->capacity == NULL)
        return false;
    for (size_t i = 0; i < contenders->count; i++) {
        points[2 * i] = contenders->at[i].item->x;
        points[2 * i + 1] = contenders->at[i].item->x + contenders->at[i].item->w;
    }
    qsort(points, 2 * contenders->count, sizeof *points, by_value);
    for (size_t i = 1; i < 2 * contenders->count; i++) {
        if (points[i] == points[contenders->edges])
            continue;
        contenders->capacity[contenders->edges] =
            least_capacity(question->instance, points[contenders->edges], points[i]);
        points[++contenders->edges] = points[i];
    }
    for (struct contender *at = contenders->at; at < contenders->at + contenders->count; at++) {
        at->first_edge = place_of(at->item->x, points, contenders->edges + 1);
        at->end_edge = place_of(at->item->x + at->item->w, points, contenders->edges + 1);
    }
    return true;
}

bool contenders_list(struct question *question, struct contenders *contenders)
{
    const struct instance *instance = question->instance;
    const bool has_path = problem_has_profile(instance->problem);
    const size_t most = (size_t)min64((int64_t)instance_rectangles(instance), MOST_CONTENDERS);
    *contenders = (struct contenders){.at = question_array(question, most, sizeof *contenders->at)};
    if (contenders->at == NULL)
        return false;
    for (const struct item *item = instance->items; item < instance->items + instance->item_count;
         item++) {
        const int64_t ceiling = has_path ? least_capacity(instance, item->x, item->x + item->w) : 0;
        /* Copies overlap each other in mwisr, and share a bag if they have one. */
        const int64_t room = has_path ? ceiling / item->h : 1;
        const int64_t copies = min64(item->bag != 0 ? 1 : item->copies, room);
        for (int64_t copy = 0; copy < copies && item->profit > 0; copy++) {
            if (contenders->count == most) {
                (void)inquiry_exceed(question->inquiry, MOST_CONTENDERS, "rectangles");
                return false;
            }
            contenders->at[contenders->count++] =
                (struct contender){.item = item, .ceiling = ceiling};
        }
    }
    qsort(contenders->at, contenders->count, sizeof *contenders->at, by_start_and_density);
    return !has_path || cut_into_edges(question, contenders);
}

bool contenders_clash(const struct instance *instance, const struct contender *a,
                      const struct contender *b)
{
    const struct item *p = a->item;
    const struct item *q = b->item;
    return (p->bag != 0 && p->bag == q->bag) ||
           (instance->problem == PROBLEM_MWISR && p->x < q->x + q->w && q->x < p->x + p->w &&
            p->y < q->y + q->h && q->y < p->y + p->h);
}
