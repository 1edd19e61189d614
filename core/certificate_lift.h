/* The steps of lifting in a certificate of scales. Each changes sizes so that any items which fit
 * side by side along an axis still do, and so that no item gains or loses a way to lie. Items that
 * could be packed then still can (Fekete and Schepers), so a bound on the result holds. */
#ifndef CORE_CERTIFICATE_LIFT_H
#define CORE_CERTIFICATE_LIFT_H

#include "core/certificate_check.h"

/* Takes the steps that come next, if any. Changed items lie in the check's memory. */
struct instance lift_as_told(struct check *check);

#endif
