#include "reports/scope.h"

#include "core/quote.h"
#include "db/query.h"
#include "reports/grouping.h"
#include "sql/sql.h"

#include <stdlib.h>
#include <string.h>

void scope_list_add(struct text *json, const char *string)
{
    const bool is_first = json->length == 0;
    json->length -= !is_first; /* the closing bracket */
    text_put(json, is_first ? "[" : ",");
    quote_json(json, string);
    text_put(json, "]");
}

typedef bool finder(struct db *db, const char *word, struct text *json, struct error *error);

/* Takes the shortest start of the list, up to a comma, that `find` knows; or all of it, if that is
 * one name. A failure is that of the first word. */
static bool find_each(struct db *db, const char *list, finder *find, struct text *json,
                      struct error *error)
{
    if (strchr(list, ',') != NULL && find(db, list, json, error))
        return !json->failed || FAIL_MEMORY(error);
    struct text word = {0};
    struct error later;
    bool is_found = false;
    do {
        const size_t length = strcspn(list, ",");
        const bool is_start = word.length == 0;
        text_add(&word, list, length);
        is_found = find(db, text_string(&word), json, is_start ? error : &later);
        json->failed |= word.failed;
        if (is_found)
            text_free(&word);
        else
            text_put(&word, ",");
        list += length;
    } while (*list++ == ',');
    text_free(&word);
    return json->failed ? FAIL_MEMORY(error) : is_found;
}

static bool find_experiment(struct db *db, const char *name, struct text *json, struct error *error)
{
    if (!db_experiment_require(db, name, error))
        return false;
    scope_list_add(json, name);
    return true;
}

static bool find_suite(struct db *db, const char *name, struct text *json, struct error *error)
{
    if (!db_suite_require(db, name, error))
        return false;
    scope_list_add(json, name);
    return true;
}

/* Offers every algorithm or every parameter, and tells whether the typed word is among them. */
static bool offer(const struct table *known, const char *kind, struct suggestion *suggestion)
{
    for (size_t i = 0; i < table_rows(known); i++) {
        const struct cell *row = table_row(known, i);
        if (strcmp(row[0].text, kind) != 0)
            continue;
        if (strcmp(row[1].text, suggestion->typed) == 0)
            return true;
        suggestion_offer(suggestion, row[1].text);
    }
    return false;
}

static bool refuse_algorithm(struct db *db, const char *entry, struct error *error)
{
    struct table known;
    if (db_query(db, sql_report_parameters, NULL, &known, error)) {
        struct suggestion suggestion = {.typed = entry};
        (void)offer(&known, "algorithm", &suggestion);
        error_set(
            error, ERROR_INPUT,
            "no job has the algorithm \"%s\"%s; `packdb report ratios` shows those that have run",
            entry, suggestion_phrase(&suggestion).text);
    }
    table_free(&known);
    return false;
}

static bool find_algorithm(struct db *db, const char *entry, struct text *json, struct error *error)
{
    struct table found;
    const bool ok =
        db_query(db, sql_report_methods, ARGUMENTS({":entry", cell_text(entry)}), &found, error) &&
        (table_rows(&found) > 0 || refuse_algorithm(db, entry, error));
    for (size_t i = 0; ok && i < table_rows(&found); i++)
        scope_list_add(json, table_row(&found, i)->text);
    table_free(&found);
    return ok;
}

bool scope_find_experiments(struct db *db, const char *list, struct text *json, struct error *error)
{
    return find_each(db, list, find_experiment, json, error);
}

bool scope_find_suites(struct db *db, const char *list, struct text *json, struct error *error)
{
    return find_each(db, list, find_suite, json, error);
}

bool scope_find_algorithms(struct db *db, const char *list, struct text *json, struct error *error)
{
    return find_each(db, list, find_algorithm, json, error);
}

static bool add_name(struct db *db, int64_t alias_id, struct text *json, struct error *error)
{
    struct alias alias;
    if (!db_alias_load(db, alias_id, &alias, error))
        return false;
    struct text key = {0};
    text_format(&key, "%s%s/%s", alias.hash.hex, alias.suite, alias.name);
    scope_list_add(json, text_string(&key));
    const bool ok = (!key.failed && !json->failed) || FAIL_MEMORY(error);
    text_free(&key);
    return ok;
}

bool scope_find_names(struct db *db, const char *tag, const char *condition, struct text *json,
                      struct error *error)
{
    struct table suites;
    struct alias_list members = {0};
    bool ok = db_query(db, sql_suite_names, NULL, &suites, error);
    for (size_t i = 0; ok && i < table_rows(&suites); i++)
        ok = db_suite_members(db, &(struct selection){table_row(&suites, i)->text, tag, condition},
                              &members, error);
    for (size_t i = 0; ok && i < members.count; i++)
        ok = add_name(db, members.ids[i], json, error);
    table_free(&suites);
    free(members.ids);
    if (!ok || members.count > 0)
        return ok;
    if (tag == NULL)
        return FAIL(error, "no instance meets --where");
    return FAIL(error, "no instance has the tag \"%s\"%s", tag,
                condition != NULL ? " and meets --where" : "");
}

bool scope_check_groups(struct db *db, const char *list, struct error *error)
{
    struct groups groups;
    struct table known = {0};
    bool ok =
        groups_parse(list, &groups, error) &&
        (groups.count > 0 || groups_refuse(list, &(struct suggestion){.typed = list}, error)) &&
        db_query(db, sql_report_parameters, NULL, &known, error);
    for (size_t i = 0; ok && i < groups.count; i++) {
        struct suggestion suggestion = {.typed = groups.at[i].name};
        ok = groups.at[i].value != NULL || offer(&known, "parameter", &suggestion) ||
             groups_refuse(groups.at[i].name, &suggestion, error);
    }
    table_free(&known);
    return ok;
}
