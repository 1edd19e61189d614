/* The searches' proofs against the second opinion, on tight instances. Given two numbers, it takes
 * so many instances from the first on, as `make soundness` does. */
#include "core/canonical.h"
#include "core/verify.h"
#include "solver/opinion/opinion.h"
#include "tests/unit/tight.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    STEPS = 1000,
    WORK = 5000000,
};

static uint64_t first_number = 0, instance_count = 6000;

struct tally {
    uint64_t unproven, undecided, searched, infeasible;
};

static void print_line(void *context, const char *line, size_t length)
{
    (void)context;
    print_error("%.*s", (int)length, line);
}

static void expect(bool holds, uint64_t number, const struct instance *instance, const char *fault)
{
    if (holds)
        return;
    canonical_write(instance, print_line, NULL);
    fail_msg("instance %" PRIu64 ": %s", number, fault);
}

static bool is_as_good(const struct instance *instance, int64_t value, int64_t other)
{
    return problem_has_profits(instance->problem) ? value >= other : value <= other;
}

/* A "yes" must come with a packing that bears it out. */
static enum answer ask(const struct instance *instance, uint64_t number, int64_t value)
{
    struct opinion opinion;
    struct error error;
    int64_t found = 0;
    expect_ok(opinion_seek(instance, value, (struct allowance){.work = WORK}, &opinion, &error),
              &error);
    expect(opinion.answer != ANSWER_YES || (verify(instance, &opinion.packing, &found, &error) &&
                                            is_as_good(instance, found, value)),
           number, instance, "the second opinion's packing is wrong");
    packing_free(&opinion.packing);
    return opinion.answer;
}

/* The strongest claim of the run. One that ends before its steps do calls its packing optimal. */
static int64_t bound_of(const struct instance *instance, const struct run *run)
{
    int64_t bound = run->claim.steps < STEPS ? run->value : -1;
    for (size_t proof = 0; proof < PROOF_COUNT; proof++) {
        const int64_t other = run->claim.proofs[proof];
        if (other >= 0 && (bound < 0 || is_as_good(instance, bound, other)))
            bound = other;
    }
    return bound;
}

static void cross_check(uint64_t number, const struct tight *tight, struct tally *tally)
{
    const struct instance *instance = &tight->instance;
    struct run run = solved(instance, "exact:heuristics=no", 1, STEPS);
    const bool is_packed = run.claim.status == RUN_OK;
    const bool is_infeasible = run.claim.status == RUN_INFEASIBLE;
    const int64_t bound = is_packed ? bound_of(instance, &run) : -1;
    tally->unproven += !is_infeasible && (!is_packed || bound != run.value);
    tally->searched += run.claim.proofs[PROOF_BY_SEARCH] >= 0;
    tally->infeasible += is_infeasible;
    if (is_infeasible || bound >= 0) {
        const int64_t beyond =
            is_infeasible ? opinion_any_value(instance) : opinion_value_beyond(instance, bound);
        const enum answer answer = ask(instance, number, beyond);
        expect(answer != ANSWER_YES, number, instance, "the second opinion refutes exact's proof");
        expect(tight->planted < 0 || !is_as_good(instance, tight->planted, beyond), number,
               instance, "the planted packing refutes exact's proof");
        tally->undecided += answer == ANSWER_UNDECIDED;
    }
    /* A second opinion that always said "no" would agree with every proof. */
    if (is_packed && number % 4 == 0)
        expect(ask(instance, number, run.value) != ANSWER_NO, number, instance,
               "exact's packing refutes the second opinion");
    run_free(&run);
}

static void no_proof_is_refuted(void **state)
{
    (void)state;
    struct tally tally = {0};
    for (uint64_t number = first_number; number < first_number + instance_count; number++) {
        struct tight tight = tight_instance(number);
        cross_check(number, &tight, &tally);
        instance_free(&tight.instance);
    }
    print_message("%" PRIu64 " instances from %" PRIu64 ": %" PRIu64 " searched bounds, %" PRIu64
                  " infeasible; %" PRIu64 " not closed by exact, %" PRIu64
                  " not decided by the second opinion\n",
                  instance_count, first_number, tally.searched, tally.infeasible, tally.unproven,
                  tally.undecided);
    /* With few searched bounds, or many left open, the test would show little. */
    assert_true(tally.searched >= instance_count / 10);
    assert_true(tally.unproven + tally.undecided <= instance_count / 15);
}

int main(int argc, char **argv)
{
    if (argc == 3) {
        first_number = strtoull(argv[1], NULL, 10);
        instance_count = strtoull(argv[2], NULL, 10);
    }
    const struct CMUnitTest tests[] = {cmocka_unit_test(no_proof_is_refuted)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
