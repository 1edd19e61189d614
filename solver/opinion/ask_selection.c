/* mwisr, ufp and sap, by a Russian doll search (Verfaillie et al. 1996) from left to right: the
 * best of the last contender alone is found first, then of the last two, and so on, and each bounds
 * the searches after it. In sap that is done for the loads alone. Each set that reaches the value
 * with its loads is then given heights, or refuted, by a formula. */
#include "solver/opinion/contenders.h"
#include "solver/opinion/notebook.h"

/* Tasks that have no heights together, listed under the last of them. */
struct misfit {
    const struct misfit *next;
    size_t count;
    size_t tasks[];
};

struct dolls {
    struct question *question;
    struct contenders all;
    size_t words;      /* in a set of contenders */
    uint64_t *clashes; /* a set for each contender */
    uint64_t *barred;  /* a set for each number of chosen ones: those that clash with any of them */
    int64_t *load;     /* on each edge */
    int64_t *best;     /* of the contenders from each on, with nothing else chosen */
    struct notebook gains; /* for each state, the most that could still be gained in it */
    uint64_t *key;
    size_t *chosen, chosen_count;
    bool *is_chosen;
    int64_t target; /* the least profit that is still of interest */

    bool is_last_round, is_packed, has_doubt;
    struct slab *slabs;
    const struct misfit **misfits;
};

static bool is_open(const struct dolls *dolls, size_t index)
{
    const struct contender *contender = &dolls->all.at[index];
    if ((dolls->barred[dolls->chosen_count * dolls->words + index / 64] >> index % 64 & 1) != 0)
        return false;
    for (size_t edge = contender->first_edge; edge < contender->end_edge; edge++)
        if (dolls->load[edge] + contender->item->h > dolls->all.capacity[edge])
            return false;
    return true;
}

static void add_load(struct dolls *dolls, const struct contender *contender, int64_t load)
{
    for (size_t edge = contender->first_edge; edge < contender->end_edge; edge++)
        dolls->load[edge] += load;
    dolls->question->inquiry->work += (int64_t)(contender->end_edge - contender->first_edge) / 4;
}

static void choose(struct dolls *dolls, size_t index)
{
    uint64_t *barred = &dolls->barred[dolls->chosen_count * dolls->words];
    for (size_t word = index / 64; word < dolls->words; word++)
        barred[dolls->words + word] = barred[word] | dolls->clashes[index * dolls->words + word];
    add_load(dolls, &dolls->all.at[index], dolls->all.at[index].item->h);
    dolls->chosen[dolls->chosen_count++] = index;
    dolls->is_chosen[index] = true;
}

static void drop_last(struct dolls *dolls)
{
    const size_t index = dolls->chosen[--dolls->chosen_count];
    add_load(dolls, &dolls->all.at[index], -dolls->all.at[index].item->h);
    dolls->is_chosen[index] = false;
}

/* What the chosen mean to the contenders from `first` on: which they bar, and the load that they
 * leave. No chosen task starts later, so that load only falls along the path. */
static struct state_key describe(const struct dolls *dolls, size_t first)
{
    const uint64_t *barred = &dolls->barred[dolls->chosen_count * dolls->words];
    uint64_t *key = dolls->key;
    size_t count = 1;
    for (size_t word = first / 64; word < dolls->words; word++)
        key[count++] = word == first / 64 ? barred[word] >> first % 64 : barred[word];
    while (count > 1 && key[count - 1] == 0)
        count--;
    key[0] = first << 32 | count;
    for (size_t edge = dolls->all.at[first].first_edge;
         edge < dolls->all.edges && dolls->load[edge] > 0; edge++)
        if (edge + 1 == dolls->all.edges || dolls->load[edge + 1] != dolls->load[edge])
            key[count++] = edge << 32 | (uint64_t)dolls->load[edge];
    return (struct state_key){key, count};
}

/* The tasks that start together with `first` share an edge, densest first, so they gain no more
 * than a fractional knapsack does. The later ones gain no more than their best. */
