/* The bar relaxation of what is left in a sweep. Under any prices, a row holds no more than the
 * dearest set of items that is as narrow, so items that cost more than all rows hold have no
 * schedule. That is checked in integers. A small simplex method, with the rows' contents as its
 * columns, only suggests the prices. */
#include "solver/methods/fit/sweep.h"

#include <string.h>

enum {
    UNIT = 1 << 20,
    DEAREST = 4,     /* in units, so that a row's worth fits 31 bits */
    MOST_LINES = 80, /* of the program: one for each kind that is left, and each step */
    PIVOTS_PER_LINE = 8,
};
#define TOLERANCE 1e-5

/* Copies, numbered through the kinds in their order. */
struct content {
    uint64_t words[MOST_TO_FIT / 64];
};

/* It covers each kind's height with rows, and uses the fewest of full width. The rows that begin at
 * step 2 or a later one cost nothing, but there are only so many. */
struct program {
    const struct stage *stage;
    const struct profile *profile;
    size_t kinds, lines;
    size_t kind_of[MOST_LINES];
    double inverse[MOST_LINES][MOST_LINES]; /* of the basis */
    double amount[MOST_LINES], dual[MOST_LINES];
    struct content contents[MOST_OFFERS];
};

/* The rows from a step's y up to the y of the step before reach from its x to the right wall. */
static int64_t rows_at(const struct profile *profile, size_t step)
{
    return profile->at[step - 1].y - profile->at[step].y;
}

static size_t offer_at(const struct row_prices *prices, const struct profile *profile, size_t step)
{
    const int32_t width = profile->at[profile->last + 1].x - profile->at[step].x;
    size_t low = 0;
    for (size_t count = prices->offer_count; count > 1; count -= count / 2)
        low += prices->offers[low + count / 2].width <= width ? count / 2 : 0;
    return low;
}

/* Copies beyond those that the rows were chosen from are left out, which only makes it easier. */
bool prices_refute(const struct row_prices *prices, const struct stage *stage,
                   const struct profile *profile)
{
    int64_t balance = 0;
    for (size_t i = 0; i < stage->kind_count; i++)
        balance -=
            min64(stage->kinds[i].left, prices->copies[i]) * prices->of_kind[i] * stage->kinds[i].h;
    for (size_t step = 1; step <= profile->last && balance < 0; step++)
        balance += rows_at(profile, step) * prices->offers[offer_at(prices, profile, step)].worth;
    return balance < 0;
}

/* Merges the offers with themselves plus one copy, and keeps those that beat all narrower ones
 * (Nemhauser and Ullmann). False if there are too many. */
static bool add_copy(struct row_prices *prices, struct content *contents, struct offer copy,
                     size_t number, int32_t width)
{
    struct offer old[MOST_OFFERS];
    struct content old_contents[MOST_OFFERS];
    const size_t count = prices->offer_count;
    memcpy(old, prices->offers, count * sizeof *old);
    memcpy(old_contents, contents, count * sizeof *contents);
    size_t last = 0;
    for (size_t kept = 1, added = 0;;) {
        const bool may_add = added < count && old[added].width <= width - copy.width;
        if (!may_add && kept == count)
            break;
        const bool adds =
            may_add && (kept == count || old[added].width + copy.width < old[kept].width);
        const size_t from = adds ? added++ : kept++;
        const struct offer offer = {old[from].width + adds * copy.width,
                                    old[from].worth + adds * copy.worth};
        if (offer.worth <= prices->offers[last].worth)
            continue;
        last += offer.width > prices->offers[last].width;
        if (last == MOST_OFFERS)
            return false;
        prices->offers[last] = offer;
        contents[last] = old_contents[from];
        contents[last].words[number / 64] |= (uint64_t)adds << number % 64;
    }
    prices->offer_count = last + 1;
    return true;
}

static bool set_prices(struct program *program, struct row_prices *prices, int64_t *work)
{
    const struct stage *stage = program->stage;
    prices->offers[0] = (struct offer){0, 0};
    prices->offer_count = 1;
    program->contents[0] = (struct content){{0}};
    for (size_t line = 0, number = 0; line < program->kinds; line++) {
        const struct kind *kind = &stage->kinds[program->kind_of[line]];
        const double dual = program->dual[line];
        const struct offer copy = {
            kind->w, dual > 0 ? (int32_t)((dual < DEAREST ? dual : DEAREST) * UNIT) : 0};
        prices->of_kind[program->kind_of[line]] = copy.worth;
        for (int32_t i = 0; i < kind->left; i++, number++) {
            if (copy.worth > 0 && !add_copy(prices, program->contents, copy, number, stage->width))
                return false;
            *work += 2 + (int64_t)prices->offer_count / 2;
        }
    }
    return true;
}

