#include "importers/draft/listing_choice.h"

#include "importers/draft/evidence.h"
#include "importers/draft/listing_trial.h"
#include "importers/draft/neighbours.h"

#include <stdlib.h>
#include <string.h>

/* In the points of evidence_weigh. */
enum {
    CLEAR = 4,  /* a lead that needs no note */
    LIKELY = 2, /* the least lead at which a reading is taken */
    NEIGHBOURLY = 3,
    RARE = -3, /* such rows are only weighed so that they are not taken for others */
};

/* The rows that collections have, and the points that each starts with after each head. */
static const struct known_rows {
    const char *columns;
    int after_count, after_size; /* m; W H and W H; m, which W H m is like */
    int after_line;              /* m W H */
} known_rows[] = {
    {"w,h", 0, 0, 0},
    {"w,h,profit", 1, 0, 0},
    {"w,h,copies", 0, 1, 0},
    {"id,w,h", 5, 0, 0},
    {"copies,w,h", RARE, RARE, RARE},
    {"profit,w,h", RARE, RARE, RARE},
    {"w,h,copies,profit", 2, 0, 0},
    {"w,h,profit,copies", 0, 0, 0},
    {"profit,w,h,copies", RARE, RARE, 2},
    {"id,w,h,copies", 0, 0, 0},
    {"id,w,h,profit", 0, 0, 0},
    {"w,h,min_copies,copies,profit", 2, 0, 0},
    {"w,h,copies,min_copies,profit", 0, 0, 0},
    {"id,w,h,copies,profit", 0, 0, 0},
    {"id,w,h,profit,copies", 0, 0, 0},
};

struct candidate {
    struct layout layout;
    int points;
    bool is_rare, count_agrees, is_capped, is_single;
};

struct choice {
    const struct reading *reading;
    enum opening opening;
    struct survey survey;
    struct place first_row;
    struct candidate at[2 * COUNT_OF(known_rows)]; /* the best first */
    size_t count;
};

static void rank(struct choice *choice)
{
    for (size_t i = 1; i < choice->count; i++) {
        for (size_t j = i; j > 0 && choice->at[j].points > choice->at[j - 1].points; j--) {
            const struct candidate better = choice->at[j];
            choice->at[j] = choice->at[j - 1];
            choice->at[j - 1] = better;
        }
    }
}

static int custom_points(const struct known_rows *rows, enum opening opening, const char *head)
{
    if (opening == OPENING_COUNT_FIRST)
        return rows->after_count;
    if (opening == OPENING_LISTED)
        return (int)min64(rows->after_line, 0);
    return head[0] == 'm' ? rows->after_line : rows->after_size;
}

/* Of the two orders on one line, that one is right whose m counts the rows: the sum of the copies
 * equals a side too often by chance. If both do, W H m is the usual one before rows of four. */
static int order_points(const struct choice *choice, const char *list, const struct head *head)
{
    if (choice->opening != OPENING_ONE_LINE)
        return 0;
    if (head->count != choice->survey.all_rows)
        return -4 * CLEAR;
    return list[0] == 'W' && choice->survey.columns == 4 ? LIKELY : 0;
}

/* Adds the readings that start with this head. */
static bool add_candidates(struct choice *choice, const char *list, struct error *error)
{
    const struct import_options *options = choice->reading->options;
    struct lines lines = lines_of(choice->reading->source);
    struct head head;
    if (!head_read(&lines, list, &head, error))
        return false;
    if (choice->count == 0)
        survey_take(lines, &choice->survey);
    (void)lines_next(&lines);
    choice->first_row = lines.place;
    for (size_t i = 0; i < (options->columns != NULL ? 1 : COUNT_OF(known_rows)); i++) {
        const struct layout layout = {list, options->columns != NULL ? options->columns
                                                                     : known_rows[i].columns};
        struct columns columns;
        if (!columns_parse(layout.columns, &columns, error))
            return false;
        if (options->columns == NULL && columns.count != (size_t)max64((int64_t)lines.count, 2))
            continue;
        const int custom = custom_points(&known_rows[i], choice->opening, list);
        choice->at[choice->count++] = (struct candidate){
            .layout = layout,
            .points = order_points(choice, list, &head) + custom +
                      evidence_weigh(&choice->survey, &head, &columns, options),
            .is_rare = custom == RARE,
            .count_agrees = evidence_count_agrees(&choice->survey, &head, &columns),
            .is_capped = evidence_copies_are_capped(&choice->survey, &head, &columns, options),
            .is_single = evidence_copies_are_single(&choice->survey, &columns),
        };
    }
    return true;
}

