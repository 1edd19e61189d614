#include "cli/intake.h"

#include "cli/say.h"
#include "importers/draft/listing_head.h"
#include "importers/formats.h"
#include "importers/syntax/measure.h"
#include "solver/registry.h"

#include <string.h>
#include <sys/stat.h>

static bool read_side(const struct call *call, enum option option, struct decimal *side,
                      struct error *error)
{
    const char *text = call->value[option];
    return text == NULL ||
           (decimal_parse(text, strlen(text), side) == DECIMAL_OK && side->digits > 0) ||
           FAIL_USAGE(error, "--%s takes a number above 0, such as 120 or 12.5, not \"%s\"",
                      option_specs[option].name, text);
}

/* The container's side may have a unit and a fraction, as a table's lengths may. */
static bool read_length(const struct call *call, enum option option, struct decimal *side,
                        const struct unit **unit, struct error *error)
{
    const char *text = call->value[option];
    const struct unit *own = NULL;
    size_t length = 0;
    if (text == NULL)
        return true;
    if (!measure_read_fraction(text, side, &own)) {
        own = unit_at_end(text, &length);
        if (own == NULL || decimal_parse(text, length, side) != DECIMAL_OK)
            return read_side(call, option, side, error);
    }
    if (*unit == NULL)
        *unit = own;
    return (side->digits > 0 && (own == NULL || measure_convert(side, own, *unit))) ||
           read_side(call, option, side, error);
}

static bool read_container(const struct call *call, struct import_options *options,
                           struct error *error)
{
    const char *unit = call->value[OPTION_UNIT];
    if (unit != NULL && (options->unit = unit_named(unit)) == NULL)
        return FAIL_USAGE(error, "--unit takes mm, cm, m, in or ft, not \"%s\"", unit);
    return read_length(call, OPTION_WIDTH, &options->width, &options->unit, error) &&
           read_length(call, OPTION_HEIGHT, &options->height, &options->unit, error);
}

static bool check_name(const struct call *call, enum option option, const char *what,
                       struct error *error)
{
    if (!call_has(call, option) || name_check(call->value[option], what, error))
        return true;
    error->kind = ERROR_USAGE;
    return false;
}

bool intake_options(const struct call *call, struct import_options *options, struct error *error)
{
    static const char *const marks[] = {"point", "comma", NULL};
    *options = (struct import_options){
        .format = call->value[OPTION_FROM],
        .name = call->value[OPTION_NAME],
        .head = call->value[OPTION_HEAD],
        .columns = call->value[OPTION_COLUMNS],
        .has_problem = call_has(call, OPTION_PROBLEM),
        .variant = {call_has(call, OPTION_ROTATE), call_has(call, OPTION_GUILLOTINE)},
        .unit_profit = call_has(call, OPTION_UNIT_PROFIT),
        .rounds = call_has(call, OPTION_ROUND),
        .worksheet = call->value[OPTION_WORKSHEET],
        .split_by = call->value[OPTION_SPLIT_BY],
    };
    int problem = 0;
    int mark = -1;
    int64_t places = 0;
    struct columns columns;
    if (!call_choice(call, OPTION_PROBLEM, problem_names, &problem, error) ||
        !call_choice(call, OPTION_DECIMAL, marks, &mark, error) ||
        !call_whole(call, OPTION_ROUND, 0, MAX_LENGTH_PLACES, &places, error))
        return false;
    options->problem = (enum problem)problem;
    options->decimal_mark = "\0.,"[mark + 1];
    options->round_places = (int)places;
    const char *capacity = call->value[OPTION_CAPACITY];
    if (capacity != NULL &&
        decimal_parse(capacity, strlen(capacity), &(struct decimal){0}) == DECIMAL_MALFORMED)
        options->profile = capacity;
    return (options->profile != NULL ||
            read_side(call, OPTION_CAPACITY, &options->capacity, error)) &&
           read_container(call, options, error) && check_name(call, OPTION_SUITE, "suite", error) &&
           check_name(call, OPTION_NAME, "instance", error) &&
           check_name(call, OPTION_TAG, "tag", error) &&
           (options->head == NULL || head_check(options->head, error)) &&
           (options->columns == NULL || columns_parse(options->columns, &columns, error));
}

void intake_spell_options(const struct call *call, struct text *out)
{
    static const enum option bearing[] = {
        OPTION_PROBLEM,  OPTION_ROTATE,      OPTION_GUILLOTINE, OPTION_WIDTH, OPTION_HEIGHT,
        OPTION_CAPACITY, OPTION_UNIT_PROFIT, OPTION_FROM,       OPTION_HEAD,  OPTION_COLUMNS,
        OPTION_DECIMAL,  OPTION_ROUND,       OPTION_ITEMS,      OPTION_SEED,  OPTION_WORKSHEET,
        OPTION_SPLIT_BY, OPTION_UNIT};
    for (size_t i = 0; i < COUNT_OF(bearing); i++) {
        const char *value = call->value[bearing[i]];
        if (value != NULL)
            text_format(out, "%s--%s%s%s", out->length > 0 ? " " : "",
                        option_specs[bearing[i]].name, value[0] ? " " : "", value);
    }
}

bool intake_open(struct call *call, struct store *store, const char *suite, struct error *error)
{
    struct stat status;
    const bool is_dry = store->rehearsal != NULL;
    const bool is_absent = is_dry && call->db == NULL &&
                           (stat(call_database_path(call), &status) != 0 || status.st_size == 0);
    if (!name_check(suite, "suite", error) ||
        (!is_absent && !call_open(call, is_dry ? DB_READ : DB_CREATE, error)))
        return false;
    store->db = call->db;
    store->find_bounds = bounds_compute;
    store->tag = call->value[OPTION_TAG];
    store->description = call->value[OPTION_DESCRIPTION];
    store->citation = call->value[OPTION_CITATION];
    return true;
}

bool intake_store(struct call *call, struct store *store, const struct batch *batch,
                  const char *suite, const struct provenance *provenance, struct error *error)
{
    return intake_open(call, store, suite, error) &&
           store_batch(store, batch, suite, provenance, error);
}

void intake_say_lines(const char *opening, const struct text *lines)
{
    for (const char *line = text_string(lines); *line != '\0'; line += strcspn(line, "\n") + 1)
        say("%s%.*s", opening, (int)strcspn(line, "\n"), line);
}

void intake_say_attached(const struct published_tally *tally)
{
    intake_say_lines("note: ", &tally->conflicts);
    say("attached %s to %s; %zu there already", counted(tally->added, "published value").text,
        counted(tally->instances, "instance").text, tally->known);
}

void intake_say(const struct store *store, const char *verb)
{
    struct phrase line = {""};
    phrase_add(&line, "%s %s", verb, counted(store->new_names, "instance").text);
    if (store->new_names > store->new_instances)
        phrase_add(&line, " (%zu the same as one under another name)",
                   store->new_names - store->new_instances);
    if (store->aliases.count > store->new_names)
        phrase_add(&line, "; %zu there already", store->aliases.count - store->new_names);
    say("%s", line.text);
}
