/* Ways to add a user's text to some output so that it stays text there. */
#ifndef CORE_QUOTE_H
#define CORE_QUOTE_H

#include "core/text.h"

/* What a character becomes, or NULL to keep it. */
typedef const char *escape_rule(uint32_t character);

/* Control characters, and bytes that are not UTF-8, are spelled out as in C: \n, \x1b, \u202e.
 * The rule, which may be NULL, then applies to every character, those spellings included. */
void quote_visible(struct text *out, const char *string, escape_rule *rule);

void quote_xml(struct text *out, const char *string);

/* The rule for the characters of ASCII that LaTeX would not print as they are. */
const char *latex_escape(uint32_t character);

/* With its quotation marks. */
void quote_json(struct text *out, const char *string);

/* One field. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
void quote_csv(struct text *out, const char *string);

/* The field without the apostrophe that quote_csv may have put there. */
const char *unquote_csv(const char *field);

#endif