static bool find_candidates(struct choice *choice, struct error *error)
{
    const struct reading *reading = choice->reading;
    const char *const heads[] = {listing_count_first(reading->source), "W,H,m", "W,H,m",
                                 reading->options->head};
    bool ok = add_candidates(choice, heads[choice->opening], error);
    if (choice->opening == OPENING_ONE_LINE)
        ok |= add_candidates(choice, "m,W,H", &(struct error){0});
    rank(choice);
    return ok && (choice->count > 0 ||
                  FAIL_AT(error, choice->first_row,
                          "no known layout has rows of %zu numbers; list them with --columns",
                          choice->survey.columns));
}

/* Keeps the best reading, and those near it that would give other instances. A rare reading is not
 * trusted by itself, so the next one stays however far behind it is. */
static bool keep_rivals(struct choice *choice, struct error *error)
{
    struct hash hashes[COUNT_OF(choice->at)];
    size_t kept = 1;
    for (size_t i = 1; i < choice->count; i++) {
        const struct candidate rival = choice->at[i];
        if (rival.points + CLEAR <= choice->at[0].points && !(choice->at[0].is_rare && kept == 1))
            break;
        if ((i == 1 && !trial_hash(choice->reading, choice->at[0].layout, &hashes[0], error)) ||
            !trial_hash(choice->reading, rival.layout, &hashes[kept], error))
            return false;
        bool is_new = true;
        for (size_t j = 0; j < kept && hashes[kept].hex[0] != '\0'; j++)
            is_new &= strcmp(hashes[j].hex, hashes[kept].hex) != 0;
        if (is_new)
            choice->at[kept++] = rival;
    }
    choice->count = kept;
    return true;
}

/* If just one of the readings is a published instance, it alone stays. */
static bool settle_by_hash(struct choice *choice, struct error *error)
{
    size_t known = 0;
    size_t last = 0;
    for (size_t i = 0; choice->count > 1 && i < choice->count; i++) {
        bool is_known = false;
        if (!trial_is_published(choice->reading, choice->at[i].layout, &is_known, error))
            return false;
        known += is_known;
        last = is_known ? i : last;
    }
    if (known == 1) {
        choice->at[0] = choice->at[last];
        choice->count = 1;
    }
    return true;
}

static size_t shape_of(const struct choice *choice)
{
    return choice->survey.columns * (OPENING_LISTED + 1) + choice->opening;
}

/* The options that ask for this reading rather than the others. */
static struct phrase options_for(const struct choice *choice, size_t at)
{
    bool heads_differ = false;
    for (size_t i = 1; i < choice->count; i++)
        heads_differ |= strcmp(choice->at[i].layout.head, choice->at[0].layout.head) != 0;
    struct phrase options = {""};
    if (heads_differ)
        phrase_add(&options, "--head %s ", choice->at[at].layout.head);
    phrase_add(&options, "--columns %s", choice->at[at].layout.columns);
    return options;
}

/* A rare reading is offered only if it is near the best. */
static bool refuse(const struct choice *choice, struct error *error)
{
    struct phrase options = {""};
    size_t count = 0;
    for (size_t i = 0; i < choice->count; i++)
        if (i < 2 || !choice->at[i].is_rare || choice->at[i].points + LIKELY > choice->at[0].points)
            phrase_add(&options, "%s%s", count++ > 0 ? " or " : "", options_for(choice, i).text);
    return FAIL_AT(error, choice->first_row,
                   "the numbers can be read in %zu ways; say which with %s", count, options.text);
}

static struct candidate *candidate_with(struct choice *choice, const char *columns)
{
    for (size_t i = 0; i < choice->count; i++)
        if (strcmp(choice->at[i].layout.columns, columns) == 0)
            return &choice->at[i];
    return NULL;
}

