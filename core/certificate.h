/* The checker of bounds. A certificate is one line of words and whole numbers (docs/bounds.md has
 * the format), from which the checker works a bound out in integers. It shares no code with
 * solver/, and whatever the text says, a bound that comes of it is true of the instance.
 *
 * These fail with ERROR_INPUT if they refuse the certificate, and with ERROR_SYSTEM if memory runs
 * out before a verdict. The work on any one certificate is limited to about a second, beyond that
 * of reading it and the instance. */
#ifndef CORE_CERTIFICATE_H
#define CORE_CERTIFICATE_H

#include "core/instance.h"

enum {
    MAX_CERTIFICATE_BYTES = 64 << 20
};

/* Works out the bound that the certificate proves, in scaled units. */
bool certificate_bound(const struct instance *instance, const char *certificate, int64_t *bound,
                       struct error *error);

/* Whether the certificate proves a bound at least as strong as `value`. */
bool certificate_check(const struct instance *instance, const char *certificate, int64_t value,
                       struct error *error);

/* Whether the required items cannot be packed for a reason that needs no certificate: one of them
 * fits in no way, or a knapsack lacks the room for the copies of one or the area for all. */
bool is_plainly_infeasible(const struct instance *instance);

#endif
