/* usage: cbc_peer FILE SECONDS
 * Prints the profit that Cbc alone reaches on an instance of mwisr or ufp, in scaled units. */
#include "importers/formats.h"
#include "importers/input/bytes.h"
#include "solver/methods/selection/integer_program.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments)
{
    if (count != 3)
        return 2;
    struct source source = {.path = arguments[1], .file_name = arguments[1]};
    struct batch batch = {0};
    struct arena arena = {0};
    struct lists conflicts = {0};
    struct error error;
    struct candidates candidates;
    struct matrix matrix;
    struct choice choice;
    if (!bytes_read(source.path, &source.content, &error) ||
        !formats_read(&source, &(struct import_options){0}, &batch, &(bool){false}, &error) ||
        !candidates_init(&candidates, &batch.at->instance, &arena) ||
        !choice_init(&choice, &candidates) ||
        (candidates.problem == PROBLEM_MWISR &&
         list_conflicts(&candidates, NULL, &conflicts) != BUILT) ||
        integer_program_build(&matrix, &candidates, &conflicts, NULL) != BUILT)
        return 1;
    (void)integer_program_propose(
        &matrix, (struct attempt){0, INT32_MAX, strtod(arguments[2], NULL)}, &choice);
    return printf("%" PRId64 "\n", choice.value) < 0;
}