/* The column that gains most, and its cost; false if none gains. */
static bool choose_column(const struct program *program, const struct row_prices *prices,
                          double *column, double *cost)
{
    memset(column, 0, program->lines * sizeof *column);
    *cost = 0;
    for (size_t line = 0; line < program->lines; line++) {
        const double slack = line < program->kinds ? -1 : 1;
        if (slack * program->dual[line] > TOLERANCE) {
            column[line] = slack;
            return true;
        }
    }
    size_t best = 0;
    double most = TOLERANCE;
    for (size_t step = 1; step <= program->profile->last; step++) {
        const double gain =
            (double)prices->offers[offer_at(prices, program->profile, step)].worth / UNIT +
            (step == 1 ? -1 : program->dual[program->kinds + step - 2]);
        best = gain > most ? step : best;
        most = gain > most ? gain : most;
    }
    if (best == 0)
        return false;
    const struct content *content = &program->contents[offer_at(prices, program->profile, best)];
    for (size_t line = 0, number = 0; line < program->kinds; line++)
        for (int32_t i = 0; i < program->stage->kinds[program->kind_of[line]].left; i++, number++)
            column[line] += (double)(content->words[number / 64] >> number % 64 & 1U);
    if (best == 1)
        *cost = 1;
    else
        column[program->kinds + best - 2] = 1;
    return true;
}

static bool pivot(struct program *program, const double *column, double cost)
{
    const size_t lines = program->lines;
    double change[MOST_LINES] = {0};
    double gain = -cost;
    for (size_t j = 0; j < lines; j++) {
        gain += program->dual[j] * column[j];
        for (size_t i = 0; i < lines && column[j] != 0; i++)
            change[i] += program->inverse[i][j] * column[j];
    }
    size_t out = lines;
    for (size_t i = 0; i < lines; i++)
        if (change[i] > TOLERANCE &&
            (out == lines || program->amount[i] * change[out] < program->amount[out] * change[i]))
            out = i;
    if (out == lines)
        return false;
    program->amount[out] /= change[out];
    for (size_t j = 0; j < lines; j++) {
        program->inverse[out][j] /= change[out];
        program->dual[j] -= gain * program->inverse[out][j];
    }
    for (size_t i = 0; i < lines; i++) {
        if (i == out || change[i] == 0)
            continue;
        program->amount[i] -= change[i] * program->amount[out];
        for (size_t j = 0; j < lines; j++)
            program->inverse[i][j] -= change[i] * program->inverse[out][j];
    }
    return true;
}

/* Each kind starts alone in rows of full width. False if the program would be too large. */
static bool begin(struct program *program)
{
    const struct stage *stage = program->stage;
    program->kinds = 0;
    for (size_t i = 0; i < stage->kind_count; i++)
        if (stage->kinds[i].left > 0 && program->kinds < MOST_LINES)
            program->kind_of[program->kinds++] = i;
    program->lines = program->kinds + program->profile->last - 1;
    if (program->lines >= MOST_LINES)
        return false;
    for (size_t line = 0; line < program->lines; line++) {
        memset(program->inverse[line], 0, program->lines * sizeof(double));
        program->inverse[line][line] = 1;
        program->dual[line] = line < program->kinds;
        if (line < program->kinds) {
            const struct kind *kind = &stage->kinds[program->kind_of[line]];
            program->amount[line] = (double)kind->h * kind->left;
        } else {
            program->amount[line] = (double)rows_at(program->profile, line - program->kinds + 2);
        }
    }
    return true;
}

/* Prices that refute nothing. */
static void clear_prices(struct row_prices *prices, const struct stage *stage)
{
    for (size_t i = 0; i < stage->kind_count; i++) {
        prices->of_kind[i] = 0;
        prices->copies[i] = stage->kinds[i].left;
    }
    prices->offers[0] = (struct offer){0, 0};
    prices->offer_count = 1;
}

bool find_refuting_prices(struct row_prices *prices, const struct stage *stage,
                          const struct profile *profile, int64_t *work)
{
    struct program program;
    program.stage = stage;
    program.profile = profile;
    *work += 20;
    clear_prices(prices, stage);
    if (!begin(&program))
        return false;
    for (size_t pivots = 0; pivots < PIVOTS_PER_LINE * program.lines; pivots++) {
        double column[MOST_LINES];
        double cost = 0;
        *work += 10 + (int64_t)(program.lines * program.lines) / 24;
        if (!set_prices(&program, prices, work)) {
            clear_prices(prices, stage);
            return false;
        }
        if (prices_refute(prices, stage, profile))
            return true;
        if (!choose_column(&program, prices, column, &cost) || !pivot(&program, column, cost))
            return false;
    }
    return false;
}
