/* All the processes that descend from one, or are in the session that it leads. */
#ifndef SOLVER_JOBS_PROCESS_PROCESS_TREE_H
#define SOLVER_JOBS_PROCESS_PROCESS_TREE_H

#include <stdint.h>
#include <sys/types.h>

/* Without the head. */
struct process_tree {
    size_t living;
    double cpu_s;        /* with that of the children that they have waited for */
    int64_t resident_kb; /* a page counts for each process that has it */
};

/* Measures them, and sends each the signal unless that is 0. */
struct process_tree process_tree_visit(pid_t head, int signal_number);

/* Their resident memory, with each page counted once. This takes about 10 ms for each GB. */
int64_t process_tree_distinct_kb(pid_t head);

/* Kills until none is left. */
void process_tree_end(pid_t head);

#endif
