#include "solver/methods/search/search.h"

bool search_begin(struct search *search, struct task *task)
{
    const struct instance *instance = task->instance;
    const size_t rectangles = instance_rectangles(instance);
    *search = (struct search){
        .task = task,
        .instance = instance,
        .rectangles = rectangles,
        .sign = problem_has_profits(instance->problem) ? -1 : 1,
        .draft = {.placements = array_new(rectangles, sizeof(struct placement))},
        .bound = -1,
    };
    return search->draft.placements != NULL;
}

enum outcome search_end(struct search *search)
{
    packing_free(&search->draft);
    structure_free(&search->sketch);
    /* A packing that a lack of memory cut short would not repeat from its steps. */
    if (search->starved)
        return OUTCOME_NO_MEMORY;
    if (search->has_best)
        return OUTCOME_PACKED;
    if (search->infeasible)
        return OUTCOME_INFEASIBLE;
    return search->over ? OUTCOME_STOPPED : OUTCOME_UNSOLVED;
}

bool search_step(struct search *search, int64_t work)
{
    search->work += work;
    search->over = search->over || !task_step(search->task);
    return !search->over;
}

bool search_is_better(const struct search *search, int64_t value)
{
    return !search->has_best || search->sign * value < search->sign * search->best;
}

void search_check(struct search *search)
{
    const int64_t known = search->task->known.bound;
    search->over |= search->has_best && (search->best == search->bound || search->best == known);
}

void search_offer(struct search *search, int64_t value)
{
    struct task *task = search->task;
    if (search_is_better(search, value)) {
        const struct packing beaten = task->packing;
        task->packing = search->draft;
        search->draft = beaten;
        const struct structure beaten_structure = task->structure;
        task->structure = search->sketch;
        search->sketch = beaten_structure;
        search->best = value;
        search->has_best = true;
        search->work += (int64_t)task->packing.count;
        if (!task_note_improvement(task, value))
            search_starve(search);
        search_check(search);
    }
    draft_clear(search);
}

void search_prove_by(struct search *search, enum proof proof, int64_t bound,
                     struct text *certificate)
{
    if (search->sign * bound <= search->sign * search->bound) {
        if (certificate != NULL)
            text_free(certificate);
        return;
    }
    search->bound = bound;
    if (!task_prove(search->task, proof, bound, certificate))
        search->starved = search->over = true;
    search_check(search);
}

void search_starve(struct search *search)
{
    search->over = true;
    search->starved |= !task_is_late(search->task);
}

void *search_array(struct search *search, size_t count, size_t size)
{
    void *array = arena_array(&search->task->arena, count, size);
    if (array == NULL)
        search->starved = search->over = true;
    return array;
}

bool search_pieces(struct search *search, enum order order, struct pieces *pieces)
{
    /* The best packing so far must not count as a start to build on. */
    struct task *task = search->task;
    const size_t count = task->packing.count;
    task->packing.count = 0;
    if (!pieces_of(task, order, pieces) || !pieces_required_first(task, *pieces))
        search_starve(search);
    task->packing.count = count;
    return !search->over;
}

void draft_shelf(struct search *search, struct pieces shelf, int64_t x, int64_t y)
{
    for (size_t i = 0; i < shelf.count; x += shelf.at[i++].w)
        draft_place(search, shelf.at[i].item, shelf.at[i].turned, 0, x, y);
}

void draft_region(struct search *search, struct region region)
{
    if (!structure_add(&search->sketch, region))
        search->starved = search->over = true;
}

void draft_clear(struct search *search)
{
    search->draft.count = 0;
    search->sketch.count = 0;
}

int64_t packing_height(const struct instance *instance, const struct packing *packing)
{
    int64_t height = 0;
    for (size_t i = 0; i < packing->count; i++)
        height = max64(height,
                       packing->placements[i].y + placed_height(instance, &packing->placements[i]));
    return height;
}
