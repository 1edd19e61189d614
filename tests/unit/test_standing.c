/* What the triggers make of packings, bounds and references, against a model in plain arrays. */
#include "db/bounds.h"
#include "db/instances.h"
#include "db/references.h"
#include "db/statement.h"
#include "db/variants.h"
#include "tests/unit/database.h"

/* The last has other items, with the same area and count. */
enum {
    UPRIGHT,
    UPRIGHT_CUT,
    LYING,
    TURNING,
    TURNING_CUT,
    STRANGER,
    INSTANCES,
    VALUES = 12,
};

/* Whether each packing of the first instance is one of the second. */
static const bool serves[INSTANCES][INSTANCES] = {
    [UPRIGHT] = {[UPRIGHT] = true, [TURNING] = true},
    [UPRIGHT_CUT] =
        {[UPRIGHT_CUT] = true, [UPRIGHT] = true, [TURNING] = true, [TURNING_CUT] = true},
    [LYING] = {[LYING] = true, [TURNING] = true},
    [TURNING] = {[TURNING] = true},
    [TURNING_CUT] = {[TURNING_CUT] = true, [TURNING] = true},
    [STRANGER] = {[STRANGER] = true},
};

/* Values are kept as costs, of which the lower is the better, from 1 to VALUES - 1. */
struct model {
    struct db *db;
    enum problem problem;
    struct entry {
        int64_t id; /* 0 while it is not stored */
        bool has_packing[VALUES], has_bound[VALUES], is_refuted[VALUES];
    } at[INSTANCES];
};

static int64_t value_of(const struct model *model, int cost)
{
    return model->problem == PROBLEM_STRIP ? cost : VALUES - cost;
}

static int64_t store_instance(struct db *db, enum problem problem, int which)
{
    const struct variant variant = {
        .rotate = which == TURNING || which == TURNING_CUT || which == STRANGER,
        .guillotine = which == UPRIGHT_CUT || which == TURNING_CUT,
    };
    struct instance instance = new_instance(problem, variant, 20, 20);
    add_item(&instance, 4, 3, 1);
    if (which == STRANGER)
        add_item(&instance, 6, 2, 1);
    else
        add_item(&instance, which == LYING ? 4 : 3, which == LYING ? 3 : 4, 1);
    canonicalise(&instance);
    int64_t id = 0;
    struct error error;
    expect_ok(db_instance_insert(db, &instance, &id, &error) && db_variants_link(db, &error),
              &error);
    instance_free(&instance);
    return id;
}

static void edit(struct db *db, const char *sql, int64_t id, int64_t value)
{
    struct error error;
    expect_ok(db_change(db, sql,
                        ARGUMENTS({":id", cell_integer(id)}, {":value", cell_integer(value)}),
                        &error),
              &error);
}

static void change(struct model *model, struct random *random)
{
    const int which = (int)random_index(random, INSTANCES);
    const int cost = (int)random_between(random, 1, VALUES - 1);
    const int64_t value = value_of(model, cost);
    const size_t action = random_index(random, 12);
    struct entry *entry = &model->at[which];
    struct error error;
    if (entry->id == 0) {
        entry->id = store_instance(model->db, model->problem, which);
    } else if (action < 4) {
        struct phrase words = {""};
        phrase_add(&words, "method %d", cost);
        const struct stored_bound bound = {.instance_id = entry->id,
                                           .method = words.text,
                                           .value = value,
                                           .basis = STORED_SEARCHED};
        expect_ok(db_bound_store(model->db, &bound, &error), &error);
        entry->has_bound[cost] = true;
    } else if (action < 7) {
        edit(model->db,
             "INSERT INTO packing (instance_id, hash, value) VALUES (:id, hex(randomblob(32)), "
             ":value)",
             entry->id, value);
        entry->has_packing[cost] = true;
    } else if (action < 10) {
        const struct reference reference = {(enum reference_kind)(action - 7), value, "a paper"};
        expect_ok(db_reference_store(model->db, entry->id, &reference, &(bool){false}, &error),
                  &error);
    } else {
        edit(model->db, "DELETE FROM packing WHERE instance_id = :id", entry->id, 0);
        if (action == 11)
            edit(model->db, "DELETE FROM instance WHERE id = :id", entry->id, 0);
        for (int i = 0; i < VALUES; i++)
            entry->has_packing[i] = false;
        *entry = action == 11 ? (struct entry){0} : *entry;
    }
}

/* VALUES if there is no packing. */
static int least_cost(const struct model *model, int which)
{
    for (int cost = 1; cost < VALUES; cost++)
        for (int other = 0; other < INSTANCES; other++)
            if (serves[other][which] && model->at[other].has_packing[cost])
                return cost;
    return VALUES;
}

/* 0 if there is no bound. */
static int strongest_bound(const struct model *model, int which)
{
    for (int cost = VALUES - 1; cost > 0; cost--)
        for (int other = 0; other < INSTANCES; other++)
            if (serves[which][other] && model->at[other].has_bound[cost] &&
                !model->at[other].is_refuted[cost])
                return cost;
    return 0;
}

