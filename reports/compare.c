#include "reports/compare.h"

#include "reports/statistics.h"

#include <math.h>
#include <stdlib.h>

/* The columns of a pair, which follow those of the groups. */
enum {
    DIFFERENCE = 4,
    RUNS_A,
    RUNS_B,
    FAILURES_A,
    FAILURES_B,
    UNFINISHED_A,
    UNFINISHED_B,
    ALGORITHMS,
    MIXED_LIMITS,
    VARIANT_B,
};

struct count {
    int64_t outcomes[3]; /* losses, ties, wins */
    int64_t only_a_failed, only_b_failed, both_failed, unpaired;
    double *differences; /* of the pairs without a failure */
    size_t measured;
    double sum;
};

static void count_pair(const struct cell *row, struct count *count, struct comparison *comparison)
{
    const bool a_failed = row[FAILURES_A].integer > 0;
    const bool b_failed = row[FAILURES_B].integer > 0;
    comparison->unfinished += row[RUNS_A].integer > 0 ? row[UNFINISHED_B].integer : 0;
    comparison->mixes_limits |= row[MIXED_LIMITS].integer != 0;
    comparison->pairs_variants |= row[VARIANT_B].type != CELL_NULL;
    if (row[RUNS_A].integer == 0 || row[RUNS_B].integer == 0) {
        count->unpaired++;
    } else if (a_failed || b_failed) {
        count->outcomes[1 + b_failed - a_failed]++;
        count->only_a_failed += !b_failed;
        count->both_failed += a_failed && b_failed;
        count->only_b_failed += !a_failed;
    } else {
        const double difference = count->differences[count->measured++] = row[DIFFERENCE].real;
        count->outcomes[1 + (difference > 0) - (difference < 0)]++;
        count->sum += difference;
        comparison->new_zeros += difference == INFINITY;
    }
}

static struct cell figure(double number)
{
    return cell_if(!isnan(number), cell_real(number));
}

static bool start_summary(const struct table *pairs, size_t keys, struct table *summary,
                          struct error *error)
{
    static const char *const columns[] = {"a",
                                          "b",
                                          "pairs",
                                          "wins",
                                          "ties",
                                          "losses",
                                          "only_a_failed",
                                          "only_b_failed",
                                          "both_failed",
                                          "unpaired",
                                          "mean_ratio_difference",
                                          "ratio_difference_low",
                                          "ratio_difference_high",
                                          "wilcoxon",
                                          "p_value",
                                          "p_method"};
    *summary = (struct table){.columns = keys + COUNT_OF(columns)};
    bool ok = true;
    for (size_t i = 0; ok && i < summary->columns; i++)
        ok = table_add(summary, i < keys ? table_header(pairs)[i] : cell_text(columns[i - keys]),
                       error);
    return ok;
}

/* Adds a group's row to the summary, after its keys. */
static bool sum_up(const struct count *count, const struct scope *scope,
                   struct comparison *comparison, struct error *error)
{
    const double mean = count->measured > 0 ? count->sum / (double)count->measured : NAN;
    comparison->worst_difference = fmax(comparison->worst_difference, mean);
    comparison->unpaired += count->unpaired;
    comparison->new_failures += count->only_b_failed;
    struct signed_rank test = {0};
    double interval[2] = {NAN, NAN};
    bool ok =
        signed_rank_test(count->differences, count->measured, &test, error) &&
        (!isfinite(mean) || bootstrap_mean(count->differences, count->measured, interval, error));
    const struct cell row[] = {
        cell_text(scope->a),
        cell_text(scope->b),
        cell_integer(count->outcomes[0] + count->outcomes[1] + count->outcomes[2]),
        cell_integer(count->outcomes[2]),
        cell_integer(count->outcomes[1]),
        cell_integer(count->outcomes[0]),
        cell_integer(count->only_a_failed),
        cell_integer(count->only_b_failed),
        cell_integer(count->both_failed),
        cell_integer(count->unpaired),
        figure(mean),
        figure(interval[0]),
        figure(interval[1]),
        cell_real(test.statistic),
        cell_real(test.p),
        cell_text(test.is_exact ? "exact" : "normal")};
    for (size_t i = 0; ok && i < COUNT_OF(row); i++)
        ok = table_add(&comparison->summary, row[i], error);
    return ok;
}

static bool check_pairs(const struct table *pairs, size_t keys, const struct scope *scope,
                        struct error *error)
{
    bool has_pair = false;
    bool mixes_algorithms = false;
    for (size_t i = 0; i < table_rows(pairs); i++) {
        const struct cell *row = table_row(pairs, i) + keys;
        has_pair |= row[RUNS_A].integer > 0 && row[RUNS_B].integer > 0;
        mixes_algorithms |= row[ALGORITHMS].integer > 1;
    }
    if (!has_pair)
        return FAIL(error,
                    "\"%s\" and \"%s\" have no runs on a common instance%s, nor on one variant "
                    "each of the same items",
                    scope->a, scope->b, keys > 0 ? " within a group of --by" : "");
    return !mixes_algorithms ||
           FAIL(error,
                "\"%s\" and \"%s\" share no algorithm, and one has several; name two "
                "algorithms instead, or choose them with --algorithm",
                scope->a, scope->b);
}

bool compare(const struct table *pairs, const struct scope *scope, struct comparison *comparison,
             struct error *error)
{
    *comparison = (struct comparison){.worst_difference = NAN};
    const size_t keys = report_column(pairs, "instance");
    double *differences = array_new(table_rows(pairs), sizeof *differences);
    bool ok = (differences != NULL || FAIL_MEMORY(error)) &&
              check_pairs(pairs, keys, scope, error) &&
              start_summary(pairs, keys, &comparison->summary, error);
    for (size_t next = 0; ok && next < table_rows(pairs);) {
        const struct cell *first = table_row(pairs, next);
        struct count count = {.differences = differences};
        for (; next < table_rows(pairs) && report_rows_agree(table_row(pairs, next), first, keys);
             next++)
            count_pair(table_row(pairs, next) + keys, &count, comparison);
        for (size_t i = 0; ok && i < keys; i++)
            ok = table_add(&comparison->summary, first[i], error);
        ok = ok && sum_up(&count, scope, comparison, error);
    }
    free(differences);
    return ok;
}
