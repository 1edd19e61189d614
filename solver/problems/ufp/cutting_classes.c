/* The thesis takes points in the plane, and sides that never coincide. Here a rectangle is a set of
 * cells, each one edge wide and one unit high, and a point is a cell: a corner is the cell just
 * inside it. The lemmas then hold whatever coincides. A rectangle that overlaps one of M and has
 * none of its corners either lies within its span, or is lower and crosses a side towards its own
 * bottleneck. Any one such member of M may decide its class. */
#include "solver/problems/ufp/cutting_classes.h"

struct classing {
    struct candidates rectangles; /* with x and w in edges */
    struct slack capacity;
    int64_t edges;
    struct box_tree maximal, unclassed;
    enum cutting_class *classes;
    uint32_t *found;
    uint8_t *was_stepped_on; /* by edge: a bit for the walks in each direction */
};

static struct extent extent_at(const struct classing *classing, size_t rectangle)
{
    const struct candidate *candidate = &classing->rectangles.at[rectangle];
    return extent_of(candidate, candidate->y);
}

/* The cells of one row from one edge to another, both included. */
static struct extent cells(int64_t from, int64_t to, int64_t row)
{
    return (struct extent){(int32_t)min64(from, to), (int32_t)max64(from, to) + 1, (int32_t)row,
                           (int32_t)row + 1};
}

static int64_t least_capacity(const struct classing *classing, int32_t first, int32_t end)
{
    return slack_at(&classing->capacity,
                    slack_tightest(&classing->capacity, (size_t)first, (size_t)end));
}

static void add_point(struct classing *classing, int64_t edge, int64_t row)
{
    const size_t count = box_tree_list(&classing->unclassed, cells(edge, edge, row),
                                       classing->found, classing->rectangles.count);
    for (size_t i = 0; i < count; i++) {
        classing->classes[classing->found[i]] = HOLDS_A_POINT;
        box_tree_drop(&classing->unclassed, classing->found[i]);
    }
}

/* A point of Q_T: the top of the first member of M below a bottom corner. */
static void project_down(struct classing *classing, int32_t edge, int32_t bottom)
{
    const int32_t top =
        box_tree_top(&classing->maximal, (struct extent){edge, edge + 1, 0, bottom});
    if (top > 0)
        add_point(classing, edge, top - 1);
}

static bool is_clear(struct classing *classing, struct extent row)
{
    return row.left >= 0 && row.right <= classing->edges &&
           least_capacity(classing, row.left, row.right) >= row.top &&
           box_tree_list(&classing->maximal, row, classing->found, 1) == 0;
}

/* The first edge from this one on where the row is in M, above the capacity or off the path. */
static int64_t first_obstacle(struct classing *classing, int64_t edge, int64_t row, int direction)
{
    int64_t stride = 1;
    for (; is_clear(classing, cells(edge, edge + direction * (stride - 1), row)); stride *= 2)
        edge += direction * stride;
    while ((stride /= 2) > 0)
        if (is_clear(classing, cells(edge, edge + direction * (stride - 1), row)))
            edge += direction * stride;
    return edge;
}

/* The map f, for a point of Q_L or Q_R: walks along a row, stepping down wherever the capacity
 * does, to the first cell of M. Two walks that step down at one edge are the same from there on. */
static void walk(struct classing *classing, int64_t edge, int64_t row, int direction)
{
    const uint8_t bit = direction > 0 ? 1 : 2;
    while (row >= 0) {
        edge = first_obstacle(classing, edge, row, direction);
        if (edge < 0 || edge >= classing->edges)
            return;
        const int64_t capacity = slack_at(&classing->capacity, (size_t)edge);
        if (capacity > row) {
            add_point(classing, edge, row);
            return;
        }
        if ((classing->was_stepped_on[edge] & bit) != 0)
            return;
        classing->was_stepped_on[edge] |= bit;
        row = capacity - 1;
    }
}

static void add_points_of(struct classing *classing, struct extent member)
{
    for (int side = 0; side < 2; side++) {
        const int32_t edge = side == 0 ? member.left : member.right - 1;
        const int direction = side == 0 ? -1 : 1;
        add_point(classing, edge, member.top - 1);
        add_point(classing, edge, member.bottom);
        project_down(classing, edge, member.bottom);
        walk(classing, edge + direction, member.top - 1, direction);
    }
}

/* For a rectangle in no bag of M. As M is maximal, it overlaps a member. */
static enum cutting_class side_cut(struct classing *classing, struct extent own)
{
    (void)box_tree_list(&classing->maximal, own, classing->found, 1);
    const struct extent member = extent_at(classing, classing->found[0]);
    if (own.top >= member.top)
        return CUTS_TOP;
    return own.left < member.left && least_capacity(classing, own.left, member.left) == own.top
               ? CUTS_LEFT
               : CUTS_RIGHT;
}

static bool classing_init(struct classing *classing, const struct candidates *tasks,
                          const struct candidates *rectangles)
{
    struct arena *arena = tasks->arena;
    struct candidate *copies = arena_array(arena, rectangles->count, sizeof *copies);
    classing->found = arena_array(arena, rectangles->count, sizeof *classing->found);
    classing->was_stepped_on = arena_array(arena, tasks->edges, sizeof *classing->was_stepped_on);
    if (copies == NULL || classing->found == NULL || classing->was_stepped_on == NULL)
        return false;
    for (size_t i = 0; i < rectangles->count; i++) {
        copies[i] = rectangles->at[i];
        copies[i].x = copies[i].first;
        copies[i].w = copies[i].end - copies[i].first;
    }
    classing->rectangles = *rectangles;
    classing->rectangles.at = copies;
    classing->edges = (int64_t)tasks->edges;
    return slack_init(&classing->capacity, tasks->capacity, tasks->edges, arena) &&
           box_tree_init(&classing->maximal, &classing->rectangles) &&
           box_tree_init(&classing->unclassed, &classing->rectangles);
}

enum outcome class_rectangles(struct task *task, const struct candidates *tasks,
                              const struct choice *maximal, enum cutting_class *classes)
{
    const struct candidates *rectangles = maximal->candidates;
    struct classing classing = {.classes = classes};
    if (!classing_init(&classing, tasks, rectangles))
        return OUTCOME_NO_MEMORY;
    for (size_t i = 0; i < rectangles->count; i++)
        if (choice_has(maximal, i))
            box_tree_put(&classing.maximal, i, extent_at(&classing, i));
    for (size_t i = 0; i < rectangles->count; i++) {
        if (i % 1000 == 0 && !task_step(task))
            return OUTCOME_STOPPED;
        classes[i] = IN_A_BAG_OF_M;
        if (maximal->holder[rectangles->at[i].bag] != 0)
            continue;
        classes[i] = side_cut(&classing, extent_at(&classing, i));
        box_tree_put(&classing.unclassed, i, extent_at(&classing, i));
    }
    for (size_t i = 0; i < rectangles->count; i++) {
        if (i % 1000 == 0 && !task_step(task))
            return OUTCOME_STOPPED;
        if (choice_has(maximal, i))
            add_points_of(&classing, extent_at(&classing, i));
    }
    return OUTCOME_PACKED;
}
