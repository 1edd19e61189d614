/* What the unit tests share: cmocka, and instances made in a line or from a seed. */
#ifndef TESTS_UNIT_SUPPORT_H
#define TESTS_UNIT_SUPPORT_H

#include "core/random.h"
#include "solver/jobs/solve.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Fails the test with the error's own words. */
void expect_ok(bool ok, const struct error *error);
void expect_words(const char *text, const char *words);

/* An instance without items yet. The height is dropped for a strip. */
struct instance new_instance(enum problem problem, struct variant variant, int64_t width,
                             int64_t height);

/* The profit is the area, where the problem has profits. */
struct item *add_item(struct instance *instance, int64_t w, int64_t h, uint32_t copies);
void canonicalise(struct instance *instance);

/* The four variants, by number. */
struct variant variant_numbered(size_t number);

/* A canonical instance of about `count` rectangles in a container with sides up to `side`. A
 * knapsack has mixed profits, and now and then required copies or an item that cannot fit. */
struct instance random_instance(struct random *random, enum problem problem, struct variant variant,
                                size_t count, int64_t side);

/* Solves with one setting, such as "maxrects:order=area", and fails the test if the verifier finds
 * a fault. The caller frees the packing. */
struct run solved(const struct instance *instance, const char *setting, int64_t seed,
                  int64_t steps);

/* The value of that run, which must have a packing. */
int64_t value_by(const struct instance *instance, const char *setting);

/* A new folder, and a path in it, both removed when the test program ends. */
struct phrase scratch_path(const char *name);

#endif
