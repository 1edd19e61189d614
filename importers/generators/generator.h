/* What a generator is to the rest of packdb. It uses integers only, so a seed gives the same
 * instance on any machine. */
#ifndef IMPORTERS_GENERATORS_GENERATOR_H
#define IMPORTERS_GENERATORS_GENERATOR_H

#include "core/packing.h"
#include "core/random.h"

/* The instance comes with its problem, its variant, room for the items, and any sides that the user
 * asked for. The generator completes the container and adds exactly `count` items. */
struct builder {
    struct instance *instance;
    size_t count;
    int subtype; /* for a function that serves several generators: which of them */
    struct random random;
    struct packing planted;
    bool planted_is_optimal;
};

void builder_add(struct builder *builder, int64_t w, int64_t h);

/* Adds an item together with its place in a packing that the generator knows. */
void builder_plant(struct builder *builder, int64_t w, int64_t h, uint32_t bin, int64_t x,
                   int64_t y);

struct part {
    int64_t x, y, w, h;
};

/* Plants `count` items that fill a part of the first sheet, by edge-to-edge cuts. */
void cut_part(struct builder *builder, struct part part, int64_t count);

struct generator {
    const char *name;
    const char *summary;
    enum problem usual_problem;
    bool only_that_problem;
    bool takes_sides;
    int subtype;
    bool (*make)(struct builder *builder, struct error *error);
};

bool make_perfect(struct builder *builder, struct error *error);
bool make_class(struct builder *builder, struct error *error);
bool make_nfdh_worst(struct builder *builder, struct error *error);
bool make_ffdh_worst(struct builder *builder, struct error *error);
bool make_labels(struct builder *builder, struct error *error);
bool make_tasks(struct builder *builder, struct error *error);
bool make_stress(struct builder *builder, struct error *error);

/* The subtypes of make_perfect. */
enum {
    PERFECT_ANY,
    PERFECT_GUILLOTINE,
};

/* Those of make_stress. */
enum {
    STRESS_RING,
    STRESS_STAIRCASE,
    STRESS_SKEWED,
    STRESS_TALL_MIX,
    STRESS_PINWHEEL_RING,
    STRESS_PURE_L,
    STRESS_DOUBLING,
    STRESS_MASSIVE,
};

/* Those of make_tasks. */
enum {
    TASKS_RANDOM,
    TASKS_STAIRCASE,
    TASKS_WINDOWS,
};

#endif
