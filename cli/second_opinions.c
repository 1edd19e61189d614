#include "cli/second_opinions.h"

#include "cli/retractions.h"
#include "cli/say.h"
#include "core/decimal.h"
#include "db/instances.h"
#include "db/names.h"
#include "db/opinions.h"
#include "solver/opinion/opinion.h"

#include <stdlib.h>

/* The claims on one instance, which come strongest first. */
struct hearing {
    struct db *db;
    double seconds;
    struct verdicts *verdicts;
    struct instance instance;
    struct alias alias;
    bool has_confirmed; /* one of them, and so all that follow */
    bool has_packing;
    int64_t packed; /* the value of the last refuting packing */
};

static struct phrase describe(const struct hearing *hearing, const struct open_claim *claim)
{
    struct phrase phrase = {""};
    phrase_add(&phrase, "%s/%s: ", hearing->alias.suite, hearing->alias.name);
    if (claim->value == NO_PACKING)
        phrase_add(&phrase, "the claim that it is infeasible");
    else
        phrase_add(&phrase, "the bound %s by %s",
                   numeral_of(claim->value, instance_value_places(&hearing->instance)).text,
                   claim->method);
    return phrase;
}

static bool reaches(const struct hearing *hearing, int64_t value)
{
    return hearing->has_packing &&
           (problem_has_profits(hearing->instance.problem) ? hearing->packed >= value
                                                           : hearing->packed <= value);
}

/* The second opinion is trusted no more than a search: only a verified packing refutes. */
static bool store_packing(struct hearing *hearing, const struct open_claim *claim, int64_t value,
                          struct packing packing, struct error *error)
{
    struct run run = {.claim = claim_unmeasured(), .packing = packing};
    bool ok = run_judge(&run, &hearing->instance, error);
    hearing->has_packing = run.claim.status == RUN_OK;
    hearing->packed = run.value;
    if (ok && !reaches(hearing, value))
        ok = FAIL_SYSTEM(error, "%s: the second opinion gave a wrong packing, which is a bug: %s",
                         describe(hearing, claim).text,
                         hearing->has_packing ? "it is not good enough" : run.claim.message);
    ok = ok && db_claim_refute(hearing->db, claim, &run, error);
    run_free(&run);
    say_retractions(hearing->db);
    return ok;
}

static bool hear(struct hearing *hearing, const struct open_claim *claim, struct error *error)
{
    const struct instance *instance = &hearing->instance;
    const int64_t value = claim->value == NO_PACKING ? opinion_any_value(instance)
                                                     : opinion_value_beyond(instance, claim->value);
    struct opinion opinion = {.answer = hearing->has_confirmed ? ANSWER_NO : ANSWER_YES};
    if (!hearing->has_confirmed && !reaches(hearing, value) &&
        (!opinion_seek(instance, value, (struct allowance){.time_s = hearing->seconds}, &opinion,
                       error) ||
         (opinion.answer == ANSWER_YES &&
          !store_packing(hearing, claim, value, opinion.packing, error))))
        return false;
    switch (opinion.answer) {
    case ANSWER_NO:
        hearing->has_confirmed = true;
        hearing->verdicts->confirmed++;
        return db_claim_confirm(hearing->db, claim->id, error);
    case ANSWER_YES:
        if (hearing->verdicts->refuted++ == 0)
            phrase_add(&hearing->verdicts->first_refuted, "%s was false, and is now retracted",
                       describe(hearing, claim).text);
        break;
    case ANSWER_UNDECIDED:
        hearing->verdicts->undecided++;
        say("note: %s is undecided: %s", describe(hearing, claim).text, opinion.obstacle.text);
        break;
    }
    return true;
}

bool seek_second_opinions(struct db *db, double seconds, struct verdicts *verdicts,
                          struct error *error)
{
    struct open_claims claims;
    struct hearing hearing = {0};
    *verdicts = (struct verdicts){0};
    bool ok = db_open_claims(db, &claims, error);
    for (size_t i = 0; ok && i < claims.count; i++) {
        if (i == 0 || claims.at[i].instance_id != claims.at[i - 1].instance_id) {
            instance_free(&hearing.instance);
            hearing = (struct hearing){.db = db, .seconds = seconds, .verdicts = verdicts};
            ok = db_instance_load(db, claims.at[i].instance_id, &hearing.instance, error) &&
                 db_alias_search(db, hearing.instance.hash.hex, &hearing.alias, error);
        }
        struct phrase progress = {""};
        phrase_add(&progress, "second opinion %zu of %zu", i + 1, claims.count);
        show_progress(progress.text);
        ok = ok && hear(&hearing, &claims.at[i], error);
    }
    clear_progress();
    instance_free(&hearing.instance);
    free(claims.at);
    return ok;
}
