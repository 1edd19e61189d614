/* A failed write to standard error is not checked, as there is nowhere left to report it. */
#include "cli/say.h"

#include "core/quote.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static bool progress_is_shown;

void say(const char *format, ...)
{
    char line[2 * sizeof(struct error)];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    struct text visible = {0};
    quote_visible(&visible, line, NULL);
    clear_progress();
    (void)fprintf(stderr, "%s\n", visible.failed ? "packdb: out of memory" : text_string(&visible));
    text_free(&visible);
}

void say_notes(const char *path, const struct text *notes)
{
    for (const char *line = text_string(notes); *line != '\0'; line += strcspn(line, "\n") + 1)
        say("note: %s: %.*s", path, (int)strcspn(line, "\n"), line);
}

struct phrase duration(double seconds)
{
    struct phrase phrase = {""};
    if (seconds < 120)
        phrase_add(&phrase, "%.0f s", seconds);
    else
        phrase_add(&phrase, seconds < 7200 ? "%.0f min" : "%.1f h",
                   seconds / (seconds < 7200 ? 60 : 3600));
    return phrase;
}

bool can_show_progress(void)
{
    const char *terminal = getenv("TERM");
    return isatty(STDERR_FILENO) && (terminal == NULL || strcmp(terminal, "dumb") != 0);
}

void show_progress(const char *line)
{
    if (!can_show_progress())
        return;
    /* A line that wrapped could not be written over. */
    struct winsize size = {0};
    const int room =
        ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col - 1 : 79;
    (void)fprintf(stderr, "\r%.*s\x1b[K", room, line);
    progress_is_shown = true;
}

void clear_progress(void)
{
    if (progress_is_shown)
        (void)fputs("\r\x1b[K", stderr);
    progress_is_shown = false;
}
