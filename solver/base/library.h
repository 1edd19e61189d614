/* Calls into a library that may crash, as Clp and Cbc do on some inputs. */
#ifndef SOLVER_BASE_LIBRARY_H
#define SOLVER_BASE_LIBRARY_H

#include <stdbool.h>

/* Returns false if the call aborted or faulted. Whatever it worked on must then be left alone, not
 * even freed. An abort for lack of memory is not caught. */
bool library_call(const char *library, void (*call)(void *context), void *context);

struct library_crash {
    const char *library; /* NULL if there has been none */
    int signal;
};

/* The last crash since library_forget_crash. */
struct library_crash library_crash(void);
void library_forget_crash(void);

static inline bool library_has_crashed(void)
{
    return library_crash().signal != 0;
}

#endif
