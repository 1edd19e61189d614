#include "importers/solution_formats.h"

#include "importers/solutions/match.h"
#include "importers/syntax/workbook.h"

#include <strings.h>

extern const struct solution_format solution_json, solution_certificate, solution_minimalloc,
    solution_csv;

/* In the order in which they are tried; the last takes whatever is left. */
static const struct solution_format *const solution_formats[] = {
    &solution_json, &solution_certificate, &solution_minimalloc, &solution_csv};

bool solution_format_find(const char *name, const char *option,
                          const struct solution_format **format, struct error *error)
{
    const char *names[COUNT_OF(solution_formats) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(solution_formats); i++) {
        *format = solution_formats[i];
        names[i] = (*format)->name;
        if (strcasecmp(name, (*format)->name) == 0 || strcasecmp(name, (*format)->other_name) == 0)
            return true;
    }
    return FAIL_USAGE(error, "for a packing, --%s takes %s, not \"%s\"", option,
                      words_or(names).text, name);
}

bool solution_format_check(const struct solution_format *format, enum problem problem,
                           struct error *error)
{
    return (format->problems >> problem & 1) != 0 ||
           FAIL(error, "the format %s is not for solutions of %s", format->name,
                problem_names[problem]);
}

static const struct solution_format *detect_format(struct source *source)
{
    size_t at = 0;
    while (at + 1 < COUNT_OF(solution_formats) && !solution_formats[at]->detect(source))
        at++;
    return solution_formats[at];
}

static enum fit fit_of_packing(struct source *worksheet, const void *context)
{
    (void)context;
    static const char *const places[] = {"x", "offset", "selected", "chosen"};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        if (fit_by_headings(worksheet, (const char *const[]){places[i], NULL}) == FIT_HEADED)
            return FIT_HEADED;
    return FIT_POSSIBLE;
}

bool solution_read(struct source *source, const struct import_options *options,
                   const struct named_instance *named, struct packing *packing, struct error *error)
{
    *packing = (struct packing){0};
    const struct solution_format *format = NULL;
    struct wanted_table wanted = {
        .worksheet = options->worksheet, .description = "a packing", .test = fit_of_packing};
    if ((options->format != NULL &&
         !solution_format_find(options->format, "from", &format, error)) ||
        !workbook_decode(source, &wanted, error))
        return false;
    if (format == NULL)
        format = detect_format(source);
    struct stated stated = {.source = source,
                            .named = named,
                            .decimal_mark = options->decimal_mark,
                            .most = instance_rectangles(&named->instance)};
    const bool ok = solution_format_check(format, named->instance.problem, error) &&
                    format->read(&stated, error) && stated_match(&stated, packing, error);
    stated_free(&stated);
    return source_outcome(source, ok, error);
}
