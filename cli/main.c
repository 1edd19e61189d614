/* The program's entry: runs one command, and turns its error into a message and an exit status. */
#include "cli/help.h"
#include "cli/output.h"
#include "cli/parse.h"
#include "cli/say.h"
#include "core/version.h"
#include "importers/exchange.h"
#include "solver/jobs/daemon/worker.h"
#include "solver/registry.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

enum {
    EXIT_DONE,
    EXIT_FAULT,
    EXIT_USAGE,
};

static bool print_version(const struct call *call, struct error *error)
{
    struct text text = {0};
    text_format(&text, "packdb %s (%s)\n", packdb_version, packdb_commit);
    const bool ok = output_to(call, NULL, &text, error);
    text_free(&text);
    return ok;
}

static bool takes_format(const struct command *command)
{
    for (const enum option *const *list = command->options; *list != NULL; list++)
        for (const enum option *option = *list; *option != OPTION_NONE; option++)
            if (*option == OPTION_FORMAT)
                return true;
    return false;
}

static bool dispatch(struct call *call, struct error *error)
{
    const struct command *command = call->command;
    if (call_has(call, OPTION_VERSION))
        return print_version(call, error);
    if (call_has(call, OPTION_HELP))
        return help_print(call, command, error);
    if (command == NULL) {
        help_say_overview();
        return FAIL_USAGE(error, "%s", "");
    }
    if (call->operand_count < command->least_operands)
        return FAIL_USAGE(error, "usage: packdb %s %s", command->name, command->usage);
    if (call->operand_count > command->most_operands)
        return FAIL_USAGE(error, "%s did not expect \"%s\"", command->name,
                          call->operands[command->most_operands]);
    enum table_format format = FORMAT_TABLE; /* checked now, rather than after hours of work */
    return (command->checks_format || !takes_format(command) ||
            output_format(call, &format, error)) &&
           command->run(call, error);
}

/* If one of the standard three were closed, a message could end up in a file opened later. */
static bool fill_standard_files(void)
{
    for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
        if (fcntl(file, F_GETFD) < 0 && errno == EBADF && open("/dev/null", O_RDONLY) != file)
            return false;
    return true;
}

int main(int count, char **words)
{
    if (count == 2 && strcmp(words[1], WORKER_ARGUMENT) == 0)
        return worker_main(algorithms,
                           &(struct translator){exchange_write_instance, exchange_read_packing});
    /* With this ignored, a limit on the size of files is an error like a full disk. */
    if (!fill_standard_files() || signal(SIGXFSZ, SIG_IGN) == SIG_ERR)
        return EXIT_FAULT;

    struct call call;
    struct error error = {0};
    const bool ok = parse_call(count, words, &call, &error) && dispatch(&call, &error);
    const bool has_message = !ok && error.message[0] != '\0';
    if (has_message)
        say("packdb: %s", error.message);
    if (has_message && error.kind == ERROR_USAGE)
        say("See `packdb %s%s--help`.", call.command != NULL ? call.command->name : "",
            call.command != NULL ? " " : "");
    clear_progress();
    call_free(&call);
    if (ok)
        return EXIT_DONE;
    return error.kind == ERROR_USAGE ? EXIT_USAGE : EXIT_FAULT;
}
