#include "core/certificate_check.h"

#include <string.h>

enum {
    EFFORT = 1 << 29,
    MOST_DIGITS = 36,
};

struct check check_begin(const struct instance *instance, const char *text, struct error *error)
{
    return (struct check){
        .instance = instance, .text = text, .at = text, .effort_left = EFFORT, .error = error};
}

bool check_end(struct check *check)
{
    if (*check->at != '\0')
        check_refuse(check, "it goes on past its end");
    arena_free(&check->arena);
    return !check->has_failed;
}

void check_refuse(struct check *check, const char *reason)
{
    if (!check->has_failed)
        error_set(check->error, ERROR_INPUT, "the certificate is refused at character %zu: %s",
                  (size_t)(check->at - check->text) + 1, reason);
    check->has_failed = true;
}

/* Passes a word of that length, and the space after it, if the word ends there. */
static bool pass(struct check *check, size_t length)
{
    if (check->at[length] != ' ' && check->at[length] != '\0')
        return false;
    check->at += length + (check->at[length] == ' ');
    return true;
}

bool check_take(struct check *check, const char *word)
{
    const size_t length = strlen(word);
    return !check->has_failed && strncmp(check->at, word, length) == 0 && pass(check, length);
}

void check_expect(struct check *check, const char *word)
{
    if (!check_take(check, word))
        check_refuse(check, "a word is unknown or out of place");
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

bool check_has_number(const struct check *check)
{
    return !check->has_failed && is_digit(*check->at);
}

int128 check_long_number(struct check *check)
{
    int128 number = 0;
    size_t digits = 0;
    for (; digits < MOST_DIGITS && is_digit(check->at[digits]); digits++)
        number = 10 * number + (check->at[digits] - '0');
    if (!check->has_failed && digits > 0 && pass(check, digits))
        return number;
    check_refuse(check, "a whole number of at most 36 digits is expected");
    return 0;
}

int64_t check_number(struct check *check, int64_t least, int64_t most)
{
    const int128 number = check_long_number(check);
    if (number < least || number > most)
        check_refuse(check, "the number before is out of range");
    return check->has_failed ? least : (int64_t)number;
}

bool check_afford(struct check *check, int128 cells)
{
    if (cells > check->effort_left)
        check_refuse(check, "checking it would take too long");
    else
        check->effort_left -= (int64_t)cells;
    return !check->has_failed;
}

void *check_array(struct check *check, size_t count, size_t size)
{
    if (check->has_failed)
        return NULL;
    void *array = arena_array(&check->arena, count, size);
    if (array == NULL) {
        (void)FAIL_MEMORY(check->error);
        check->has_failed = true;
    }
    return array;
}
