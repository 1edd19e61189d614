/* Tells the user of runs that crashed or were invalid. */
#ifndef CLI_FAULTS_H
#define CLI_FAULTS_H

#include "core/run.h"

/* Says what became of the job. For the first few kinds of fault it shows the end of the solver's
 * output too. */
void say_fault(const struct run *run);

/* Once the work has ended: says what to do about the faults of outside solvers, if there were any.
 */
void say_way_out(void);

#endif
