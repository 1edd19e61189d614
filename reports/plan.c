#include "reports/plan.h"

#include "core/decimal.h"
#include "core/verify.h"
#include "db/bounds.h"
#include "db/labels.h"
#include "db/query.h"
#include "reports/draw_item.h"
#include "sql/sql.h"

#include <stdlib.h>
#include <string.h>

static bool find_run(struct db *db, const struct alias *alias, int64_t *run_id, struct error *error)
{
    struct table runs;
    bool ok = db_query(db, sql_report_plan_run,
                       ARGUMENTS({":instance", cell_integer(alias->instance_id)}), &runs, error) &&
              (table_rows(&runs) > 0 || FAIL(error, "%s: no algorithm has run", alias->name));
    const struct cell *run = ok ? table_row(&runs, 0) : NULL;
    if (ok && strcmp(run[1].text, "ok") != 0)
        ok = FAIL(error, "%s: no plan (%s): %s", alias->name, run[1].text,
                  run[2].type == CELL_TEXT ? run[2].text : "no packing was found");
    *run_id = ok ? run[0].integer : 0;
    table_free(&runs);
    return ok;
}

static bool try_guillotine(struct plan *plan, struct error *error)
{
    struct instance strict = plan->solution.instance;
    int64_t value = 0;
    plan->is_guillotine = strict.variant.guillotine;
    if (plan->is_guillotine || !problem_has_container(strict.problem))
        return true;
    strict.variant.guillotine = true;
    plan->is_guillotine = verify(&strict, &plan->solution.packing, &value, error);
    return plan->is_guillotine || error->kind == ERROR_INPUT;
}

bool plan_load(struct db *db, int64_t alias_id, struct plan *plan, struct error *error)
{
    *plan = (struct plan){0};
    struct solution *solution = &plan->solution;
    struct alias alias;
    struct knowledge known;
    int64_t run_id = 0;
    if (!db_alias_load(db, alias_id, &alias, error) || !find_run(db, &alias, &run_id, error) ||
        !db_solution_load(db, run_id, solution, error) ||
        !db_knowledge_load(db, alias.instance_id, &known, error))
        return false;
    plan->bound = known.bound;
    /* Equal instances share a run, which bears the name and the labels of the first. */
    solution->alias = alias;
    labels_free(&solution->labels);
    if (!db_labels_load(db, alias_id, &solution->instance, &solution->labels, error))
        return false;
    for (size_t i = 0; i < solution->labels.count; i++)
        plan->has_labels |= solution->labels.at[i].text != NULL;
    return patterns_arrange(solution, &plan->patterns, error) && try_guillotine(plan, error);
}

void plan_free(struct plan *plan)
{
    solution_free(&plan->solution);
    free(plan->patterns.at);
}

static struct cell scaled_cell(int64_t scaled, int places)
{
    return places == 0 ? cell_integer(scaled)
                       : cell_real((double)scaled / (double)power_of_ten(places));
}

/* A cell of a row, under its column's name. A column that the table lacks has no name. */
struct field {
    const char *name;
    struct cell cell;
};

static bool add_fields(struct table *table, const struct field *fields, size_t count,
                       struct error *error)
{
    bool ok = true;
    for (size_t i = 0, is_first = table->columns == 0; ok && is_first && i < count; i++) {
        table->columns += fields[i].name != NULL;
        ok = fields[i].name == NULL || table_add(table, cell_text(fields[i].name), error);
    }
    for (size_t i = 0; ok && i < count; i++)
        ok = fields[i].name == NULL || table_add(table, fields[i].cell, error);
    return ok;
}

static const char *name_if(bool is_there, const char *name)
{
    return is_there ? name : NULL;
}

bool plan_parts(const struct plan *plan, const struct pattern *pattern, struct table *table,
                struct error *error)
{
    const struct solution *solution = &plan->solution;
    const struct instance *instance = &solution->instance;
    const int places = instance->length_places;
    const bool is_task = problem_has_profile(instance->problem);
    const char *label = name_if(plan->has_labels, is_task ? "task" : "part");
    bool ok = true;
    *table = (struct table){0};
    for (size_t i = pattern->first; ok && i < pattern->first + pattern->count; i++) {
        const struct placement *at = &solution->packing.placements[i];
        const int64_t w = placed_width(instance, at);
        const struct field fields[] = {
            {"#", cell_integer((int64_t)(i - pattern->first) + 1)},
            {label, cell_text(placement_label(solution, i))},
            {name_if(is_task, "start"), scaled_cell(at->x, places)},
            {is_task ? "end" : "w", scaled_cell(is_task ? at->x + w : w, places)},
            {is_task ? "demand" : "h", scaled_cell(placed_height(instance, at), places)},
            {name_if(!is_task, "x"), scaled_cell(at->x, places)},
            {name_if(problem_has_heights(instance->problem), is_task ? "offset" : "y"),
             scaled_cell(at->y, places)},
            {name_if(problem_has_profits(instance->problem), "profit"),
             scaled_cell(instance->items[at->item].profit, instance->profit_places)},
            {name_if(instance->variant.rotate, "turned"),
             cell_text(placement_is_turned(solution, i) ? "yes" : "no")},
        };
        ok = add_fields(table, fields, COUNT_OF(fields), error);
    }
    return ok;
}

bool plan_left_out(const struct plan *plan, struct table *table, struct error *error)
{
    const struct solution *solution = &plan->solution;
    const struct instance *instance = &solution->instance;
    const struct labels *labels = &solution->labels;
    *table = (struct table){0};
    if (!problem_has_container(instance->problem) || !problem_has_profits(instance->problem))
        return true;
    uint32_t *packed = array_new(labels->count, sizeof *packed);
    bool ok = packed != NULL || FAIL_MEMORY(error);
    for (size_t i = 0; ok && i < solution->packing.count; i++)
        if (solution->rows[i] != NULL)
            packed[solution->rows[i] - labels->at]++;
    for (size_t i = 0; ok && i < labels->count; i++) {
        const struct label *row = &labels->at[i];
        const struct item *item = &instance->items[row->item];
        const struct field fields[] = {
            {name_if(plan->has_labels, "part"), cell_text(row->text)},
            {"w", scaled_cell(row->turned ? item->h : item->w, instance->length_places)},
            {"h", scaled_cell(row->turned ? item->w : item->h, instance->length_places)},
            {"profit", scaled_cell(item->profit, instance->profit_places)},
            {"copies", cell_integer((int64_t)row->copies - packed[i])},
        };
        ok = packed[i] >= row->copies || add_fields(table, fields, COUNT_OF(fields), error);
    }
    free(packed);
    return ok;
}
