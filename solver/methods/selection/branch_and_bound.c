/* Floating point only picks the candidate to branch on. A choice is passed over for one of these
 * reasons, each of them decided in integers:
 * - it is infeasible (fixing.h);
 * - its node's bound is no better than the best value (node_program.h), which never falls;
 * - the same holds for the node with one more candidate fixed, which is then fixed the other way;
 * - no candidate of its node is open, and it has been offered. */
#include "solver/methods/selection/branch_and_bound.h"

#include "solver/methods/selection/covers.h"
#include "solver/methods/selection/integer_program.h"
#include "solver/methods/selection/selection_search.h"

#include <math.h>

enum {
    PIVOTS = 400,
    MOST_STOPS = 200, /* of one node's program, before its prices must do */
    TRIAL_PIVOTS = 100,
    RELIABLE = 4,  /* after so many falls of the bound each way, a candidate needs no more trials */
    LOOKAHEAD = 8, /* trials in a row that find no better candidate */
    COVER_ROUNDS = 30,
    MOST_ENTRIES_TO_COVER = 30000,
    BASIS_BYTES = 8 << 20,
};

/* What fixing a candidate one way has cost the bound so far, for each unit of share moved. */
struct pseudocost {
    double sum;
    int64_t count;
};

struct level {
    size_t candidate, fixed_before;
    enum fate fate;
    bool is_second;
    int128 total; /* the bound before branching */
    double share;
};

struct tree {
    struct search *search;
    struct matrix matrix;
    struct fixing fixing;
    struct node_program *program;
    struct choice choice;
    struct keyed *order;
    double *shares;                /* of the node, while trials change the program's */
    struct pseudocost (*costs)[2]; /* by candidate, out and in; the last is over all of them */
    struct level *levels;
    size_t depth;
    unsigned char *bases; /* of the first `saved_levels`, and one for trials */
    size_t saved_levels;
    int stops;
    int first_cover, rounds_left; /* covers are added at the root, as further rows */
    bool is_new;                  /* the node has not been bounded yet */
};

static bool load_matrix(struct tree *tree)
{
    const struct candidates *candidates = candidates_of(tree->search);
    node_program_free(tree->program);
    return (fixing_init(&tree->fixing, &tree->matrix, candidates->arena) &&
            node_program_init(tree->program, candidates, &tree->fixing)) ||
           was_built(tree->search, BUILDING_NO_MEMORY);
}

static bool set_up(struct search *search, struct tree *tree)
{
    struct selection_search *shared = search->shared;
    const size_t count = shared->candidates.count;
    const size_t edges = shared->candidates.edges;
    tree->search = search;
    tree->program = &shared->node_program;
    if (!was_built(search, integer_program_build(&tree->matrix, &shared->candidates,
                                                 &shared->conflicts, search->task->time_is_up)) ||
        !load_matrix(tree))
        return false;
    tree->first_cover = tree->matrix.rows;
    if (edges > 0 && tree->matrix.starts[count] <= MOST_ENTRIES_TO_COVER)
        tree->rounds_left = COVER_ROUNDS;
    const size_t basis_size =
        node_program_basis_size(tree->program) + edges * (size_t)tree->rounds_left;
    tree->saved_levels = (size_t)min64((int64_t)count, BASIS_BYTES / (int64_t)basis_size);
    tree->bases = search_array(search, tree->saved_levels + 1, basis_size);
    tree->order = search_array(search, count, 2 * sizeof *tree->order);
    tree->shares = search_array(search, count, sizeof *tree->shares);
    tree->costs = search_array(search, count + 1, sizeof *tree->costs);
    tree->levels = search_array(search, count, sizeof *tree->levels);
    return start_choice(search, &tree->choice);
}

static unsigned char *basis_at(const struct tree *tree, size_t level)
{
    return tree->bases + level * node_program_basis_size(tree->program);
}

/* The step comes before any use of the result, so a run that ends here replays. False if the search
 * is over. */
static bool bound_node(struct tree *tree, int pivots)
{
    const int64_t work = node_program_solve(tree->program, pivots);
    tree->search->over |= work < 0;
    return search_step(tree->search, max64(work, 0));
}

static bool is_hopeless(const struct tree *tree, int128 total)
{
    return total >> PRICE_BITS <= tree->search->best;
}

static double fall_of(int128 before, int128 after)
{
    return before > after ? ldexp((double)(before - after), -PRICE_BITS) : 0;
}

static double moved(double share, enum fate fate)
{
    return fate == FATE_IN ? 1 - share : share;
}

static void learn(struct tree *tree, size_t candidate, enum fate fate, double share, double fall)
{
    const size_t rows[] = {candidate, (size_t)tree->matrix.columns};
    for (size_t i = 0; i < COUNT_OF(rows) && moved(share, fate) > 1e-6; i++) {
        tree->costs[rows[i]][fate == FATE_IN].sum += fall / moved(share, fate);
        tree->costs[rows[i]][fate == FATE_IN].count++;
    }
}

