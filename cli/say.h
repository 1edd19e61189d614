/* Messages and the progress line, on standard error. Whatever they quote stays harmless text. */
#ifndef CLI_SAY_H
#define CLI_SAY_H

#include "core/text.h"

/* One line. */
void say(const char *format, ...) PRINTF_LIKE(1, 2);

/* Each line of the text, as a note about that file. */
void say_notes(const char *path, const struct text *notes);

/* Roughly, as in "40 s" or "12 min". */
struct phrase duration(double seconds);

bool can_show_progress(void);

/* Shows a line that the next one replaces, if standard error is a terminal. */
void show_progress(const char *line);
void clear_progress(void);

#endif