static int64_t number(struct db *db, const char *sql, int64_t id)
{
    int64_t found = 0;
    struct error error;
    expect_ok(db_integer(db, sql, ARGUMENTS({":id", cell_integer(id)}), &found, &error), &error);
    return found;
}

static void expect_standing(const struct model *model, int which)
{
    struct db *db = model->db;
    const int64_t id = model->at[which].id;
    const int packed = least_cost(model, which);
    const int bound = strongest_bound(model, which);
    assert_int_equal(number(db, "SELECT packed FROM instance WHERE id = :id", id),
                     packed < VALUES ? value_of(model, packed) : 0);
    assert_int_equal(number(db, "SELECT proven_bound FROM instance WHERE id = :id", id),
                     bound > 0 ? value_of(model, bound) : 0);
    struct knowledge known;
    struct error error;
    expect_ok(db_knowledge_load(db, id, &known, &error), &error);
    assert_int_equal(known.bound, bound > 0 ? value_of(model, bound) : -1);
    assert_false(number(db,
                        "SELECT sense * packed < sense * best_known"
                        " OR sense * best_known < sense * bound"
                        " OR packed IS NOT NULL AND best_known IS NULL"
                        " OR (bound_basis = 'published') = (bound IS proven_bound)"
                        " FROM instance WHERE id = :id",
                        id));
}

static void any_order_of_changes_gives_the_standing_of_the_model(void **state)
{
    (void)state;
    struct random random = {11};
    int refutations = 0;
    for (int round = 0; round < 2; round++) {
        struct model model = {.db = open_scratch(round == 0 ? "strips" : "knapsacks"),
                              .problem = round == 0 ? PROBLEM_STRIP : PROBLEM_KNAPSACK};
        struct error error;
        expect_ok(db_script(model.db, "PRAGMA synchronous = OFF", &error), &error);
        for (int step = 0; step < 1000; step++) {
            change(&model, &random);
            for (int which = 0; which < INSTANCES; which++) {
                struct entry *entry = &model.at[which];
                for (int cost = least_cost(&model, which) + 1; cost < VALUES; cost++) {
                    refutations += entry->has_bound[cost] && !entry->is_refuted[cost];
                    entry->is_refuted[cost] |= entry->has_bound[cost];
                }
            }
            for (int which = 0; which < INSTANCES; which++)
                if (model.at[which].id != 0)
                    expect_standing(&model, which);
        }
        db_close(model.db);
    }
    assert_true(refutations > 50);
}

static void a_bound_replaces_only_those_that_it_outweighs(void **state)
{
    (void)state;
    static const struct {
        int64_t value;
        enum stored_basis basis;
        const char *rows;
    } steps[] = {
        {5, STORED_UNCHECKED, "5,unchecked\n"},
        {5, STORED_CONFIRMED, "5,confirmed\n"},
        {5, STORED_SEARCHED, "5,confirmed\n"},
        {6, STORED_SEARCHED, "5,confirmed\n6,searched\n"},
        {7, STORED_SEARCHED, "5,confirmed\n7,searched\n"},
        {4, STORED_SEARCHED, "5,confirmed\n7,searched\n"},
        {7, STORED_CHECKED, "7,checked\n"},
    };
    struct db *db = open_scratch("outweighed");
    const int64_t id = store_instance(db, PROBLEM_STRIP, UPRIGHT);
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        const struct stored_bound bound = {
            .instance_id = id,
            .method = "one method",
            .value = steps[i].value,
            .basis = steps[i].basis,
            .certificate = steps[i].basis == STORED_CHECKED ? "a certificate" : NULL,
        };
        struct error error;
        expect_ok(db_bound_store(db, &bound, &error), &error);
        expect_rows(db, "SELECT value, basis FROM bounds ORDER BY value", steps[i].rows);
    }
    db_close(db);
}

static void hearsay_and_unchecked_bounds_end_no_search(void **state)
{
    (void)state;
    struct db *db = open_scratch("hearsay");
    const int64_t id = store_instance(db, PROBLEM_STRIP, UPRIGHT);
    expect_rows(
        db,
        "INSERT INTO bound (instance_id, method, value, basis, is_hearsay) VALUES"
        " (1, 'a', 4, 'searched', 0), (1, 'b', 5, 'unchecked', 0), (1, 'c', 6, 'searched', 1);"
        "SELECT bound, bound_basis FROM instance",
        "6,searched\n");
    struct knowledge known;
    struct error error;
    expect_ok(db_knowledge_load(db, id, &known, &error), &error);
    assert_int_equal(known.bound, 4);

    const struct stored_bound own = {
        .instance_id = id, .method = "c", .value = 6, .basis = STORED_SEARCHED};
    expect_ok(db_bound_store(db, &own, &error) && db_knowledge_load(db, id, &known, &error),
              &error);
    assert_int_equal(known.bound, 6);
    db_close(db);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_order_of_changes_gives_the_standing_of_the_model),
        cmocka_unit_test(a_bound_replaces_only_those_that_it_outweighs),
        cmocka_unit_test(hearsay_and_unchecked_bounds_end_no_search),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