/* Small profits look just like copies. After m; W H a knapsack's third number is by custom its
 * profit, which settles a tie and a column of ones. Other small numbers count as copies only if
 * they are also capped. If not, either reading could give a wrong optimum, so neither leads. */
static void follow_custom(struct choice *choice)
{
    const struct import_options *options = choice->reading->options;
    struct candidate *profits = candidate_with(choice, "w,h,profit");
    const struct candidate *copies = candidate_with(choice, "w,h,copies");
    if (choice->opening != OPENING_COUNT_FIRST || profits == NULL || copies == NULL ||
        (options->has_problem && !problem_has_profits(options->problem)))
        return;
    if (copies->is_single || profits->points >= copies->points)
        profits->points = (int)max64(profits->points, copies->points + LIKELY);
    else if (!copies->is_capped)
        profits->points = copies->points;
}

static bool settle_doubt(struct choice *choice, struct error *error)
{
    struct source *source = choice->reading->source;
    struct neighbours *neighbours = source->neighbours;
    if (neighbours != NULL && neighbours->may_wait) {
        neighbours->are_awaited = true;
        return refuse(choice, error);
    }
    struct candidate *shared = NULL;
    for (size_t i = 0; neighbours != NULL && i < choice->count; i++)
        if (neighbours_agree(neighbours, source->path, shape_of(choice), choice->at[i].layout))
            shared = &choice->at[i];
    if (shared == NULL || shared != candidate_with(choice, "w,h,copies"))
        follow_custom(choice);
    if (shared != NULL)
        shared->points += NEIGHBOURLY;
    rank(choice);
    const int lead = choice->at[0].points - choice->at[1].points;
    if (lead < LIKELY || choice->at[0].is_rare)
        return refuse(choice, error);
    if (lead < CLEAR)
        source_note(source,
                    "read as with %s, but the numbers leave a doubt; the other reading is %s",
                    options_for(choice, 0).text, options_for(choice, 1).text);
    return true;
}

/* The user's word stands, but not in silence where the numbers are clearly against it. */
static void take_named(struct choice *choice, const char *named)
{
    const struct candidate best = choice->at[0];
    for (size_t i = 0; i < choice->count; i++) {
        if (strcmp(choice->at[i].layout.columns, named) != 0 ||
            strcmp(choice->at[i].layout.head, best.layout.head) != 0)
            continue;
        if (choice->at[i].points + CLEAR <= best.points)
            source_note(choice->reading->source,
                        "rows read as %s, as --from says, but the numbers suggest --columns %s",
                        named, best.layout.columns);
    }
    choice->at[0].layout.columns = named;
}

/* Leaves the reading to take in the first place. */
static bool choose(struct choice *choice, const char *named, struct error *error)
{
    const struct import_options *options = choice->reading->options;
    struct source *source = choice->reading->source;
    if (!find_candidates(choice, error))
        return false;
    if (named != NULL && options->format != NULL && options->columns == NULL) {
        take_named(choice, named);
        return true;
    }
    /* A damaged file fails in any reading, and the likeliest tells best where. */
    if (choice->survey.is_ragged || !choice->at[0].count_agrees ||
        choice->at[0].points < RULED_OUT / 2)
        return true;
    if (!keep_rivals(choice, error) || !settle_by_hash(choice, error))
        return false;
    if (choice->count > 1)
        return settle_doubt(choice, error);
    return source->neighbours == NULL || source->neighbours->are_all_met ||
           neighbours_add(source->neighbours, source->path, shape_of(choice), choice->at[0].layout,
                          error);
}

bool listing_import(const struct reading *reading, enum opening opening, const char *named,
                    struct error *error)
{
    struct choice *choice = calloc(1, sizeof *choice);
    if (choice == NULL)
        return FAIL_MEMORY(error);
    choice->reading = reading;
    choice->opening = reading->options->head != NULL ? OPENING_LISTED : opening;
    struct draft draft = {.reading = reading};
    const bool ok =
        choose(choice, named, error) && listing_read(&draft, choice->at[0].layout, error);
    free(choice);
    return draft_finish(&draft, ok, error);
}
