/* Puts each claim that rests on one search before the second opinion, and stores the verdicts. */
#ifndef CLI_SECOND_OPINIONS_H
#define CLI_SECOND_OPINIONS_H

#include "core/text.h"
#include "db/db.h"

struct verdicts {
    size_t confirmed, refuted, undecided;
    struct phrase first_refuted;
};

/* Gives each claim so many seconds of CPU time, and says which stay undecided and why. Each verdict
 * is committed at once, so an interrupted call loses only one claim's work. */
bool seek_second_opinions(struct db *db, double seconds, struct verdicts *verdicts,
                          struct error *error);

#endif
