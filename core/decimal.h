/* Exact decimal numbers, and the scaled integers that stand for them inside packdb. */
#ifndef CORE_DECIMAL_H
#define CORE_DECIMAL_H

#include "core/integers.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    DECIMAL_MAX_PLACES = 18
};

/* digits / 10^places, with no zero at the end of the fraction. */
struct decimal {
    int64_t digits;
    int places;
};

enum decimal_fault {
    DECIMAL_OK,
    DECIMAL_MALFORMED,
    DECIMAL_TOO_LARGE,
};

/* A number as text. Being a value, it can be made in the arguments of a printf. */
struct numeral {
    char text[48];
};

/* 10^places, for 0 to DECIMAL_MAX_PLACES. */
int64_t power_of_ten(int places);

/* Reads all `length` bytes as [sign] digits [. digits] [e [sign] digits]. Past 18 digits or
 * places the rest is cut off and the last digit made other than 0. Such a number is beyond every
 * limit of an instance, and it rounds as the exact one would. */
enum decimal_fault decimal_parse(const char *text, size_t length, struct decimal *number);

/* Reads the whole string as digits alone, within the range given. */
bool whole_parse(const char *text, int64_t least, int64_t most, int64_t *number);

/* scaled / 10^places. */
struct decimal decimal_of(int64_t scaled, int places);

static inline bool decimal_equal(struct decimal a, struct decimal b)
{
    return a.digits == b.digits && a.places == b.places;
}

/* number * 10^places, where `places` is at least the number's own. */
int128 decimal_scaled(struct decimal number, int places);

/* A positive number, rounded up or down to at most that many places. */
struct decimal decimal_rounded(struct decimal number, int places, bool upward);

/* scaled / 10^places in its shortest exact form: "12", "0.5". */
struct numeral numeral_of(int128 scaled, int places);

static inline struct numeral numeral_of_decimal(struct decimal number)
{
    return numeral_of(number.digits, number.places);
}

/* The shortest text that reads back as this finite number. */
struct numeral numeral_of_real(double number);

/* The same, but a small number of up to twelve places, as a length is, gets no exponent. */
struct numeral numeral_of_plain_real(double number);

#endif
