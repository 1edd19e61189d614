/* A crash in Clp or Cbc costs no packing. This program stands in for their solvers, which it calls
 * until it is told to crash. */
#include "tests/unit/selections.h"

#include <coin/Cbc_C_Interface.h>
#include <coin/Clp_C_Interface.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static struct {
    const char *function;
    int calls_left, signal;
} fault;

static void *volatile wrecks[16]; /* so that they count as no leak */
static size_t wreck_count;

/* Gives the library's own function, or crashes. */
static void find_or_crash(const char *name, void *model, void *function)
{
    if (fault.function != NULL && strcmp(fault.function, name) == 0 && fault.calls_left-- == 0) {
        wrecks[wreck_count++] = model;
        if (fault.signal == SIGABRT)
            abort();
        (void)raise(fault.signal);
    }
    void *found = dlsym(RTLD_NEXT, name);
    memcpy(function, &found, sizeof found);
}

int Cbc_solve(Cbc_Model *model)
{
    int (*own)(Cbc_Model *) = NULL;
    find_or_crash("Cbc_solve", model, &own);
    return own(model);
}

int Clp_dual(Clp_Simplex *model, int ifValuesPass)
{
    int (*own)(Clp_Simplex *, int) = NULL;
    find_or_crash("Clp_dual", model, &own);
    return own(model, ifValuesPass);
}

int Clp_primal(Clp_Simplex *model, int ifValuesPass)
{
    int (*own)(Clp_Simplex *, int) = NULL;
    find_or_crash("Clp_primal", model, &own);
    return own(model, ifValuesPass);
}

static void expect_survival(const struct instance *instance, const char *setting,
                            const char *function, int calls, int signal_number)
{
    fault.function = function;
    fault.calls_left = calls;
    fault.signal = signal_number;
    struct run run = solved(instance, setting, 1, 0);
    fault.function = NULL;
    assert_int_equal(run.claim.status, RUN_OK);
    assert_true(run.claim.has_library_crashed);
    expect_words(run.claim.message, strsignal(signal_number));
    assert_memory_equal(run.claim.message, function, 3);

    struct run replayed = solved(instance, setting, 1, run.claim.steps);
    assert_string_equal(replayed.solution_hash.hex, run.solution_hash.hex);
    assert_false(replayed.claim.has_library_crashed);
    run_free(&replayed);
    run_free(&run);
}

static void a_crash_ends_the_run_with_its_packing(void **state)
{
    (void)state;
    struct random random = {41};
    struct instance path =
        random_selection(&random, PROBLEM_UFP, (struct shape){200, 100, 2, 20, false});
    expect_survival(&path, "exact", "Cbc_solve", 0, SIGABRT);
    expect_survival(&path, "exact:heuristics=no", "Cbc_solve", 0, SIGSEGV);
    /* In the quick bound, the relaxation, and nodes of the branch and bound. */
    for (int calls = 0; calls < 20; calls = 2 * calls + 1)
        expect_survival(&path, "exact:heuristics=no", "Clp_dual", calls,
                        calls % 3 == 0 ? SIGSEGV : SIGABRT);
    instance_free(&path);

    struct instance strip = random_instance(&random, PROBLEM_STRIP, variant_numbered(0), 60, 1000);
    expect_survival(&strip, "auto", "Clp_primal", 1, SIGFPE);
    instance_free(&strip);

    /* In the pattern program. */
    struct instance order =
        new_instance(PROBLEM_BINS, (struct variant){.guillotine = true}, 99, 61);
    for (int i = 0; i < 8; i++)
        (void)add_item(&order, random_between(&random, 15, 60), 13 + 4 * i, 300);
    canonicalise(&order);
    expect_survival(&order, "auto", "Clp_primal", 1, SIGABRT);
    instance_free(&order);
}

static void a_crash_before_any_packing_is_told(void **state)
{
    (void)state;
    struct random random = {42};
    struct instance map =
        random_selection(&random, PROBLEM_MWISR, (struct shape){30, 20, 10, 40, false});
    fault.function = "Clp_dual";
    fault.calls_left = 0;
    fault.signal = SIGSEGV;
    struct run run = solved(&map, "lp-round", 1, 0);
    assert_int_equal(run.claim.status, RUN_CRASHED);
    expect_words(run.claim.message, "before there was a packing");
    instance_free(&map);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_crash_ends_the_run_with_its_packing),
        cmocka_unit_test(a_crash_before_any_packing_is_told),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
