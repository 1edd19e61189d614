#include "solver/jobs/submit.h"

#include "core/decimal.h"
#include "db/jobs.h"
#include "solver/jobs/setting.h"
#include "solver/jobs/versions.h"

#include <string.h>

static bool parse_range(const char *text, size_t length, struct seed_range *range)
{
    struct numeral copy = {""};
    if (length >= sizeof copy.text)
        return false;
    memcpy(copy.text, text, length);
    char *last = copy.text;
    const char *first = strsep(&last, "-");
    return whole_parse(first, 0, INT64_MAX, &range->first) &&
           whole_parse(last != NULL ? last : first, range->first, INT64_MAX, &range->last);
}

bool seeds_parse(const char *text, struct seeds *seeds, struct error *error)
{
    seeds->range_count = 0;
    seeds->count = 0;
    const char *at = text;
    do {
        if (seeds->range_count == COUNT_OF(seeds->ranges))
            return FAIL_USAGE(error, "--seeds takes at most %zu ranges", COUNT_OF(seeds->ranges));
        const size_t length = strcspn(at, ",");
        struct seed_range *range = &seeds->ranges[seeds->range_count++];
        if (!parse_range(at, length, range))
            return FAIL_USAGE(error, "--seeds takes numbers and ranges such as 1-5,9, not \"%s\"",
                              text);
        if (range->last - range->first >= MAX_JOBS_AT_ONCE - seeds->count)
            return FAIL_USAGE(error, "--seeds %s is more than %d seeds", text, MAX_JOBS_AT_ONCE);
        seeds->count += range->last - range->first + 1;
        at += length;
    } while (*at++ == ',');
    return true;
}

static bool load(struct db *db, const struct submission *submission, int64_t alias_id,
                 struct alias *alias, struct settings *settings, struct error *error)
{
    if (!db_alias_load(db, alias_id, alias, error))
        return false;
    if (settings_parse(submission->known, submission->algorithms, alias->problem, alias->variant,
                       settings, error))
        return true;
    if (error->kind == ERROR_INPUT)
        error_prefix(error, "%s/%s: ", alias->suite, alias->name);
    return false;
}

static size_t count_limits(const struct submission *submission)
{
    return (submission->time_count > 0 ? submission->time_count : 1) *
           (submission->step_count > 0 ? submission->step_count : 1);
}

static struct limits limits_at(const struct submission *submission, size_t index,
                               const struct algorithm *algorithm)
{
    struct limits limits = submission->limits;
    if (submission->step_count > 0) {
        limits.steps = submission->steps[index % submission->step_count];
        index /= submission->step_count;
    }
    if (submission->time_count > 0)
        limits.time_s = submission->times_s[index];
    if (limits.time_s == 0 && limits.steps == 0)
        limits.time_s = algorithm->usual_time_s;
    return limits;
}

/* Finds every refusal before any job is made. */
static bool check(struct db *db, const struct submission *submission,
                  const struct alias_list *aliases, struct error *error)
{
    int64_t jobs = 0;
    for (size_t i = 0; i < aliases->count; i++) {
        struct alias alias;
        struct settings settings;
        if (!load(db, submission, aliases->ids[i], &alias, &settings, error))
            return false;
        jobs += (int64_t)(settings.count * count_limits(submission)) * submission->seeds.count;
        if (jobs > MAX_JOBS_AT_ONCE)
            return FAIL(error, "that is more than %d jobs at once; submit fewer seeds at a time",
                        MAX_JOBS_AT_ONCE);
    }
    return true;
}

static bool submit_seeds(struct db *db, struct job_request *request, const struct seeds *seeds,
                         struct submitted *submitted, struct error *error)
{
    for (size_t i = 0; i < seeds->range_count; i++) {
        const struct seed_range range = seeds->ranges[i];
        for (int64_t offset = 0; offset <= range.last - range.first; offset++) {
            request->seed = range.first + offset;
            int64_t id = 0;
            enum job_novelty novelty = JOB_REPEATED;
            if (!db_job_ensure(db, request, &id, &novelty, error))
                return false;
            submitted->queued += novelty == JOB_NEW;
            submitted->known += novelty == JOB_KNOWN;
        }
    }
    return true;
}

static bool submit_setting(struct versions *versions, const struct submission *submission,
                           const struct setting *setting, struct job_request *request,
                           struct submitted *submitted, struct error *error)
{
    const struct algorithm *algorithm = setting->algorithm;
    const size_t queued_before = submitted->queued;
    struct version_in_use *version = NULL;
    struct method method;
    setting_store(setting, &method);
    if (!versions_find(versions, algorithm, &version, error))
        return false;
    bool ok = db_method_version_ensure(versions->db, algorithm->problem, &method,
                                       setting_label(setting).text, version->number,
                                       &request->method_id, error);
    for (size_t i = 0; ok && i < count_limits(submission); i++) {
        request->limits = limits_at(submission, i, algorithm);
        ok = submit_seeds(versions->db, request, &submission->seeds, submitted, error);
    }
    version->is_queued |= submitted->queued > queued_before;
    return ok;
}

static bool submit_alias(struct versions *versions, const struct submission *submission,
                         int64_t alias_id, struct submitted *submitted, struct error *error)
{
    struct alias alias;
    struct settings settings;
    struct job_request request = {.experiment_id = versions->experiment_id,
                                  .alias = &alias,
                                  .priority =
                                      submission->has_priority ? &submission->priority : NULL};
    bool ok = load(versions->db, submission, alias_id, &alias, &settings, error) &&
              db_entry_ensure(versions->db, request.experiment_id, alias_id, error);
    for (size_t i = 0; ok && i < settings.count; i++)
        ok = submit_setting(versions, submission, &settings.at[i], &request, submitted, error);
    return ok;
}

bool submit(struct db *db, const struct submission *submission, const struct alias_list *aliases,
            struct submitted *submitted, struct error *error)
{
    *submitted = (struct submitted){0};
    if (!db_begin(db, error))
        return false;
    struct versions versions = {.db = db};
    bool ok = check(db, submission, aliases, error) &&
              db_experiment_ensure(db, submission->experiment, &versions.experiment_id, error);
    for (size_t i = 0; ok && i < aliases->count; i++)
        ok = submit_alias(&versions, submission, aliases->ids[i], submitted, error);
    if (ok)
        versions_tell(&versions, submission->experiment, &submitted->notes);
    versions_free(&versions);
    return db_end(db, ok, error);
}