static double expected_fall(const struct tree *tree, size_t candidate, enum fate fate)
{
    struct pseudocost cost = tree->costs[candidate][fate == FATE_IN];
    if (cost.count == 0)
        cost = tree->costs[tree->matrix.columns][fate == FATE_IN];
    return (cost.count > 0 ? cost.sum / (double)cost.count : 1) *
           moved(tree->shares[candidate], fate);
}

static double score_of(double fall_out, double fall_in)
{
    return fmax(fall_out, 1e-4) * fmax(fall_in, 1e-4);
}

/* Offers those that are in, with whatever else fits in the order of falling shares. */
static void round_shares(struct tree *tree)
{
    const size_t count = (size_t)tree->matrix.columns;
    size_t open = 0;
    choice_clear(&tree->choice);
    for (size_t i = 0; i < count; i++) {
        if (tree->fixing.fate[i] == FATE_IN)
            (void)choice_try(&tree->choice, i);
        else if (tree->fixing.fate[i] == FATE_OPEN)
            tree->order[open++] =
                (struct keyed){(int64_t)(-1000 * fmin(fmax(tree->program->share[i], 0), 1)), i};
    }
    sort_keyed(tree->order, tree->order + open, open);
    for (size_t i = 0; i < open; i++)
        (void)choice_try(&tree->choice, tree->order[i].index);
    tree->search->work += 10 * (int64_t)count;
    offer_choice(tree->search, &tree->choice);
}

/* Going against the sign of a candidate's gain takes that gain off the bound. Returns false if
 * those that must be in exclude each other. */
static bool fix_by_gains(struct tree *tree)
{
    const struct node_program *program = tree->program;
    size_t needed = 0;
    for (size_t i = 0; i < (size_t)tree->matrix.columns; i++) {
        if (tree->fixing.fate[i] != FATE_OPEN)
            continue;
        if (program->gain[i] < 0 && is_hopeless(tree, program->total + program->gain[i]))
            fixing_set(&tree->fixing, i, FATE_OUT);
        else if (program->gain[i] > 0 && is_hopeless(tree, program->total - program->gain[i]))
            tree->order[needed++].index = i;
    }
    for (size_t i = 0; i < needed; i++) {
        if (tree->fixing.fate[tree->order[i].index] != FATE_OPEN)
            return false;
        fixing_set(&tree->fixing, tree->order[i].index, FATE_IN);
    }
    return true;
}

/* The open candidates with a share strictly between 0 and 1, the most promising first. */
static size_t rank_fractions(struct tree *tree)
{
    size_t count = 0;
    for (size_t i = 0; i < (size_t)tree->matrix.columns; i++) {
        tree->shares[i] = tree->program->share[i];
        if (tree->fixing.fate[i] == FATE_OPEN && tree->shares[i] > 1e-6 &&
            tree->shares[i] < 1 - 1e-6)
            tree->order[count++] =
                (struct keyed){merit_key(score_of(expected_fall(tree, i, FATE_OUT),
                                                  expected_fall(tree, i, FATE_IN))),
                               i};
    }
    sort_keyed(tree->order, tree->order + count, count);
    return count;
}

/* Bounds both children. Returns false if one is hopeless, and the candidate has been fixed the
 * other way, or if the search is over. */
static bool try_both_ways(struct tree *tree, size_t candidate, int128 total, double falls[2])
{
    for (enum fate fate = FATE_IN; fate >= FATE_OUT; fate--) {
        const size_t fixed = tree->fixing.count;
        fixing_set(&tree->fixing, candidate, fate);
        if (!bound_node(tree, TRIAL_PIVOTS))
            return false;
        fixing_undo(&tree->fixing, fixed);
        node_program_restore(tree->program, basis_at(tree, tree->saved_levels));
        falls[fate == FATE_IN] = fall_of(total, tree->program->total);
        learn(tree, candidate, fate, tree->shares[candidate], falls[fate == FATE_IN]);
        if (is_hopeless(tree, tree->program->total)) {
            fixing_set(&tree->fixing, candidate, fate == FATE_IN ? FATE_OUT : FATE_IN);
            return false;
        }
    }
    return true;
}

static void descend(struct tree *tree, size_t candidate, int128 total)
{
    const double share = tree->shares[candidate];
    const enum fate fate = share >= 0.5 ? FATE_IN : FATE_OUT;
    if (tree->depth < tree->saved_levels)
        node_program_save(tree->program, basis_at(tree, tree->depth));
    tree->levels[tree->depth++] =
        (struct level){candidate, tree->fixing.count, fate, false, total, share};
    fixing_set(&tree->fixing, candidate, fate);
    tree->is_new = true;
}

