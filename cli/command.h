/* What a command is, and what it is given. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "cli/options.h"
#include "core/memory.h"
#include "core/text.h"
#include "db/db.h"

struct call {
    const struct command *command;
    const char *value[OPTION_COUNT]; /* NULL if not given; "" for a flag that is */
    const char **operands;
    size_t operand_count;
    struct text algorithms; /* the values of --algorithm, which may repeat, joined */
    const char **plans;     /* the values of the -o of `solve`, which may repeat */
    size_t plan_count;
    struct repeated { /* each use of --param, --depends and --ignore, in order */
        enum option option;
        const char *value;
    } * repeated;
    size_t repeated_count;
    struct arena arena;
    struct db *db; /* once call_open has been used */
};

enum {
    MANY = 1 << 30,
    MAX_OPTION_LISTS = 5,
};

struct command {
    const char *name;
    const char *usage; /* what follows the name */
    const char *summary;
    const char *details; /* may be NULL */
    const char *example;
    size_t least_operands, most_operands;
    const enum option *options[MAX_OPTION_LISTS + 1]; /* lists, up to a NULL */
    bool checks_format;                               /* itself, as it takes a further one */
    bool makes_plans; /* from what it imports, and keeps none of it */
    /* An error without a message means that the command has said what went wrong. */
    bool (*run)(struct call *call, struct error *error);
};

#define OPTIONS(...) ((const enum option[]){__VA_ARGS__, OPTION_NONE})
#define FAIL_SAID(error) FAIL(error, "%s", "")

/* Ends with NULL. */
extern const struct command *const commands[];

/* Fails with a suggestion if there is none of that name. */
bool command_find(const char *name, const struct command **command, struct error *error);

#endif
