#include "cli/output.h"

#include "cli/say.h"
#include "core/quote.h"
#include "importers/input/bytes.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Files get names as they are, but a terminal would obey their control characters. */
static bool show_on_terminal(const struct text *text, struct error *error)
{
    struct text shown = {.failed = text->failed};
    for (const char *line = text_string(text); *line != '\0';) {
        const size_t length = strcspn(line, "\n");
        struct text copy = {0};
        text_add(&copy, line, length);
        quote_visible(&shown, text_string(&copy), NULL);
        text_put(&shown, line[length] == '\n' ? "\n" : "");
        shown.failed |= copy.failed;
        text_free(&copy);
        line += length + (line[length] == '\n');
    }
    const bool ok = bytes_write(NULL, &shown, error);
    text_free(&shown);
    return ok;
}

bool output_to(const struct call *call, const char *path, const struct text *text,
               struct error *error)
{
    const bool is_stdout = path == NULL || strcmp(path, "-") == 0;
    if (!is_stdout && !call_check_output(call, path, error))
        return false;
    if (!is_stdout && db_is_sqlite_file(path))
        return FAIL(error, "%s is a database; refusing to write over it", path);
    clear_progress();
    if (is_stdout && isatty(STDOUT_FILENO))
        return show_on_terminal(text, error);
    return bytes_write(is_stdout ? NULL : path, text, error);
}

bool output_text(struct call *call, struct text *text, bool ok, struct error *error)
{
    db_close(call->db);
    call->db = NULL;
    ok = ok && output_to(call, call->value[OPTION_OUTPUT], text, error);
    text_free(text);
    return ok;
}

bool output_format(const struct call *call, enum table_format *format, struct error *error)
{
    static const char *const endings[] = {[FORMAT_TABLE] = ".txt",
                                          [FORMAT_CSV] = ".csv",
                                          [FORMAT_JSON] = ".json",
                                          [FORMAT_MARKDOWN] = ".md",
                                          [FORMAT_LATEX] = ".tex"};
    static const char *const foreign[] = {".pdf", ".png", ".svg", ".tikz", ".html", ".xlsx"};
    const char *path = call_text(call, OPTION_OUTPUT, "");
    for (size_t i = 0; i < COUNT_OF(foreign) && !call_has(call, OPTION_FORMAT); i++)
        if (ends_with(path, foreign[i]))
            return FAIL_USAGE(error,
                              "%s: a table goes to .txt, .csv, .json, .md or .tex; the plots of "
                              "`report profile` go to .svg, .pdf, .png or .tikz, and `report html` "
                              "makes a page",
                              path);
    int index = FORMAT_TABLE;
    for (int i = 0; i < (int)COUNT_OF(endings); i++)
        if (ends_with(path, endings[i]))
            index = i;
    if (!call_choice(call, OPTION_FORMAT, table_format_names, &index, error))
        return false;
    *format = (enum table_format)index;
    return true;
}

bool output_rendering(const struct call *call, struct rendering *rendering, struct error *error)
{
    if (!output_format(call, &rendering->format, error))
        return false;
    if (rendering->format != FORMAT_TABLE ||
        strcmp(call_text(call, OPTION_OUTPUT, "-"), "-") != 0 || !isatty(STDOUT_FILENO))
        return true;
    struct winsize size = {0};
    const char *terminal = getenv("TERM");
    const char *no_colour = getenv("NO_COLOR");
    rendering->width = ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
    rendering->has_bold = terminal != NULL && strcmp(terminal, "dumb") != 0 &&
                          (no_colour == NULL || no_colour[0] == '\0');
    return true;
}

bool output_rendered(struct call *call, struct text *text, struct rendering rendering, bool ok,
                     struct error *error)
{
    if (!rendering.has_bold)
        return output_text(call, text, ok, error);
    /* A plain table spells out the control characters in its cells, so any others are its own. */
    clear_progress();
    ok = ok && bytes_write(NULL, text, error);
    text_free(text);
    return ok;
}

bool output_table(struct call *call, struct table *table, struct rendering rendering, bool ok,
                  struct error *error)
{
    struct text text = {0};
    ok = ok && output_rendering(call, &rendering, error);
    if (ok)
        render(table, rendering, &text);
    table_free(table);
    return output_rendered(call, &text, rendering, ok, error);
}
