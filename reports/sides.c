#include "reports/sides.h"

#include "sql/sql.h"

#include <string.h>

enum {
    KIND,
    EXPERIMENT,
    HAS_A,
    HAS_B,
};

static bool keep(const char *text, struct arena *arena, const char **kept, struct error *error)
{
    *kept = arena_text(arena, text, strlen(text));
    return *kept != NULL || FAIL_MEMORY(error);
}

bool sides_take_versions(struct db *db, struct scope *scope, struct arena *arena,
                         struct error *error)
{
    struct table versions;
    const bool ok =
        report_run(db, &(struct report){.sql = sql_report_versions}, scope, &versions, error) &&
        (table_rows(&versions) == 2 ||
         FAIL(error, "%s \"%s\"; compare takes two names, or an algorithm with two versions",
              table_rows(&versions) == 0 ? "no job has the algorithm" : "there is one version of",
              scope->a)) &&
        keep(table_row(&versions, 1)->text, arena, &scope->a, error) &&
        keep(table_row(&versions, 0)->text, arena, &scope->b, error);
    table_free(&versions);
    return ok;
}

/* Counts of experiments. */
struct spread {
    size_t with_a, with_b, with_both;
    const char *shared; /* one with both */
    struct phrase names;
};

static struct spread spread_of(const struct table *found, const char *kind)
{
    struct spread spread = {0};
    for (size_t i = 0; i < table_rows(found); i++) {
        const struct cell *row = table_row(found, i);
        if (strcmp(row[KIND].text, kind) != 0)
            continue;
        phrase_add(&spread.names, "%s%s", spread.names.text[0] != '\0' ? "," : "",
                   row[EXPERIMENT].text);
        spread.with_a += row[HAS_A].integer != 0;
        spread.with_b += row[HAS_B].integer != 0;
        if (row[HAS_A].integer != 0 && row[HAS_B].integer != 0) {
            spread.with_both++;
            spread.shared = row[EXPERIMENT].text;
        }
    }
    return spread;
}

static bool are_of_one_algorithm(const char *a, const char *b)
{
    return strncmp(a, b, strcspn(a, "@") + 1) == 0;
}

static bool choose_kind(const struct table *found, struct scope *scope, struct spread *spread,
                        struct error *error)
{
    static const char *const kinds[] = {"experiment", "version", "algorithm", "suite"};
    bool knows_a = false;
    bool knows_b = false;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        *spread = spread_of(found, scope->sides = kinds[i]);
        knows_a |= spread->with_a > 0;
        knows_b |= spread->with_b > 0;
        if (spread->with_a > 0 && spread->with_b > 0 &&
            (strcmp(kinds[i], "version") != 0 || are_of_one_algorithm(scope->a, scope->b)))
            return true;
    }
    struct phrase cause = {""};
    if (!knows_a || !knows_b)
        phrase_add(&cause, ", as \"%.200s\" has none", knows_a ? scope->b : scope->a);
    return FAIL(error,
                "\"%s\" and \"%s\" have no runs on a common instance%s; name two experiments, two "
                "suites, or two algorithms as `report ratios` does",
                scope->a, scope->b, cause.text);
}

bool sides_settle(struct db *db, struct scope *scope, const char **only, struct arena *arena,
                  struct error *error)
{
    *only = NULL;
    struct table found;
    struct groups groups;
    struct spread spread;
    bool ok = report_run(db, &(struct report){.sql = sql_report_sides}, scope, &found, error) &&
              report_groups(&pairs_report, scope, &groups, error) &&
              choose_kind(&found, scope, &spread, error);
    if (ok && scope->experiments == NULL && !groups_have(&groups, "experiment") &&
        (spread.with_a > 1 || spread.with_b > 1))
        ok = spread.with_both == 1
                 ? keep(spread.shared, arena, only, error)
                 : FAIL(error,
                        "the runs lie in several experiments; choose one with --experiment, keep "
                        "them apart with --by experiment, or pool them with --experiment %s",
                        spread.names.text);
    table_free(&found);
    return ok;
}
