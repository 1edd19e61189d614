/* The loss still to come for a partial solution, judged by the room that it leaves on the open
 * edges. It grows with the square of that room's distance from what the guide's solution leaves,
 * and the more steeply the less demand there is still to choose from. */
#ifndef SOLVER_PROBLEMS_UFP_FORECAST_H
#define SOLVER_PROBLEMS_UFP_FORECAST_H

#include "solver/problems/ufp/stages.h"

enum {
    LANES = 8 /* rows are padded to these, and summed in one order on every processor */
};

struct forecast {
    const struct stages *stages;
    double stiffness;
    struct outlook {
        double room;         /* what the guide's solution leaves after the stages so far */
        double demand, rate; /* of the tasks to come, and of a mean one so that there is some */
    } * edges;

    /* For the stage in hand, from its first open edge; the last two for each option in turn. */
    size_t span;
    float *weights, *targets;
    int32_t *demands;
};

static inline size_t padded(size_t count)
{
    return (count + LANES - 1) / LANES * LANES;
}

/* In the candidates' arena. Returns false if memory runs out. */
bool forecast_init(struct forecast *forecast, const struct stages *stages);

/* Goes back to before the first stage. A stiffness of about 1 is right. */
void forecast_restart(struct forecast *forecast, double stiffness);

/* The stages must come in order. */
void forecast_enter(struct forecast *forecast, const struct stage *stage);

/* After that option, for the room before it. Negative if the option does not fit. */
float forecast_loss(const struct forecast *forecast, const int32_t *room, size_t option);

#endif
