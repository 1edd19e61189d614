/* An instance of mwisr, ufp or sap as a file states it: the counterpart of a draft. */
#ifndef IMPORTERS_DRAFT_SELECTION_DRAFT_H
#define IMPORTERS_DRAFT_SELECTION_DRAFT_H

#include "importers/draft/draft.h"

/* What a column, or a key of a JSON item, can mean in these problems. The numbers come first. */
enum attribute {
    ATTRIBUTE_X, /* or the start */
    ATTRIBUTE_Y,
    ATTRIBUTE_W,
    ATTRIBUTE_H, /* or the demand */
    ATTRIBUTE_END,
    ATTRIBUTE_DURATION, /* within the window from the start to the end */
    ATTRIBUTE_CAPACITY,
    ATTRIBUTE_PROFIT,
    ATTRIBUTE_COPIES,
    ATTRIBUTE_COUNT,
    /* What else a column or a key can be. */
    ATTRIBUTE_BAG = ATTRIBUTE_COUNT,
    ATTRIBUTE_LABEL,
    ATTRIBUTE_PROBLEM,
    ATTRIBUTE_REMARK,
    ATTRIBUTE_FOREIGN, /* a constraint that cannot be expressed */
    ATTRIBUTE_UNKNOWN,
};

enum attribute attribute_headed(const char *text);

/* An item, or a step of the profile if it has a capacity and no demand. */
struct selection_row {
    size_t line;
    const char *label, *bag; /* NULL or empty for none */
    struct decimal number[ATTRIBUTE_COUNT];
    bool given[ATTRIBUTE_COUNT];
};

/* Start with the first three set. */
struct selection_draft {
    const struct reading *reading;
    size_t line;
    enum problem problem;
    struct phrase name;      /* empty for the file's */
    struct decimal capacity; /* for all times; 0 if there is none */

    struct heading first_with_unit[2]; /* along x and along y; kept by selection_check_unit */

    /* Kept by selection_add. */
    struct stated_item {
        struct decimal x, y, w, h, profit; /* the profit is negative if not given */
        const char *label, *bag;
        size_t line;
        int64_t starts; /* more than 1 for a window */
        uint32_t copies;
        int start_places; /* a window's starts are 10^-start_places apart */
    } * items;
    struct stated_step {
        struct decimal x, w, capacity;
        struct place place;
    } * steps;
    size_t item_count, item_capacity, step_count, step_capacity;
    int64_t rectangles;
    struct arena texts;
};

/* Fails if the heading or key has another unit than an earlier one along the same axis. */
bool selection_check_unit(struct selection_draft *selection, enum attribute attribute,
                          const char *text, struct place place, struct error *error);

bool selection_add(struct selection_draft *selection, struct selection_row row, struct place place,
                   struct error *error);

/* If `ok`, makes the instance and adds it to the batch. Frees the selection in any case. */
bool selection_finish(struct selection_draft *selection, bool ok, struct error *error);

#endif
