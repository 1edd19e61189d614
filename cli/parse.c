#include "cli/parse.h"

#include "core/memory.h"

#include <string.h>

static enum option search(const enum option *list, const char *word, struct suggestion *suggestion)
{
    for (; *list != OPTION_NONE; list++) {
        const struct option_spec *spec = &option_specs[*list];
        const bool is_short = word[1] != '-' && word[1] == spec->letter;
        if (is_short || (word[1] == '-' && strcmp(suggestion->typed, spec->name) == 0))
            return *list;
        suggestion_offer(suggestion, spec->name);
    }
    return OPTION_NONE;
}

static bool find_option(const struct command *command, const char *word, enum option *option,
                        struct error *error)
{
    const char *start = word + strspn(word, "-");
    struct phrase name = {""};
    phrase_add(&name, "%.*s", (int)strcspn(start, "="), start);
    struct suggestion suggestion = {.typed = name.text};
    *option = search(global_options, word, &suggestion);
    for (size_t i = 0; command != NULL && command->options[i] != NULL && *option == OPTION_NONE;
         i++)
        *option = search(command->options[i], word, &suggestion);
    /* "-height" is a slip for "--height", not -h with the value "eight". */
    if (*option != OPTION_NONE &&
        (word[1] == '-' || word[2] == '\0' || option_specs[*option].value != NULL))
        return true;
    struct phrase hint = {""};
    if (suggestion.best != NULL)
        phrase_add(&hint, " (did you mean --%s?)", suggestion.best);
    return FAIL_USAGE(error, "%s has no option %.*s%s", command != NULL ? command->name : "packdb",
                      (int)strcspn(word, "="), word, hint.text);
}

static bool extend_list(struct call *call, enum option option, const char *value,
                        struct error *error)
{
    struct text list = {0};
    text_format(&list, "%s,%s", call->value[option], value);
    call->value[option] = list.failed ? NULL : arena_text(&call->arena, list.chars, list.length);
    text_free(&list);
    return call->value[option] != NULL || FAIL_MEMORY(error);
}

static bool set_option(struct call *call, enum option option, const char *value,
                       struct error *error)
{
    if (option == OPTION_ALGORITHM) {
        text_format(&call->algorithms, "%s%s", call->value[option] != NULL ? "," : "", value);
        call->value[option] = text_string(&call->algorithms);
        return !call->algorithms.failed || FAIL_MEMORY(error);
    }
    if (option == OPTION_PARAM || option == OPTION_DEPENDS || option == OPTION_IGNORE) {
        call->repeated[call->repeated_count++] = (struct repeated){option, value};
        return true;
    }
    if (option == OPTION_PLAN) {
        call->plans[call->plan_count++] = value;
        return true;
    }
    const bool is_list =
        option == OPTION_EXPERIMENTS || option == OPTION_SUITES || option == OPTION_BY;
    if (call->value[option] != NULL && is_list)
        return extend_list(call, option, value, error);
    if (call->value[option] != NULL && strcmp(call->value[option], value) != 0)
        return FAIL_USAGE(error, "--%s is given twice", option_specs[option].name);
    call->value[option] = value;
    return true;
}

/* Reads the option at words[*at], and moves on to its value if that is a word of its own. */
static bool parse_option(int count, char *const *words, int *at, struct call *call,
                         struct error *error)
{
    const char *word = words[*at];
    enum option option = OPTION_NONE;
    if (!find_option(call->command, word, &option, error))
        return false;
    const struct option_spec *spec = &option_specs[option];
    const char *value = word[1] == '-' ? strchr(word, '=') : word + 1;
    value = value != NULL && (word[1] == '-' || value[1] != '\0') ? value + 1 : NULL;
    if (spec->value == NULL)
        return value == NULL ? set_option(call, option, "", error)
                             : FAIL_USAGE(error, "--%s takes no value", spec->name);
    if (value == NULL && (*at + 1 == count || starts_with(words[*at + 1], "--")))
        return FAIL_USAGE(error, "--%s needs a value: --%s %s", spec->name, spec->name,
                          spec->value);
    return set_option(call, option, value != NULL ? value : words[++*at], error);
}

/* SQL may open with a comment, "-- like this". */
static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && !starts_with(word, "-- ");
}

bool parse_call(int count, char *const *words, struct call *call, struct error *error)
{
    *call = (struct call){.operands = array_new((size_t)count, sizeof(const char *))};
    call->plans = arena_array(&call->arena, (size_t)count, sizeof *call->plans);
    call->repeated = arena_array(&call->arena, (size_t)count, sizeof *call->repeated);
    bool ok = (call->operands != NULL && call->plans != NULL && call->repeated != NULL) ||
              FAIL_MEMORY(error);
    bool options_ended = false;
    for (int at = 1; ok && at < count; at++) {
        if (!options_ended && strcmp(words[at], "--") == 0)
            options_ended = true;
        else if (!options_ended && is_option(words[at]))
            ok = parse_option(count, words, &at, call, error);
        else if (call->command == NULL)
            ok = command_find(words[at], &call->command, error);
        else
            call->operands[call->operand_count++] = words[at];
    }
    return ok;
}
