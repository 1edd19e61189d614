#include "cli/retractions.h"

#include "cli/say.h"
#include "db/retractions.h"
#include "solver/jobs/certify.h"

#include <string.h>

void say_retraction(const char *sentence)
{
    say("warning: %s", sentence);
}

static void pass_on(void *context, const char *sentence)
{
    (void)context;
    say_retraction(sentence);
}

void say_retractions(struct db *db)
{
    struct error error;
    if (db != NULL && !db_retractions_tell(db, pass_on, NULL, &error))
        say("warning: cannot tell whether bounds were retracted: %s", error.message);
}

void finish_upgrade(const char *path, const char *file)
{
    struct db *db = NULL;
    struct error error;
    int64_t retracted = 0;
    size_t certified = 0;
    if (strcmp(path, file) == 0)
        say("note: upgraded %s, which packdb 0.1.0 can no longer open", path);
    else
        say("note: %s is read-only and from packdb 0.1.0, so an upgraded copy is read", path);
    const bool is_open =
        db_open(file, DB_WRITE, &db, &error) && db_retractions_count(db, &retracted, &error);
    if (retracted > 0)
        say("warning: RETRACTED %s, as the searches of 0.1.0 gave false proofs. All runs and "
            "packings stay. `packdb reprove` proves again what is true.",
            counted((size_t)retracted, "bound").text);
    if (!is_open || !certify_quick_bounds(db, false, &certified, &error))
        say("warning: some bounds stay unchecked until `packdb reprove`: %s", error.message);
    say_retractions(db);
    db_close(db);
}
