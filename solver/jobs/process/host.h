/* What Linux tells of this machine and its processes. */
#ifndef SOLVER_JOBS_PROCESS_HOST_H
#define SOLVER_JOBS_PROCESS_HOST_H

#include "core/text.h"

#include <sys/types.h>
#include <time.h>

double seconds_on(clockid_t clock);

struct phrase host_name(void);
struct phrase host_cpu(void);

/* How many processors this process may use. */
size_t host_processors(void);

/* A figure of this process in kB, such as "VmHWM"; -1 if it cannot be read. */
int64_t process_kb(const char *field);

/* A process's proportional set size; 0 if it has ended, and -1 if Linux does not tell. */
int64_t process_share_kb(pid_t pid);

/* Restarts "VmHWM" from the present size. Where Linux does not allow that, it keeps its value. */
void process_reset_peak(void);

/* A name for this process that no other has had or will have. */
struct phrase process_identity(void);

/* Whether that process has surely ended. False where this process cannot tell, as for one in
 * another container. */
bool process_has_ended(const char *identity);

#endif
