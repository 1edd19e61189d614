/* A plan to print: each pattern drawn to one scale, with the list of its parts below it. */
#ifndef REPORTS_PLAN_PICTURE_H
#define REPORTS_PLAN_PICTURE_H

#include "reports/pages.h"
#include "reports/plan.h"

/* A NULL title gives the instance's name, and "" gives none. */
bool plan_draw(struct pages *pages, const struct plan *plan, const char *title,
               struct error *error);

#endif
