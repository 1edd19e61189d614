/* A strip packing as low as the value is a single puzzle. */
#include "solver/opinion/tiles.h"

enum answer ask_strip(struct question *question)
{
    struct supply supply;
    const enum answer answer = tiles_supply(question, MOST_TILES, &supply);
    if (answer != ANSWER_YES)
        return answer;
    /* A packing within a lower box is an answer too, but the lack of one is not. */
    const bool is_lowered = supply.puzzle.side[1] > MAX_LENGTH;
    supply.puzzle.side[1] = min64(supply.puzzle.side[1], MAX_LENGTH);
    const enum answer packed = tiles_pack(question, &supply.puzzle);
    if (packed == ANSWER_NO && is_lowered)
        return inquiry_exceed(question->inquiry, MAX_LENGTH, "units of height");
    return packed;
}
