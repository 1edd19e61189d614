#include "solver/methods/selection/covers.h"

#include "core/sort.h"

#include <math.h>

enum {
    MOST_MEMBERS = 256, /* of an edge that gets covers */
    MOST_VALUE = 2048,  /* of all the coefficients together */
    WHOLE = 1 << 20,    /* a share of 1 */
    ORDERS = 2,
};

enum role {
    ROLE_OUTSIDE,
    ROLE_HELD, /* in the cover with a whole share, so taken as chosen until it is lifted */
    ROLE_LIFTED,
};

struct cover {
    struct member {
        int column;
        int64_t demand, share, coefficient;
        enum role role;
    } members[MOST_MEMBERS];
    size_t count;
    struct keyed order[2 * MOST_MEMBERS];
    int64_t room, limit;
    int64_t least[MOST_VALUE + 1]; /* by value of the left side: the least demand that reaches it */
    int64_t value;                 /* of all the coefficients so far */
};

static int64_t most_within(const struct cover *cover, int64_t room)
{
    int64_t value = cover->value;
    while (cover->least[value] > room)
        value--;
    return value;
}

static void set_coefficient(struct cover *cover, struct member *member, int64_t coefficient)
{
    member->role = ROLE_LIFTED;
    member->coefficient = coefficient = min64(max64(coefficient, 0), MOST_VALUE - cover->value);
    for (int64_t value = cover->value + coefficient; value > 0 && coefficient > 0; value--) {
        const int64_t with = cover->least[max64(value - coefficient, 0)] + member->demand;
        cover->least[value] = value > cover->value ? with : min64(cover->least[value], with);
    }
    cover->value += coefficient;
}

/* A minimal set that overfills the room, from the front of the order. False if there is none. */
static bool choose_cover(struct cover *cover)
{
    int64_t excess = -cover->room;
    size_t taken = 0;
    while (taken < cover->count && excess <= 0)
        excess += cover->members[cover->order[taken++].index].demand;
    cover->limit = -1;
    while (excess > 0 && taken-- > 0) {
        struct member *member = &cover->members[cover->order[taken].index];
        if (member->demand < excess) {
            excess -= member->demand;
        } else if (member->share == WHOLE) {
            member->role = ROLE_HELD;
            cover->room -= member->demand;
        } else {
            set_coefficient(cover, member, 1);
            cover->limit++;
        }
    }
    return cover->limit >= 0 && cover->room >= 0;
}

static void lift_up(struct cover *cover, int64_t least_share)
{
    for (size_t i = 0; i < cover->count; i++) {
        struct member *member = &cover->members[cover->order[i].index];
        if (member->role == ROLE_OUTSIDE && member->share >= least_share &&
            member->demand <= cover->room)
            set_coefficient(cover, member,
                            cover->limit - most_within(cover, cover->room - member->demand));
    }
}

static void lift_down(struct cover *cover)
{
    for (size_t i = cover->count; i-- > 0;) {
        struct member *member = &cover->members[cover->order[i].index];
        if (member->role != ROLE_HELD)
            continue;
        cover->room += member->demand;
        set_coefficient(cover, member, most_within(cover, cover->room) - cover->limit);
        cover->limit += member->coefficient;
    }
}

/* Returns whether the shares break the inequality by enough to matter. */
static bool find_cover(struct cover *cover, int64_t capacity, int order)
{
    for (size_t i = 0; i < cover->count; i++) {
        struct member *member = &cover->members[i];
        member->role = ROLE_OUTSIDE;
        member->coefficient = 0;
        const int64_t lack = WHOLE - member->share;
        const int64_t key =
            order == 0 ? (lack << 32) - member->demand : (lack << 32) / member->demand;
        cover->order[i] =
            (struct keyed){member->share > 0 ? key : INT64_MAX / 2 - member->demand, i};
    }
    sort_keyed(cover->order, cover->order + cover->count, cover->count);
    cover->room = capacity;
    cover->value = 0;
    if (!choose_cover(cover))
        return false;
    lift_up(cover, 1);
    lift_down(cover);
    lift_up(cover, 0);
    cover->limit = most_within(cover, capacity);
    int64_t side = 0;
    for (size_t i = 0; i < cover->count; i++)
        side += cover->members[i].coefficient * cover->members[i].share;
    return side > cover->limit * WHOLE + WHOLE / 50;
}

