/* A claim on a core is a name in Linux's abstract namespace of sockets. Only one process can hold
 * it, and it goes when that process does. The socket never listens or connects. */
#include "solver/jobs/process/cores.h"

#include <errno.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

/* Where no claim can be made, the core counts as free, and the claim is -1. */
static bool claim_core(size_t core, int *claim)
{
    struct sockaddr_un name = {.sun_family = AF_UNIX};
    (void)snprintf(name.sun_path + 1, sizeof name.sun_path - 1, "packdb-core-%zu", core);
    *claim = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (*claim < 0 || bind(*claim, (const struct sockaddr *)&name, sizeof name) == 0 ||
        errno != EADDRINUSE)
        return true;
    (void)close(*claim);
    return false;
}

bool cores_take(struct cores *cores, size_t wanted)
{
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        return false;
    for (size_t core = 0; core < CPU_SETSIZE && cores->count < wanted; core++) {
        if (CPU_ISSET(core, &allowed) && claim_core(core, &cores->claims[cores->count])) {
            CPU_SET(core, &cores->set);
            cores->count++;
        }
    }
    if (cores->count < wanted)
        cores_release(cores);
    return cores->count == wanted;
}

void cores_release(struct cores *cores)
{
    while (cores->count > 0)
        if (cores->claims[--cores->count] >= 0)
            (void)close(cores->claims[cores->count]);
    CPU_ZERO(&cores->set);
}
