#include "solver/methods/selection/candidates.h"

#include "core/sort.h"
#include "solver/methods/selection/slack.h"

/* The path with an edge between any two ends of tasks. */
struct path {
    uint32_t *ends; /* by item: its first edge, and the one past its last */
    int64_t *capacity, *point;
    size_t edges;
};

/* Adds the edge [from, to), with the least capacity over it. `step` moves on with the calls, whose
 * ranges rise. */
static void add_edge(struct path *path, const struct instance *instance, size_t *step, int64_t from,
                     int64_t to)
{
    const size_t edge = path->edges++;
    path->capacity[edge] = INT64_MAX;
    while (from < to) {
        while (*step < instance->step_count &&
               instance->profile[*step].x + instance->profile[*step].w <= from)
            ++*step;
        if (*step == instance->step_count || instance->profile[*step].x > from) {
            path->capacity[edge] = 0;
            return;
        }
        if (instance->profile[*step].capacity < path->capacity[edge]) {
            path->capacity[edge] = instance->profile[*step].capacity;
            path->point[edge] = from - instance->profile[0].x;
        }
        from = instance->profile[*step].x + instance->profile[*step].w;
    }
}

static bool cut_path(const struct instance *instance, struct arena *arena, struct path *path)
{
    const size_t count = 2 * instance->item_count;
    struct keyed *points = arena_array(arena, count, 2 * sizeof *points);
    path->ends = arena_array(arena, count, sizeof *path->ends);
    path->capacity = arena_array(arena, count, sizeof *path->capacity);
    path->point = arena_array(arena, count, sizeof *path->point);
    if (points == NULL || path->ends == NULL || path->capacity == NULL || path->point == NULL)
        return false;
    for (size_t i = 0; i < count; i++)
        points[i] = (struct keyed){
            instance->items[i / 2].x + (i % 2 == 1 ? instance->items[i / 2].w : 0), i};
    sort_keyed(points, points + count, count);
    for (size_t i = 0, step = 0; i < count; i++) {
        if (i > 0 && points[i].key != points[i - 1].key)
            add_edge(path, instance, &step, points[i - 1].key, points[i].key);
        path->ends[points[i].index] = (uint32_t)path->edges;
    }
    return true;
}

/* An edge goes if another has all its tasks and no more capacity. Under one capacity, that leaves
 * the maximal cliques. */
static bool keep_binding_edges(struct candidates *candidates, const struct path *path,
                               struct arena *scratch)
{
    struct tally {
        size_t started, ended, kept_before;
    } *at = arena_array(scratch, path->edges + 1, sizeof *at);
    size_t *kept = arena_array(scratch, path->edges, sizeof *kept);
    candidates->capacity =
        arena_array(candidates->arena, path->edges, sizeof *candidates->capacity);
    candidates->point = arena_array(candidates->arena, path->edges, sizeof *candidates->point);
    if (at == NULL || kept == NULL || candidates->capacity == NULL || candidates->point == NULL)
        return false;
    for (size_t i = 0; i < candidates->count; i++) {
        at[candidates->at[i].first].started++;
        at[candidates->at[i].end].ended++;
    }
    size_t count = 0;
    for (size_t edge = 0; edge < path->edges; edge++) {
        at[edge + 1].started += at[edge].started;
        at[edge + 1].ended += at[edge].ended;
        if (at[edge].started == at[edge].ended)
            continue;
        while (count > 0 && at[kept[count - 1]].ended == at[edge].ended &&
               path->capacity[edge] <= candidates->capacity[count - 1])
            count--;
        if (count > 0 && at[kept[count - 1]].started == at[edge].started &&
            candidates->capacity[count - 1] <= path->capacity[edge])
            continue;
        candidates->capacity[count] = path->capacity[edge];
        candidates->point[count] = path->point[edge];
        kept[count++] = edge;
    }
    for (size_t edge = 1; edge <= path->edges; edge++) {
        candidates->edges += candidates->edges < count && kept[candidates->edges] < edge;
        at[edge].kept_before = candidates->edges;
    }
    for (struct candidate *candidate = candidates->at;
         candidate < candidates->at + candidates->count; candidate++) {
        candidate->first = (uint32_t)at[candidate->first].kept_before;
        candidate->end = (uint32_t)at[candidate->end].kept_before;
    }
    return true;
}

static void add_units(struct candidates *candidates, const struct instance *instance,
                      const struct path *path, const struct slack *whole)
{
    for (size_t i = 0; i < instance->item_count; i++)
        candidates->bags = (size_t)max64((int64_t)candidates->bags, instance->items[i].bag);
    for (size_t i = 0; i < instance->item_count; i++) {
        const struct item *item = &instance->items[i];
        struct candidate candidate = {item->x,
                                      item->y,
                                      item->w,
                                      item->h,
                                      item->profit,
                                      .bottleneck = item->h,
                                      .item = (uint32_t)i};
        if (path->ends != NULL) {
            candidate.first = path->ends[2 * i];
            candidate.end = path->ends[2 * i + 1];
            candidate.bottleneck =
                slack_at(whole, slack_tightest(whole, candidate.first, candidate.end));
        }
        const int64_t copies =
            min64(item->bag != 0 ? 1 : item->copies, candidate.bottleneck / candidate.h);
        for (int64_t copy = 0; copy < copies && item->profit > 0; copy++) {
            candidate.bag = item->bag != 0 ? item->bag - 1 : (uint32_t)candidates->bags++;
            candidates->at[candidates->count++] = candidate;
        }
    }
}

bool candidates_init(struct candidates *candidates, const struct instance *instance,
                     struct arena *arena)
{
    *candidates = (struct candidates){
        .problem = instance->problem,
        .arena = arena,
        .at = arena_array(arena, instance_rectangles(instance), sizeof *candidates->at),
    };
    const bool has_path = problem_has_profile(instance->problem);
    struct arena scratch = {0};
    struct path path = {0};
    struct slack whole = {0};
    bool ok = candidates->at != NULL &&
              (!has_path || (cut_path(instance, &scratch, &path) &&
                             slack_init(&whole, path.capacity, path.edges, &scratch)));
    if (ok)
        add_units(candidates, instance, &path, &whole);
    ok = ok && (!has_path || keep_binding_edges(candidates, &path, &scratch));
    arena_free(&scratch);
    return ok;
}

bool candidates_top_drawn(const struct candidates *tasks, struct candidates *rectangles)
{
    *rectangles = (struct candidates){
        .problem = PROBLEM_MWISR,
        .arena = tasks->arena,
        .at = arena_array(tasks->arena, tasks->count, sizeof *rectangles->at),
        .bags = tasks->bags,
    };
    for (size_t i = 0; rectangles->at != NULL && i < tasks->count; i++) {
        struct candidate candidate = tasks->at[i];
        candidate.y = candidate.bottleneck - candidate.h;
        if (!candidate_is_small(&candidate))
            rectangles->at[rectangles->count++] = candidate;
    }
    return rectangles->at != NULL;
}