/* The new matrix is written by rows, as the columns of its transpose. */
struct writing {
    struct matrix transpose;
    double *limits;
};

static void put_entry(struct matrix *transpose, int column, double entry)
{
    const int at = transpose->starts[transpose->columns + 1]++;
    transpose->row_of[at] = column;
    transpose->entries[at] = entry;
}

static void end_row(struct writing *writing, double limit)
{
    struct matrix *transpose = &writing->transpose;
    writing->limits[transpose->columns++] = limit;
    transpose->starts[transpose->columns + 1] = transpose->starts[transpose->columns];
}

static void cover_edge(const struct node_program *program, int edge, struct cover *cover,
                       struct writing *writing)
{
    const struct matrix_rows *rows = &program->fixing->rows;
    if (rows->starts[edge + 1] - rows->starts[edge] > MOST_MEMBERS)
        return;
    cover->count = 0;
    for (int at = rows->starts[edge]; at < rows->starts[edge + 1]; at++)
        cover->members[cover->count++] = (struct member){
            .column = rows->column_of[at],
            .demand = (int64_t)rows->entries[at],
            .share = (int64_t)(fmin(fmax(program->share[rows->column_of[at]], 0), 1) * WHOLE + 0.5),
        };
    for (int order = 0; order < ORDERS; order++) {
        if (!find_cover(cover, program->candidates->capacity[edge], order))
            continue;
        for (const struct member *at = cover->members; at < cover->members + cover->count; at++)
            if (at->coefficient > 0)
                put_entry(&writing->transpose, at->column, (double)at->coefficient);
        end_row(writing, (double)cover->limit);
        return;
    }
}

static int write_rows(const struct node_program *program, int lasting, struct cover *cover,
                      struct writing *writing)
{
    const struct matrix *matrix = program->fixing->matrix;
    const struct matrix_rows *rows = &program->fixing->rows;
    for (int row = 0; row < matrix->rows; row++) {
        if (row >= lasting && program->prices[row] == 0)
            continue;
        for (int at = rows->starts[row]; at < rows->starts[row + 1]; at++)
            put_entry(&writing->transpose, rows->column_of[at], rows->entries[at]);
        end_row(writing, matrix->row_upper[row]);
    }
    const int kept = writing->transpose.columns;
    for (int edge = 0; edge < (int)program->candidates->edges; edge++)
        cover_edge(program, edge, cover, writing);
    return writing->transpose.columns - kept;
}

int add_covers(const struct node_program *program, int lasting, struct matrix *tighter)
{
    const struct matrix *matrix = program->fixing->matrix;
    struct arena *arena = program->candidates->arena;
    struct arena scratch = {0};
    /* Each edge gets at most one inequality, with no more entries than it has. */
    const size_t rows = 2 * (size_t)matrix->rows;
    const size_t size = 2 * (size_t)matrix->starts[matrix->columns];
    struct writing writing = {
        {.rows = matrix->columns,
         .starts = arena_array(&scratch, rows + 2, sizeof(int)),
         .row_of = arena_array(&scratch, size, sizeof(int)),
         .entries = arena_array(&scratch, size, sizeof(double))},
        arena_array(arena, rows, sizeof(double)),
    };
    struct cover *cover = arena_array(&scratch, 1, sizeof *cover);
    int added = -1;
    if (writing.transpose.starts != NULL && writing.transpose.row_of != NULL &&
        writing.transpose.entries != NULL && writing.limits != NULL && cover != NULL)
        added = write_rows(program, lasting, cover, &writing);
    struct matrix_rows columns;
    if (added >= 0 && matrix_rows_of(&writing.transpose, arena, &columns))
        *tighter = (struct matrix){
            .columns = matrix->columns,
            .rows = writing.transpose.columns,
            .limits = matrix->limits,
            .starts = columns.starts,
            .row_of = columns.column_of,
            .entries = columns.entries,
            .cost = matrix->cost,
            .upper = matrix->upper,
            .row_upper = writing.limits,
        };
    else
        added = -1;
    arena_free(&scratch);
    return added;
}
