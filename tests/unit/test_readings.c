/* Listings made as the literature makes its instances must be read in their own layout. */
#include "importers/formats.h"
#include "tests/unit/support.h"

#include <inttypes.h>
#include <string.h>

enum {
    FILES = 200
};

enum profits {
    AREAS,
    SCALED, /* the area times 0.2 to 3 */
    UNRELATED,
};

struct family {
    const char *head;    /* m, W and H stand for the numbers */
    const char *columns; /* i, w, h, p, c, and l for the least copies */
    enum problem problem;
    int64_t most_copies;
};

static const struct family families[] = {
    {"m\nW H", "whp", PROBLEM_KNAPSACK, 1},   {"m\nW H", "whc", PROBLEM_KNAPSACK, 5},
    {"m\nW H", "whc", PROBLEM_BINS, 25},      {"m\nW H", "iwh", PROBLEM_STRIP, 1},
    {"m\nW H", "whcp", PROBLEM_KNAPSACK, 5},  {"m\nW H", "whpc", PROBLEM_KNAPSACK, 10},
    {"m\nW H", "whlcp", PROBLEM_KNAPSACK, 4}, {"m\nW H", "whclp", PROBLEM_KNAPSACK, 10},
    {"m\nW H", "iwhc", PROBLEM_BINS, 20},     {"m\nW H", "iwhp", PROBLEM_KNAPSACK, 1},
    {"m\nW H", "iwhcp", PROBLEM_KNAPSACK, 5}, {"W H\nm", "wh", PROBLEM_STRIP, 1},
    {"W H\nm", "whp", PROBLEM_KNAPSACK, 1},   {"W H\nm", "whc", PROBLEM_KNAPSACK, 10},
    {"W H\nm", "whc", PROBLEM_BINS, 200},     {"W H\nm", "whcp", PROBLEM_KNAPSACK, 5},
    {"W H\nm", "whpc", PROBLEM_KNAPSACK, 5},  {"W H\nm", "whcp", PROBLEM_BINS, 25},
    {"W H m", "whc", PROBLEM_KNAPSACK, 5},    {"W H m", "whcp", PROBLEM_KNAPSACK, 10},
    {"W H m", "whpc", PROBLEM_KNAPSACK, 10},  {"m W H", "pwhc", PROBLEM_KNAPSACK, 5},
    {"m W H", "wh", PROBLEM_BINS, 1},
};

static void put_numbers(struct text *file, const char *letters, const int64_t *by_letter)
{
    for (const char *at = letters; *at != '\0'; at++) {
        if (*at == ' ' || *at == '\n')
            text_add(file, at, 1);
        else
            text_format(file, "%" PRId64 " ", by_letter[(int)*at]);
    }
    text_put(file, "\n");
}

static int64_t profit_of(struct random *random, enum profits profits, int64_t area)
{
    if (profits == UNRELATED)
        return random_between(random, 100, 1000);
    return profits == AREAS ? area : max64(area * random_between(random, 20, 300) / 100, 1);
}

/* Writes the file, and returns the instance that it stands for. */
static struct instance make_file(struct random *random, const struct family *family,
                                 struct text *file)
{
    const int64_t scale = (int64_t[]){20, 100, 1000}[random_index(random, 3)];
    const int64_t largest = random_between(random, 40, 75); /* percent of the container's side */
    const enum profits profits = (enum profits)random_index(random, 3);
    int64_t number['z'] = {0};
    number['m'] = random_between(random, 5, 50);
    number['W'] = random_between(random, scale, 2 * scale);
    number['H'] = random_between(random, scale, 2 * scale);
    put_numbers(file, family->head, number);
    struct instance instance =
        new_instance(family->problem, (struct variant){0}, number['W'], number['H']);
    for (number['i'] = 1; number['i'] <= number['m']; number['i']++) {
        number['w'] = random_between(random, number['W'] / 10, number['W'] * largest / 100);
        number['h'] = random_between(random, number['H'] / 10, number['H'] * largest / 100);
        number['c'] = random_between(random, 1, family->most_copies);
        number['p'] = profit_of(random, profits, number['w'] * number['h']);
        put_numbers(file, family->columns, number);
        struct item *item = add_item(&instance, number['w'], number['h'], (uint32_t)number['c']);
        if (problem_has_profits(family->problem) && strchr(family->columns, 'p') != NULL)
            item->profit = number['p'];
    }
    canonicalise(&instance);
    return instance;
}

struct outcomes {
    size_t clear, noted, refused, wrong;
};

static void read_one(struct random *random, const struct family *family, struct outcomes *outcomes)
{
    struct source source = {.path = "file", .file_name = "file"};
    struct instance instance = make_file(random, family, &source.content);
    const struct import_options options = {.has_problem = true, .problem = family->problem};
    struct batch batch = {0};
    struct error error;
    if (!formats_read(&source, &options, &batch, &(bool){false}, &error)) {
        expect_words(error.message, "say which with");
        outcomes->refused++;
    } else if (strcmp(batch.at[0].instance.hash.hex, instance.hash.hex) != 0) {
        print_message("misread:\n%s%s", source.content.chars, text_string(&source.notes));
        outcomes->wrong++;
    } else {
        outcomes->clear += source.notes.length == 0;
        outcomes->noted += source.notes.length > 0;
    }
    batch_free(&batch);
    source_free(&source);
    instance_free(&instance);
}

static void no_file_is_misread_and_few_are_refused(void **state)
{
    (void)state;
    struct random random = {1};
    struct outcomes all = {0};
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        const struct outcomes before = all;
        for (size_t file = 0; file < FILES; file++)
            read_one(&random, &families[i], &all);
        /* Nothing in such a file tells its few copies from small profits. */
        const bool is_ambiguous = families[i].head[0] == 'm' &&
                                  strcmp(families[i].columns, "whc") == 0 &&
                                  problem_has_profits(families[i].problem);
        assert_in_range(all.refused - before.refused, 0, is_ambiguous ? FILES : FILES / 2);
    }
    print_message("%zu clear, %zu with a note, %zu refused\n", all.clear, all.noted, all.refused);
    assert_int_equal(all.wrong, 0);
    assert_in_range(all.clear, COUNT_OF(families) * FILES * 4 / 5, SIZE_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_file_is_misread_and_few_are_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
