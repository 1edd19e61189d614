/* One check in progress: reading the certificate, counting the work, and arithmetic that cannot
 * overflow unnoticed. The first fault refuses the certificate. From then on every read gives its
 * least value, so a caller need only ask before it loops or indexes. */
#ifndef CORE_CERTIFICATE_CHECK_H
#define CORE_CERTIFICATE_CHECK_H

#include "core/instance.h"
#include "core/memory.h"

struct check {
    const struct instance *instance;
    const char *text, *at;
    int64_t effort_left;
    struct arena arena;
    struct error *error;
    bool has_failed;
};

struct check check_begin(const struct instance *instance, const char *text, struct error *error);

/* Frees the check's memory. Returns whether all the text was read without a fault. */
bool check_end(struct check *check);

void check_refuse(struct check *check, const char *reason);

/* Passes the next word if it is that one. */
bool check_take(struct check *check, const char *word);

/* Passes the next word, which must be that one. */
void check_expect(struct check *check, const char *word);

bool check_has_number(const struct check *check);

/* The next word, which must be a number in that range. */
int64_t check_number(struct check *check, int64_t least, int64_t most);

/* The next word, which must be a number from 0 to 10^36. */
int128 check_long_number(struct check *check);

/* Whether the check goes on and can afford so many more cells of a table. */
bool check_afford(struct check *check, int128 cells);

/* Zeroed room until the check ends; NULL if it has failed, now or before. */
void *check_array(struct check *check, size_t count, size_t size);

static inline int128 check_sum(struct check *check, int128 a, int128 b)
{
    int128 sum = 0;
    if (!__builtin_add_overflow(a, b, &sum))
        return sum;
    check_refuse(check, "a sum overflows");
    return 0;
}

/* `b` is not negative. The product is below 2^126 in size, so the difference of two is safe. */
static inline int128 check_product(struct check *check, int128 a, int128 b)
{
    __extension__ typedef unsigned __int128 magnitude;
    magnitude product = 0;
    if (!__builtin_mul_overflow(a < 0 ? -(magnitude)a : (magnitude)a, (magnitude)b, &product) &&
        product >> 126 == 0)
        return a < 0 ? -(int128)product : (int128)product;
    check_refuse(check, "a product overflows");
    return 0;
}

#endif