/* Reliability branching (Achterberg, Koch and Martin 2005). Some candidate must be open. */
static void branch(struct tree *tree)
{
    const int128 total = tree->program->total;
    const size_t count = rank_fractions(tree);
    size_t best = 0;
    while (tree->fixing.fate[best] != FATE_OPEN)
        best++;
    double best_score = 0;
    node_program_save(tree->program, basis_at(tree, tree->saved_levels));
    for (size_t rank = 0, idle = 0; rank < count && idle < LOOKAHEAD; rank++, idle++) {
        const size_t i = tree->order[rank].index;
        double falls[] = {expected_fall(tree, i, FATE_OUT), expected_fall(tree, i, FATE_IN)};
        if (min64(tree->costs[i][0].count, tree->costs[i][1].count) < RELIABLE &&
            !try_both_ways(tree, i, total, falls))
            return;
        if (score_of(falls[0], falls[1]) > best_score) {
            best_score = score_of(falls[0], falls[1]);
            best = i;
            idle = 0;
        }
    }
    descend(tree, best, total);
}

/* Nothing may be fixed yet. */
static void tighten_root(struct tree *tree)
{
    struct matrix tighter;
    const int added = add_covers(tree->program, tree->first_cover, &tighter);
    tree->search->work += 100 * (int64_t)tree->matrix.starts[tree->matrix.columns];
    if (!was_built(tree->search, added >= 0 ? BUILT : BUILDING_NO_MEMORY))
        return;
    tree->rounds_left = added > 0 ? tree->rounds_left - 1 : 0;
    tree->matrix = tighter;
    (void)load_matrix(tree);
}

/* Returns whether the node is done with. If not, it has been narrowed or a child has been entered,
 * or the search is over. */
static bool visit(struct tree *tree)
{
    if (!bound_node(tree, PIVOTS))
        return false;
    const int128 total = tree->program->total;
    if (!is_hopeless(tree, total) && tree->program->is_stopped && ++tree->stops < MOST_STOPS)
        return false;
    tree->stops = 0;
    if (tree->is_new) {
        const struct level *parent = &tree->levels[tree->depth - 1];
        learn(tree, parent->candidate, parent->fate, parent->share, fall_of(parent->total, total));
        tree->is_new = false;
    }
    if (!is_hopeless(tree, total))
        round_shares(tree);
    if (!is_hopeless(tree, total) && tree->rounds_left > 0) {
        tighten_root(tree);
        return false;
    }
    if (is_hopeless(tree, total) || !fix_by_gains(tree))
        return true;
    if (tree->fixing.count == (size_t)tree->matrix.columns) {
        round_shares(tree);
        return true;
    }
    branch(tree);
    return false;
}

/* Enters the next child that is left. Returns false if there is none. */
static bool backtrack(struct tree *tree)
{
    for (; tree->depth > 0; tree->depth--) {
        struct level *level = &tree->levels[tree->depth - 1];
        fixing_undo(&tree->fixing, level->fixed_before);
        if (level->is_second || is_hopeless(tree, level->total))
            continue;
        level->is_second = tree->is_new = true;
        level->fate = level->fate == FATE_IN ? FATE_OUT : FATE_IN;
        fixing_set(&tree->fixing, level->candidate, level->fate);
        if (tree->depth <= tree->saved_levels)
            node_program_restore(tree->program, basis_at(tree, tree->depth - 1));
        return true;
    }
    return false;
}

/* All that is still to be searched lies below the first level with a child to come. */
static void prove_so_far(const struct tree *tree)
{
    size_t first = 0;
    while (first < tree->depth && tree->levels[first].is_second)
        first++;
    if (first < tree->depth && tree->levels[first].total >> PRICE_BITS < tree->search->bound)
        search_prove_by(
            tree->search, PROOF_BY_BRANCHING,
            max64((int64_t)(tree->levels[first].total >> PRICE_BITS), tree->search->best), NULL);
}

static bool turn(struct search *search, void *state)
{
    struct tree *tree = state;
    const struct selection_search *shared = search->shared;
    const int64_t end = search->work + TURN_WORK;
    if (!shared->relaxation.is_solved) {
        search->work = end;
        return shared->is_relaxing;
    }
    if (tree->search == NULL && !set_up(search, tree))
        return false;
    while (!search->over && search->work < end) {
        if (visit(tree) && !backtrack(tree)) {
            search_prove_by(search, PROOF_BY_BRANCHING, search->best, NULL);
            return false;
        }
    }
    prove_so_far(tree);
    return true;
}

void add_branch_and_bound(struct portfolio *portfolio, int64_t share)
{
    (void)portfolio_add(portfolio, turn, sizeof(struct tree), share);
}
