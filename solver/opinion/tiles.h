/* From the items of a geometric instance to the tiles of a puzzle, and back. */
#ifndef SOLVER_OPINION_TILES_H
#define SOLVER_OPINION_TILES_H

#include "solver/opinion/puzzle.h"
#include "solver/opinion/question.h"

/* Every copy that could be of use in the question's box: the required ones, then the others, each
 * by falling area. A strip's box is as high as the value, or as all its items on top of each other.
 */
struct supply {
    struct puzzle puzzle;
    size_t required;
};

/* ANSWER_NO if the required copies plainly have no room, ANSWER_UNDECIDED if there are more than
 * `most` tiles or memory runs out, and otherwise ANSWER_YES. */
enum answer tiles_supply(struct question *question, size_t most, struct supply *supply);

/* Adds a solved puzzle to the question's packing, which has room for it. */
void tiles_place(struct question *question, const struct puzzle *puzzle, const struct spot *spots,
                 uint32_t bin);

/* Solves a puzzle in the one box, and makes that the question's packing. */
enum answer tiles_pack(struct question *question, const struct puzzle *puzzle);

#endif
