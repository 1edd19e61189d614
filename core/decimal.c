#include "core/decimal.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int64_t power_of_ten(int places)
{
    assert(places >= 0 && places <= DECIMAL_MAX_PLACES);
    int64_t power = 1;
    while (places-- > 0)
        power *= 10;
    return power;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* Passes a sign, if there is one, and tells whether it was a minus. */
static bool read_sign(const char **at, const char *end)
{
    if (*at == end || (**at != '-' && **at != '+'))
        return false;
    return *(*at)++ == '-';
}

/* digits * 10^exponent, while it is being read. */
struct reading {
    int64_t digits;
    int64_t exponent;
    bool cut; /* a digit other than 0 has been left off */
};

static bool read_digits(const char **at, const char *end, struct reading *reading)
{
    const int64_t full = INT64_C(100000000000000000);
    bool any = false;
    bool in_fraction = false;
    for (; *at < end && (is_digit(**at) || (**at == '.' && !in_fraction)); (*at)++) {
        if (**at == '.') {
            in_fraction = true;
            continue;
        }
        any = true;
        if (reading->digits < full) {
            reading->digits = reading->digits * 10 + (**at - '0');
            reading->exponent -= in_fraction;
        } else {
            reading->cut |= **at != '0';
            reading->exponent += !in_fraction;
        }
    }
    return any;
}

static bool read_exponent(const char **at, const char *end, struct reading *reading)
{
    if (*at == end || (**at != 'e' && **at != 'E'))
        return true;
    (*at)++;
    const bool negative = read_sign(at, end);
    const char *first = *at;
    int64_t exponent = 0;
    for (; *at < end && is_digit(**at); (*at)++)
        exponent = min64(exponent * 10 + (**at - '0'), INT64_MAX / 100);
    reading->exponent += negative ? -exponent : exponent;
    return *at > first;
}

enum decimal_fault decimal_parse(const char *text, size_t length, struct decimal *number)
{
    const char *end = text + length;
    const bool negative = read_sign(&text, end);
    struct reading reading = {0};
    if (!read_digits(&text, end, &reading) || !read_exponent(&text, end, &reading) || text != end)
        return DECIMAL_MALFORMED;
    for (; reading.exponent > 0 && reading.digits != 0; reading.exponent--)
        if (__builtin_mul_overflow(reading.digits, 10, &reading.digits))
            return DECIMAL_TOO_LARGE;
    for (; reading.exponent < -DECIMAL_MAX_PLACES && reading.digits != 0; reading.exponent++) {
        reading.cut |= reading.digits % 10 != 0;
        reading.digits /= 10;
    }
    reading.digits += reading.cut && reading.digits % 10 == 0;
    const int places = (int)min64(max64(-reading.exponent, 0), DECIMAL_MAX_PLACES);
    *number = decimal_of(negative ? -reading.digits : reading.digits, places);
    return DECIMAL_OK;
}

bool whole_parse(const char *text, int64_t least, int64_t most, int64_t *number)
{
    int64_t read = 0;
    for (const char *at = text; at == text || *at != '\0'; at++)
        if (!is_digit(*at) || __builtin_mul_overflow(read, 10, &read) ||
            __builtin_add_overflow(read, *at - '0', &read))
            return false;
    if (read < least || read > most)
        return false;
    *number = read;
    return true;
}

struct decimal decimal_of(int64_t scaled, int places)
{
    for (; places > 0 && scaled % 10 == 0; places--)
        scaled /= 10;
    return (struct decimal){scaled, places};
}

int128 decimal_scaled(struct decimal number, int places)
{
    return (int128)number.digits * power_of_ten(places - number.places);
}

struct decimal decimal_rounded(struct decimal number, int places, bool upward)
{
    if (number.places <= places)
        return number;
    /* The last digit is not 0, so something is always cut off. */
    return decimal_of(number.digits / power_of_ten(number.places - places) + upward, places);
}

/* Hashing an instance spells each of its numbers, and nearly all are of this kind. */
static struct numeral numeral_of_small(uint32_t whole)
{
    struct numeral numeral = {{0}};
    size_t length = 1;
    for (uint32_t rest = whole; rest >= 10; rest /= 10)
        length++;
    for (; length > 0; whole /= 10)
        numeral.text[--length] = (char)('0' + whole % 10);
    return numeral;
}

struct numeral numeral_of(int128 scaled, int places)
{
    if (places == 0 && scaled >= 0 && scaled <= UINT32_MAX)
        return numeral_of_small((uint32_t)scaled);
    char reversed[sizeof(struct numeral)];
    size_t length = 0;
    int128 rest = scaled < 0 ? -scaled : scaled;
    for (int place = 0; rest > 0 || place <= places; place++) {
        /* Division in 64 bits is several times faster, and nearly always enough. */
        const int128 tens = rest <= INT64_MAX ? (int64_t)rest / 10 : rest / 10;
        const char digit = (char)('0' + (rest - tens * 10));
        rest = tens;
        if (place == places && length > 0)
            reversed[length++] = '.';
        if (digit != '0' || length > 0 || place >= places)
            reversed[length++] = digit;
    }
    if (scaled < 0)
        reversed[length++] = '-';

    struct numeral numeral = {{0}};
    for (size_t i = 0; i < length; i++)
        numeral.text[i] = reversed[length - 1 - i];
    return numeral;
}

struct numeral numeral_of_real(double number)
{
    struct numeral numeral;
    for (int digits = 15; digits <= 17; digits++) {
        (void)snprintf(numeral.text, sizeof numeral.text, "%.*g", digits, number);
        if (strtod(numeral.text, NULL) == number)
            break;
    }
    return numeral;
}

struct numeral numeral_of_plain_real(double number)
{
    const double scaled = round(number * 1e12);
    return fabs(number) < 1e-4 && scaled / 1e12 == number ? numeral_of((int64_t)scaled, 12)
                                                          : numeral_of_real(number);
}
