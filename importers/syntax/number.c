#include "importers/syntax/number.h"

bool read_number(const char *text, size_t length, const char *what, struct place place,
                 struct decimal *number, struct error *error)
{
    const enum decimal_fault fault = decimal_parse(text, length, number);
    if (length == 0)
        return FAIL_AT(error, place, "%s is missing", what);
    return fault == DECIMAL_OK ||
           FAIL_AT(error, place, "%s is \"%.*s\", which is %s", what,
                   length < 40 ? (int)length : 40, text,
                   fault == DECIMAL_MALFORMED ? "not a number" : "too large");
}
