#include "db/patience.h"

#include <time.h>
#include <unistd.h>

static const double TELL_AFTER_S = 1;
static const double BREAK_S = 1; /* without a try, which ends a spell */

static void (*teller)(const char *path);

void patience_tell(void (*tell)(const char *path))
{
    teller = tell;
}

int patience_wait(void *patience, int tries)
{
    struct patience *own = patience;
    struct timespec clock = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &clock);
    const double now = (double)clock.tv_sec + (double)clock.tv_nsec / 1e9;
    if (tries == 0)
        own->try_began_at = now;
    if (tries == 0 && now - own->woke_at > BREAK_S) {
        own->spell_began_at = now;
        own->has_told = false;
    }
    own->woke_at = now;
    if (!own->has_told && teller != NULL && now - own->spell_began_at >= TELL_AFTER_S) {
        own->has_told = true;
        teller(own->path);
    }
    if (1000 * (now - own->try_began_at) >= own->limit_ms)
        return 0;
    (void)usleep(tries < 5 ? 1000U << tries : 25000);
    return 1;
}