static int64_t gain_by_first_edge(const struct dolls *dolls, size_t first)
{
    const struct contender *at = dolls->all.at;
    const size_t edge = at[first].first_edge;
    int64_t room = dolls->all.capacity[edge] - dolls->load[edge];
    int64_t gain = 0;
    size_t index = first;
    for (; index < dolls->all.count && at[index].first_edge == edge; index++) {
        const struct item *item = at[index].item;
        if (room > 0)
            gain +=
                item->h <= room ? item->profit : (int64_t)((int128)item->profit * room / item->h);
        room -= item->h;
    }
    dolls->question->inquiry->work += (int64_t)(index - first) / 4;
    return gain + dolls->best[index];
}

static void note_misfit(struct dolls *dolls)
{
    size_t count = 0;
    for (size_t i = 0; i < dolls->chosen_count; i++)
        count += dolls->slabs[i].is_blamed;
    struct misfit *misfit =
        question_array(dolls->question, 1, sizeof *misfit + count * sizeof *misfit->tasks);
    if (misfit == NULL || count == 0)
        return;
    for (size_t i = 0; i < dolls->chosen_count; i++)
        if (dolls->slabs[i].is_blamed)
            misfit->tasks[misfit->count++] = dolls->chosen[i];
    misfit->next = dolls->misfits[misfit->tasks[count - 1]];
    dolls->misfits[misfit->tasks[count - 1]] = misfit;
}

static bool holds_misfit(const struct dolls *dolls)
{
    for (size_t i = 0; i < dolls->chosen_count; i++) {
        for (const struct misfit *misfit = dolls->misfits[dolls->chosen[i]]; misfit != NULL;
             misfit = misfit->next) {
            size_t held = 0;
            while (held < misfit->count && dolls->is_chosen[misfit->tasks[held]])
                held++;
            dolls->question->inquiry->work++;
            if (held == misfit->count)
                return true;
        }
    }
    return false;
}

/* The chosen reach the value. If they have no heights, no larger set has. */
static void pack_chosen(struct dolls *dolls)
{
    struct question *question = dolls->question;
    const bool needs_heights = question->instance->problem == PROBLEM_SAP;
    for (size_t i = 0; i < dolls->chosen_count; i++)
        dolls->slabs[i] = contender_slab(&dolls->all.at[dolls->chosen[i]]);
    const enum answer answer = needs_heights ? heights_find(question->inquiry, dolls->slabs,
                                                            dolls->chosen_count, INT64_MAX)
                                             : ANSWER_YES;
    dolls->has_doubt |= answer == ANSWER_UNDECIDED;
    if (answer == ANSWER_NO)
        note_misfit(dolls);
    dolls->is_packed =
        answer == ANSWER_YES && question_begin_packing(question, dolls->chosen_count);
    for (size_t i = 0; dolls->is_packed && i < dolls->chosen_count; i++) {
        const struct item *item = dolls->all.at[dolls->chosen[i]].item;
        question->packing.placements[question->packing.count++] = (struct placement){
            .x = item->x,
            .y = needs_heights ? dolls->slabs[i].height : item->y,
            .item = (uint32_t)(item - question->instance->items),
        };
    }
}

/* Looks for sets that reach the target among the chosen, which are worth `profit`, and contenders
 * from `first` on. Returns a bound on what those can add, heights aside. */
static int64_t explore(struct dolls *dolls, size_t first, int64_t profit)
{
    const struct contender *at = dolls->all.at;
    while (first < dolls->all.count && !is_open(dolls, first))
        first++;
    int64_t most = dolls->best[first];
    if (dolls->is_packed || !inquiry_spend(dolls->question->inquiry, 20) ||
        profit + most < dolls->target || (dolls->is_last_round && holds_misfit(dolls)))
        return most;
    if (profit >= dolls->target && dolls->is_last_round) {
        pack_chosen(dolls);
        return most;
    }
    dolls->target = max64(dolls->target, profit + 1);
    if (first == dolls->all.count)
        return 0;
    if (dolls->all.edges > 0)
        most = min64(most, gain_by_first_edge(dolls, first));
    if (profit + most >= dolls->target)
        most = min64(most, notebook_read(&dolls->gains, describe(dolls, first), most));
    if (profit + most < dolls->target)
        return most;

    const int64_t own = at[first].item->profit;
    choose(dolls, first);
    const int64_t with = own + explore(dolls, first + 1, profit + own);
    drop_last(dolls);
    /* A set with a later copy in place of this one is no other set. */
    size_t next = first + 1;
    while (next < dolls->all.count && at[next].item == at[first].item)
        next++;
    most = min64(most, max64(with, explore(dolls, next, profit)));
    notebook_write(&dolls->gains, describe(dolls, first), most);
    return most;
}

