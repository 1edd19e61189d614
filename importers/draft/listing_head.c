#include "importers/draft/listing_head.h"

#include "importers/syntax/columns.h"

#include <string.h>

enum head_field {
    HEAD_COUNT,
    HEAD_WIDTH,
    HEAD_HEIGHT,
    HEAD_SKIP,
    HEAD_UNKNOWN,
};

static const char *const roles[] = {"the number of items", "the container's width",
                                    "the container's height", "a number that --head skips"};

/* Moves past the field and its comma; after the last, `*list` is NULL. */
static enum head_field next_field(const char **list, struct phrase *word)
{
    static const char *const names[] = {" m n count ", " w width ", " h height ", " skip "};
    const size_t length = strcspn(*list, ",;");
    *word = (struct phrase){""};
    phrase_add(word, "%.*s", (int)length, *list);
    *list = (*list)[length] != '\0' ? *list + length + 1 : NULL;
    const struct heading heading = heading_of(word->text);
    size_t field = 0;
    while (field < COUNT_OF(names) && !is_among(names[field], heading.word))
        field++;
    return (enum head_field)field;
}

bool head_check(const char *list, struct error *error)
{
    bool is_taken[HEAD_UNKNOWN] = {0};
    for (size_t count = 1; list != NULL; count++) {
        struct phrase word;
        const enum head_field field = next_field(&list, &word);
        if (field == HEAD_UNKNOWN)
            return FAIL_USAGE(error, "--head takes m, W, H and skip, not \"%s\"", word.text);
        if (field != HEAD_SKIP && is_taken[field])
            return FAIL_USAGE(error, "--head has \"%s\" twice", word.text);
        if (count > MOST_HEAD_NUMBERS)
            return FAIL_USAGE(error, "--head takes at most %d numbers", MOST_HEAD_NUMBERS);
        is_taken[field] = true;
    }
    return true;
}

static bool read_field(const struct lines *lines, size_t word, enum head_field field,
                       struct head *head, struct error *error)
{
    if (field == HEAD_COUNT) {
        head->count_line = lines->place.line;
        return lines_count(lines, word, roles[field], &head->count, error);
    }
    if (field == HEAD_SKIP)
        return lines_number(lines, word, roles[field], &(struct decimal){0}, error);
    head->container_line = lines->place.line;
    return lines_number(lines, word, roles[field],
                        field == HEAD_WIDTH ? &head->width : &head->height, error);
}

bool head_read(struct lines *lines, const char *list, struct head *head, struct error *error)
{
    *head = (struct head){0};
    const char *whole_list = list;
    size_t word = 0;
    for (; list != NULL; word++) {
        const enum head_field field = next_field(&list, &(struct phrase){""});
        if (word >= lines_leading_numbers(lines)) {
            word = 0;
            if (!lines_next(lines))
                return FAIL_AT(error, lines->place, "the file ends before %s", roles[field]);
        }
        if (!read_field(lines, word, field, head, error))
            return false;
    }
    /* A height of -1 marks a strip. */
    if (decimal_equal(head->height, decimal_of(-1, 0)))
        head->height = (struct decimal){0};
    const size_t left = lines_leading_numbers(lines) - word;
    return left == 0 || FAIL_AT(error, lines->place, "this line has %s more than the head %.80s",
                                counted(left, "number").text, whole_list);
}

/* The count is the first number that equals the rows, and the container the largest neighbours. */
static struct phrase name_numbers(const int64_t *numbers, size_t count, size_t rows)
{
    size_t m = 0;
    while (m < count && numbers[m] != (int64_t)rows)
        m++;
    size_t width = count;
    int64_t largest = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        if (i != m && i + 1 != m && min64(numbers[i], numbers[i + 1]) > largest) {
            largest = min64(numbers[i], numbers[i + 1]);
            width = i;
        }
    }
    struct phrase list = {""};
    for (size_t i = 0; m < count && width < count && i < count; i++) {
        const char *side = i == width ? "W" : "H";
        const char *other = i == m ? "m" : "skip";
        phrase_add(&list, "%s%s", i > 0 ? "," : "", i == width || i == width + 1 ? side : other);
    }
    return list;
}

struct phrase head_guess(const struct source *source)
{
    size_t rows = 0;
    struct lines lines = lines_of(source);
    while (lines_next(&lines))
        rows++;
    int64_t numbers[MOST_HEAD_NUMBERS];
    size_t count = 0;
    struct phrase list = {""};
    for (lines = lines_of(source); list.text[0] == '\0' && lines_next(&lines) && --rows > 0;) {
        const size_t more = lines_leading_numbers(&lines);
        if (more == 0 || count + more > MOST_HEAD_NUMBERS)
            break;
        for (size_t word = 0; word < more; word++) {
            struct decimal number = {0};
            (void)decimal_parse(lines.words[word].start, lines.words[word].length, &number);
            numbers[count++] = number.digits / power_of_ten(number.places);
        }
        list = name_numbers(numbers, count, rows);
    }
    return list;
}
