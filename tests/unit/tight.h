/* Small instances with almost no room to spare, on which a wrong pruning rule changes the result.
 */
#ifndef TESTS_UNIT_TIGHT_H
#define TESTS_UNIT_TIGHT_H

#include "tests/unit/support.h"

struct tight {
    struct instance instance;
    int64_t planted; /* the value of a packing that it is known to have; -1 for none */
};

/* The instance of that number, with 5 to 12 rectangles but for one ufp of 36. Every 25 numbers in a
 * row have each problem in each variant. The caller frees it. */
struct tight tight_instance(uint64_t number);

/* One boxful of eight items with overhangs and at most 1% to spare, so that it has hardly another
 * packing. A search that misses a way to place an item fails to find it. It is not yet canonical.
 */
struct tight overhung_instance(struct random *random, enum problem problem);

/* One for brute force, with items of about half the box, which make a set hard to decide. */
struct instance awkward_instance(struct random *random, enum problem problem,
                                 struct variant variant);

bool chance(struct random *random, size_t one_in);

#endif
