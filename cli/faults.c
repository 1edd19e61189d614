#include "cli/faults.h"

#include "cli/say.h"

#include <inttypes.h>
#include <string.h>

enum {
    MOST_TAILS = 3,
    MOST_LINES = 10,
};

static struct hash shown_tails[MOST_TAILS];
static size_t shown_count;
static bool has_outside_fault;

static bool is_worth_showing(const char *tail, size_t length)
{
    if (length == 0 || shown_count == MOST_TAILS ||
        !hash_bytes(tail, length, &shown_tails[shown_count], &(struct error){0}))
        return false;
    for (size_t i = 0; i < shown_count; i++)
        if (strcmp(shown_tails[i].hex, shown_tails[shown_count].hex) == 0)
            return false;
    shown_count++;
    return true;
}

static void say_tail(const char *tail)
{
    const char *end = tail + strlen(tail);
    while (end > tail && strchr("\r\n ", end[-1]) != NULL)
        end--;
    const char *line = end;
    for (int lines = 1; line > tail && (line[-1] != '\n' || lines++ < MOST_LINES);)
        line--;
    if (!is_worth_showing(line, (size_t)(end - line)))
        return;
    for (; line < end; line += strcspn(line, "\n") + 1)
        say("  | %.*s", (int)strcspn(line, "\n"), line);
}

void say_fault(const struct run *run)
{
    say("job %" PRId64 " is %s: %s", run->job_id, run_status_names[run->claim.status],
        run->claim.message);
    say_tail(run->claim.output_tail);
    has_outside_fault |= run->claim.program_hash.hex[0] != '\0';
}

void say_way_out(void)
{
    if (has_outside_fault) {
        say("Correct the solver and submit or run it again; a changed solver is a new version.");
        say("If the fault lay elsewhere, `packdb retry` queues the failed jobs again. The view "
            "`results` has each one's output_tail.");
    }
    has_outside_fault = false;
}