static size_t root_of(size_t *parents, size_t index)
{
    while (parents[index] != index)
        index = parents[index] = parents[parents[index]];
    return index;
}

/* Groups of rectangles with no clash between them go one after the other, and so are solved apart.
 */
static bool gather_groups(struct question *question, struct contenders *all)
{
    size_t *parents = question_array(question, all->count, sizeof *parents);
    struct contender *gathered = question_array(question, all->count, sizeof *gathered);
    if (parents == NULL || gathered == NULL)
        return false;
    for (size_t i = 0; i < all->count; i++) {
        parents[i] = i;
        for (size_t j = 0; j < i; j++)
            if (contenders_clash(question->instance, &all->at[i], &all->at[j]))
                parents[root_of(parents, j)] = i;
    }
    size_t count = 0;
    for (size_t root = 0; root < all->count; root++)
        for (size_t i = 0; i <= root && parents[root] == root; i++)
            if (root_of(parents, i) == root)
                gathered[count++] = all->at[i];
    all->at = gathered;
    return true;
}

static bool set_up(struct dolls *dolls)
{
    struct question *question = dolls->question;
    if (!contenders_list(question, &dolls->all) ||
        (question->instance->problem == PROBLEM_MWISR && !gather_groups(question, &dolls->all)))
        return false;
    const size_t count = dolls->all.count;
    const size_t words = dolls->words = count / 64 + 1;
    dolls->clashes = question_array(question, count * words, sizeof(uint64_t));
    dolls->barred = question_array(question, (count + 1) * words, sizeof(uint64_t));
    dolls->load = question_array(question, dolls->all.edges, sizeof(int64_t));
    dolls->best = question_array(question, count + 1, sizeof(int64_t));
    dolls->key = question_array(question, 1 + words + dolls->all.edges, sizeof(uint64_t));
    dolls->chosen = question_array(question, count, sizeof(size_t));
    dolls->is_chosen = question_array(question, count, sizeof(bool));
    dolls->slabs = question_array(question, count, sizeof(struct slab));
    dolls->misfits = question_array(question, count, sizeof(struct misfit *));
    if (question->inquiry->is_over)
        return false;
    for (size_t i = 0; i < count; i++)
        for (size_t j = i + 1; j < count; j++)
            if (contenders_clash(question->instance, &dolls->all.at[i], &dolls->all.at[j]))
                dolls->clashes[i * words + j / 64] |= UINT64_C(1) << j % 64;
    return true;
}

enum answer ask_selection(struct question *question)
{
    struct dolls dolls = {.question = question};
    if (!set_up(&dolls))
        return ANSWER_UNDECIDED;
    /* A set that beats the best without this contender has it. */
    for (size_t first = dolls.all.count; first-- > 0;) {
        dolls.target = dolls.best[first + 1] + 1;
        choose(&dolls, first);
        (void)explore(&dolls, first + 1, dolls.all.at[first].item->profit);
        drop_last(&dolls);
        dolls.best[first] = dolls.target - 1;
    }
    dolls.is_last_round = true;
    dolls.target = question->value;
    (void)explore(&dolls, 0, 0);
    notebook_free(&dolls.gains);
    if (dolls.is_packed)
        return ANSWER_YES;
    return dolls.has_doubt ? ANSWER_UNDECIDED : ANSWER_NO;
}
