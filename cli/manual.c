#include "cli/manual.h"

#include "cli/command.h"
#include "core/version.h"

#include <string.h>

static void put_roff(struct text *out, const char *text)
{
    text_put(out, "\\&");
    for (; *text != '\0'; text++) {
        text_put(out, *text == '-' || *text == '\\' ? "\\" : "");
        text_add(out, text, 1);
        text_put(out, *text == '\n' ? "\\&" : "");
    }
    text_put(out, "\n");
}

static void put_man_options(const enum option *list, struct text *out)
{
    for (; *list != OPTION_NONE; list++) {
        text_put(out, ".TP\n");
        put_roff(out, option_form(*list).text);
        put_roff(out, option_specs[*list].help);
    }
}

void put_man_page(struct text *out)
{
    text_format(out,
                ".TH PACKDB 1 \"\" \"packdb %s\"\n.ad l\n.SH NAME\npackdb \\- rectangle-packing "
                "instances, runs and verified packings in one SQLite file\n"
                ".SH SYNOPSIS\n.B packdb\n[\\-\\-db FILE] COMMAND [OPTION...]\n.SH OPTIONS\n",
                packdb_version);
    put_man_options(global_options, out);
    text_put(out, ".SH COMMANDS\n");
    for (const struct command *const *each = commands; *each != NULL; each++) {
        const struct command *command = *each;
        text_format(out, ".SS %s\n", command->name);
        put_roff(out, command->usage);
        text_put(out, ".PP\n");
        put_roff(out, command->summary);
        if (command->details != NULL) {
            text_put(out, command->details[0] == ' ' ? ".PP\n.nf\n" : ".PP\n");
            put_roff(out, command->details);
            text_put(out, ".fi\n");
        }
        for (size_t i = 0; command->options[i] != NULL; i++)
            put_man_options(command->options[i], out);
        text_put(out, ".PP\nExample:\n");
        put_roff(out, command->example);
    }
    text_put(out, ".SH EXIT STATUS\n0 when done, 1 after a failure or a fault that was found, 2 "
                  "for wrong usage.\n"
                  ".SH SEE ALSO\nThe manual in share/doc/packdb, starting with README.md.\n");
}

static void put_names(const enum option *list, struct text *out)
{
    for (; *list != OPTION_NONE; list++)
        text_format(out, " --%s", option_specs[*list].name);
}

/* A usage that starts like "suites|instances" or "add NAME | list" says what may follow the
 * command.
 */
static void put_kinds(const char *usage, struct text *out)
{
    const char *at = usage;
    while (at != NULL && *usage >= 'a' && *usage <= 'z') {
        at += strspn(at, "| ");
        text_format(out, " %.*s", (int)strspn(at, "abcdefghijklmnopqrstuvwxyz"), at);
        at = strchr(at, '|');
    }
}

void put_completion(struct text *out)
{
    text_put(out, "# shellcheck shell=bash\n_packdb() {\n    local word "
                  "typed=${COMP_WORDS[COMP_CWORD]} options='' kinds='");
    for (size_t i = 0; commands[i] != NULL; i++)
        text_format(out, " %s", commands[i]->name);
    text_put(out,
             "'\n    for word in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n        case $word in\n");
    for (size_t i = 0; commands[i] != NULL; i++) {
        text_format(out, "        %s) kinds='", commands[i]->name);
        put_kinds(commands[i]->usage, out);
        text_put(out, "' options='");
        for (size_t list = 0; commands[i]->options[list] != NULL; list++)
            put_names(commands[i]->options[list], out);
        text_put(out, "' && break ;;\n");
    }
    text_put(out, "        esac\n    done\n    [[ ${COMP_WORDS[COMP_CWORD-1]} != -* ]] || "
                  "kinds=''\n    [[ $typed != -* ]] || kinds=\"$options");
    put_names(global_options, out);
    text_put(out, "\"\n    mapfile -t COMPREPLY < <(compgen -W \"$kinds\" -- "
                  "\"$typed\")\n}\ncomplete -o default -F _packdb packdb\n");
}
