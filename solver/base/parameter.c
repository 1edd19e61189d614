#include "solver/base/parameter.h"

#include "core/decimal.h"

#include <string.h>

static int places_of(const struct parameter *parameter)
{
    return parameter->is_decimal ? 6 : 0;
}

bool parameter_parse(const struct parameter *parameter, const char *text, int64_t *value)
{
    if (parameter->choices != NULL)
        return (*value = word_index(parameter->choices, text)) >= 0;
    *value = UNSET;
    if (parameter->standard == UNSET && strcmp(text, "none") == 0)
        return true;
    struct decimal number;
    if (decimal_parse(text, strlen(text), &number) != DECIMAL_OK ||
        number.places > places_of(parameter))
        return false;
    const int128 scaled = decimal_scaled(number, places_of(parameter));
    if (scaled < parameter->least || scaled > parameter->most)
        return false;
    *value = (int64_t)scaled;
    return true;
}

struct phrase parameter_text(const struct parameter *parameter, int64_t value)
{
    struct phrase phrase = {""};
    if (parameter->choices != NULL)
        phrase_add(&phrase, "%s", parameter->choices[value]);
    else
        phrase_add(&phrase, "%s",
                   value == UNSET ? "none" : numeral_of(value, places_of(parameter)).text);
    return phrase;
}

struct phrase parameter_range(const struct parameter *parameter)
{
    if (parameter->choices != NULL)
        return words_or(parameter->choices);
    struct phrase phrase = {""};
    phrase_add(&phrase, "a %snumber from %s to %s%s", parameter->is_decimal ? "" : "whole ",
               parameter_text(parameter, parameter->least).text,
               parameter_text(parameter, parameter->most).text,
               parameter->is_decimal ? " with up to 6 places" : "");
    return phrase;
}

struct phrase parameter_usage(const struct parameter *parameter)
{
    struct phrase phrase = {""};
    phrase_add(&phrase, "%s=%s", parameter->name,
               parameter_text(parameter, parameter->standard).text);
    if (parameter->choices == NULL)
        phrase_add(&phrase, "|%s..%s", parameter_text(parameter, parameter->least).text,
                   parameter_text(parameter, parameter->most).text);
    for (int i = 0; parameter->choices != NULL && parameter->choices[i] != NULL; i++)
        if (i != parameter->standard)
            phrase_add(&phrase, "|%s", parameter->choices[i]);
    return phrase;
}
