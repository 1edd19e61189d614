/* packdb repack: a constructive lemma of the thesis, applied to a stored packing. */
#include "solver/jobs/repack.h"
#include "cli/output.h"
#include "cli/say.h"
#include "core/decimal.h"

#include <inttypes.h>

static bool tabulate(const struct repacked *repacked, struct table *table, struct error *error)
{
    bool ok = table_start(
        table, (const char *const[]){"run_id", "inequality", "figures", "holds", NULL}, error);
    for (size_t i = 0; ok && i < repacked->repacking.inequality_count; i++) {
        const struct inequality *inequality = &repacked->repacking.inequalities[i];
        const struct phrase figures = inequality_figures(inequality);
        const struct cell row[] = {cell_integer(repacked->run_id), cell_text(inequality->words),
                                   cell_text(figures.text),
                                   cell_text(inequality_holds(inequality) ? "yes" : "no")};
        ok = table_add_row(table, row, error);
    }
    return ok;
}

static bool apply(const struct solution *source, struct repack_request request,
                  struct repacked *repacked, struct error *error)
{
    if (repack(&source->instance, &source->packing, request, repacked, error))
        return true;
    if (error->kind == ERROR_INPUT)
        error_prefix(error, "Lemma %d does not apply to run %" PRId64 ": ", request.lemma->number,
                     source->run_id);
    return false;
}

static void say_outcome(const struct solution *source, const struct repacked *repacked)
{
    const int places = instance_value_places(&source->instance);
    say("%s", repacked->repacking.account.text);
    say("verified, with the value %s for the source's %s; %s run %" PRId64,
        numeral_of(repacked->run.value, places).text, numeral_of(source->value, places).text,
        repacked->is_new ? "stored as" : "there already as", repacked->run_id);
}

static bool run(struct call *call, struct error *error)
{
    int64_t run_id = 0;
    struct repack_request request;
    struct solution source = {0};
    struct repacked repacked = {0};
    struct table table = {0};
    const bool ok =
        call_require(call, OPTION_RUN, error) && call_require(call, OPTION_LEMMA, error) &&
        call_whole(call, OPTION_RUN, 1, INT64_MAX, &run_id, error) &&
        repack_request_parse(call->value[OPTION_LEMMA], call->value[OPTION_EPS], &request, error) &&
        call_open(call, DB_WRITE, error) && db_solution_load(call->db, run_id, &source, error) &&
        apply(&source, request, &repacked, error) &&
        repack_store(call->db, &source, request, call_text(call, OPTION_EXPERIMENT, "repacked"),
                     &repacked, error) &&
        tabulate(&repacked, &table, error);
    if (ok)
        say_outcome(&source, &repacked);
    repacked_free(&repacked);
    solution_free(&source);
    return output_table(call, &table, (struct rendering){0}, ok, error);
}

const struct command command_repack = {
    .name = "repack",
    .usage = "--run ID --lemma N [OPTION...]",
    .summary = "Reshape a run's packing by a lemma of the thesis",
    .details = "  25  strip: sort the tall items along the floor and the ceiling\n"
               "  38  knapsack: delete and shift an L, keeping 1 - 2 eps of its profit\n"
               "  45  knapsack: make an L with 3/4 of the long items' profit\n"
               "  73  knapsack with rotation: keep about 2/3 of the profit around a massive item\n"
               "  74  knapsack with rotation: keep half the profit in a box lower by eps / 2\n"
               "The result is verified and stored as a run, in the experiment \"repacked\" unless\n"
               "--experiment says otherwise. `draw` shows it beside its source.",
    .example = "packdb repack --run 12 --lemma 45",
    .options = {OPTIONS(OPTION_RUN, OPTION_LEMMA, OPTION_EPS, OPTION_EXPERIMENT), table_options},
    .run = run,
};
