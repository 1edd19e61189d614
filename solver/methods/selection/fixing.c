#include "solver/methods/selection/fixing.h"

bool fixing_init(struct fixing *fixing, const struct matrix *matrix, struct arena *arena)
{
    *fixing = (struct fixing){
        .matrix = matrix,
        .fate = arena_array(arena, (size_t)matrix->columns, sizeof *fixing->fate),
        .room = arena_array(arena, (size_t)matrix->rows, sizeof *fixing->room),
        .trail = arena_array(arena, (size_t)matrix->columns, sizeof *fixing->trail),
    };
    if (fixing->fate == NULL || fixing->room == NULL || fixing->trail == NULL)
        return false;
    for (int row = 0; row < matrix->rows; row++)
        fixing->room[row] = (int64_t)matrix->row_upper[row];
    return matrix_rows_of(matrix, arena, &fixing->rows);
}

static void note(struct fixing *fixing, size_t candidate, enum fate fate)
{
    fixing->fate[candidate] = (uint8_t)fate;
    fixing->trail[fixing->count++] = (uint32_t)candidate;
}

void fixing_set(struct fixing *fixing, size_t candidate, enum fate fate)
{
    const struct matrix *matrix = fixing->matrix;
    const struct matrix_rows *rows = &fixing->rows;
    note(fixing, candidate, fate);
    for (int at = matrix->starts[candidate]; fate == FATE_IN && at < matrix->starts[candidate + 1];
         at++) {
        const int row = matrix->row_of[at];
        fixing->room[row] -= (int64_t)matrix->entries[at];
        for (int other = rows->starts[row]; other < rows->starts[row + 1]; other++)
            if (fixing->fate[rows->column_of[other]] == FATE_OPEN &&
                (int64_t)rows->entries[other] > fixing->room[row])
                note(fixing, (size_t)rows->column_of[other], FATE_OUT);
    }
}

void fixing_undo(struct fixing *fixing, size_t count)
{
    const struct matrix *matrix = fixing->matrix;
    while (fixing->count > count) {
        const uint32_t candidate = fixing->trail[--fixing->count];
        for (int at = matrix->starts[candidate];
             fixing->fate[candidate] == FATE_IN && at < matrix->starts[candidate + 1]; at++)
            fixing->room[matrix->row_of[at]] += (int64_t)matrix->entries[at];
        fixing->fate[candidate] = FATE_OPEN;
    }
}
