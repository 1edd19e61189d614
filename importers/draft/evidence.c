#include "importers/draft/evidence.h"

#include <math.h>

static double real_of(struct decimal number)
{
    return (double)number.digits / (double)power_of_ten(number.places);
}

void survey_take(struct lines lines, struct survey *survey)
{
    survey->rows = survey->columns = survey->all_rows = 0;
    survey->is_ragged = false;
    while (lines_next(&lines)) {
        if (survey->all_rows++ == 0)
            survey->columns = lines.count;
        if (survey->rows == SURVEYED_ROWS || survey->is_ragged)
            continue;
        survey->is_ragged = lines.count != survey->columns;
        for (size_t at = 0; at < lines.count && at < SURVEYED_COLUMNS; at++) {
            struct decimal number;
            const bool is_number =
                decimal_parse(lines.words[at].start, lines.words[at].length, &number) == DECIMAL_OK;
            survey->cells[survey->rows][at] = is_number ? real_of(number) : NAN;
        }
        survey->rows += !survey->is_ragged;
    }
}

/* The survey under one meaning of its columns. */
struct view {
    const struct survey *survey;
    size_t at[COLUMN_LABEL + 1]; /* SURVEYED_COLUMNS for what the rows lack */
    double width, height;        /* 0 where not known */
    bool chooses_items;          /* it is a knapsack, as far as one can tell */
    bool packs_all;              /* the user has named a problem without profits */
};

static bool has(const struct view *view, enum column column)
{
    return view->at[column] < SURVEYED_COLUMNS;
}

static double cell(const struct view *view, size_t row, enum column column)
{
    return has(view, column) ? view->survey->cells[row][view->at[column]] : 0;
}

static double area(const struct view *view, size_t row)
{
    return cell(view, row, COLUMN_W) * cell(view, row, COLUMN_H);
}

static struct view view_of(const struct survey *survey, const struct columns *columns)
{
    struct view view = {.survey = survey};
    for (size_t column = 0; column < COUNT_OF(view.at); column++) {
        const size_t at = columns_find(columns, (enum column)column);
        view.at[column] = at < columns->count && at < survey->columns ? at : SURVEYED_COLUMNS;
    }
    return view;
}

static bool is_whole(double number)
{
    return number == floor(number);
}

static bool is_sound(const struct view *view, size_t row)
{
    const double copies = has(view, COLUMN_COPIES) ? cell(view, row, COLUMN_COPIES) : 1;
    const double least = cell(view, row, COLUMN_MIN_COPIES);
    return cell(view, row, COLUMN_W) > 0 && cell(view, row, COLUMN_H) > 0 &&
           cell(view, row, COLUMN_PROFIT) >= 0 && copies >= 1 && is_whole(copies) && least >= 0 &&
           least <= copies && is_whole(least);
}

/* A few rows that no instance could have are damage, which the right reading must report. Many
 * show that the reading is wrong. */
static int weigh_soundness(const struct view *view)
{
    size_t unsound = 0;
    for (size_t row = 0; row < view->survey->rows; row++)
        unsound += !is_sound(view, row);
    return unsound > 1 && 4 * unsound > view->survey->rows ? RULED_OUT : 0;
}

static int weigh_sides(const struct view *view)
{
    const double height = view->height > 0 ? view->height : INFINITY;
    size_t misfits = 0;
    size_t turned = 0;
    for (size_t row = 0; view->width > 0 && row < view->survey->rows; row++) {
        const double w = cell(view, row, COLUMN_W);
        const double h = cell(view, row, COLUMN_H);
        const bool fits = w <= view->width && h <= height;
        const bool fits_turned = h <= view->width && w <= height;
        misfits += !fits && !fits_turned;
        turned += !fits && fits_turned;
    }
    if (4 * misfits > view->survey->rows)
        return -10;
    return -3 * (misfits > 0) - (turned > 0);
}

/* Whether the ids are those of a count from 0 or 1, in any order. */
static bool are_shuffled(const struct view *view)
{
    const size_t rows = view->survey->rows;
    bool is_met[SURVEYED_ROWS + 1] = {0};
    for (size_t row = 0; row < rows; row++) {
        const double id = cell(view, row, COLUMN_LABEL);
        if (!(id >= 0 && id <= (double)rows && is_whole(id)) || is_met[(size_t)id])
            return false;
        is_met[(size_t)id] = true;
    }
    return !is_met[0] || !is_met[rows];
}

static int weigh_ids(const struct view *view)
{
    const size_t rows = view->survey->rows;
    size_t steps = 0;
    size_t words = 0;
    size_t like_next = 0;
    for (size_t row = 0; row < rows; row++) {
        const double id = cell(view, row, COLUMN_LABEL);
        steps += row > 0 && id == cell(view, row - 1, COLUMN_LABEL) + 1;
        words += isnan(id) != 0;
        like_next += id == cell(view, row, COLUMN_W);
    }
    const double first = cell(view, 0, COLUMN_LABEL);
    const bool counts = 5 * steps >= 4 * (rows - 1);
    if (words == rows)
        return 12;
    /* The squares 1 to n count up too, but in two columns. */
    if (rows >= 3 && like_next == rows)
        return -5;
    if (counts && (first == 0 || first == 1))
        return rows >= 3 ? 12 : 2;
    if (counts && rows >= 5)
        return 4;
    if (are_shuffled(view))
        return rows >= 6 ? 8 : -3;
    return RULED_OUT;
}

/* Copies are few, except as the demands of cutting stock, and in a knapsack seldom more than could
 * fit. Means here are geometric. */
static int weigh_copies(const struct view *view)
{
    double log_copies = 0;
    double log_area = 0;
    double rows = 0;
    for (size_t row = 0; row < view->survey->rows; row++) {
        if (!is_sound(view, row))
            continue;
        log_copies += log(cell(view, row, COLUMN_COPIES));
        log_area += log(area(view, row));
        rows++;
    }
    if (rows == 0)
        return 0;
    const double mean = exp(log_copies / rows);
    const double many = view->packs_all ? 150 : 30;
    const int points = (mean <= 6) + (mean <= 30) - (mean > many) - 3 * (mean > 1000);
    /* That one copy of each fits says nothing of a knapsack. */
    if (view->width <= 0 || view->height <= 0 || (log_copies == 0 && !view->packs_all))
        return points;
    const double containers = mean * exp(log_area / rows) / (view->width * view->height);
    if (containers <= 1)
        return points + 1 + (mean <= 12);
    return view->chooses_items ? points - 4 * (containers > 4) - 2 * (containers > 100) : points;
}

/* The logarithms of the areas and of the profits, as sums for their correlation. */
struct moments {
    double count, x, y, xx, xy, yy;
};

/* Whether the correlation is above one half, and so many standard errors from none. */
static bool rise_together(struct moments sums, double errors)
{
    const double covariance = sums.count * sums.xy - sums.x * sums.y;
    const double x_spread = sums.count * sums.xx - sums.x * sums.x;
    const double y_spread = sums.count * sums.yy - sums.y * sums.y;
    const double noise = 1e-9 * sums.count * sums.count;
    if (sums.count < 5 || covariance <= 0 || x_spread < noise || y_spread < noise)
        return false;
    const double squared = covariance * covariance / (x_spread * y_spread);
    return squared > 0.25 && squared * (sums.count - 2) > errors * errors * (1 - squared);
}

/* Profits are the areas, or grow with them, or are at least of their size. */
static int weigh_profits(const struct view *view)
{
    struct moments sums = {0};
    size_t areas = 0;
    for (size_t row = 0; row < view->survey->rows; row++) {
        const double profit = cell(view, row, COLUMN_PROFIT);
        if (!is_sound(view, row) || profit == 0)
            continue;
        const double x = log(area(view, row));
        const double y = log(profit);
        areas += fabs(x - y) < 1e-12;
        sums = (struct moments){sums.count + 1,  sums.x + x,      sums.y + y,
                                sums.xx + x * x, sums.xy + x * y, sums.yy + y * y};
    }
    if (areas == view->survey->rows)
        return areas > 1 ? 22 : 12;
    /* Demands are often as large as small items' areas, so there the size alone says nothing. */
    const bool is_like_area = sums.count > 0 && exp((sums.y - sums.x) / sums.count) >= 0.25 &&
                              (!view->packs_all || sums.count < 5 || rise_together(sums, 2));
    return 3 * rise_together(sums, 3) + 3 * rise_together(sums, 6) + 2 * is_like_area;
}

static bool counts_copies(const struct view *view, const struct head *head)
{
    double copies = 0;
    for (size_t row = 0; row < view->survey->rows; row++)
        copies += cell(view, row, COLUMN_COPIES);
    return view->survey->rows == view->survey->all_rows && copies == (double)head->count;
}

bool evidence_count_agrees(const struct survey *survey, const struct head *head,
                           const struct columns *columns)
{
    const struct view view = view_of(survey, columns);
    const bool may_count_copies = survey->rows == SURVEYED_ROWS &&
                                  survey->all_rows > SURVEYED_ROWS &&
                                  head->count > survey->all_rows && has(&view, COLUMN_COPIES);
    return head->count == 0 || head->count == survey->all_rows || counts_copies(&view, head) ||
           may_count_copies;
}

static void set_container(struct view *view, const struct head *head,
                          const struct import_options *options)
{
    view->width = real_of(options->width.digits != 0 ? options->width : head->width);
    view->height = real_of(options->height.digits != 0 ? options->height : head->height);
}

bool evidence_copies_are_single(const struct survey *survey, const struct columns *columns)
{
    const struct view view = view_of(survey, columns);
    for (size_t row = 0; row < survey->rows; row++)
        if (!is_sound(&view, row) || cell(&view, row, COLUMN_COPIES) != 1)
            return false;
    return true;
}

bool evidence_copies_are_capped(const struct survey *survey, const struct head *head,
                                const struct columns *columns, const struct import_options *options)
{
    struct view view = view_of(survey, columns);
    set_container(&view, head, options);
    bool is_reached = false;
    for (size_t row = 0; row < survey->rows; row++) {
        if (!is_sound(&view, row))
            return false;
        const double copies = cell(&view, row, COLUMN_COPIES);
        const double fitting = floor(view.width / cell(&view, row, COLUMN_W)) *
                               floor(view.height / cell(&view, row, COLUMN_H));
        if (copies > fitting)
            return false;
        is_reached |= copies > 1 && copies == fitting;
    }
    return is_reached;
}

int evidence_weigh(const struct survey *survey, const struct head *head,
                   const struct columns *columns, const struct import_options *options)
{
    struct view view = view_of(survey, columns);
    const bool has_profits = has(&view, COLUMN_PROFIT);
    set_container(&view, head, options);
    view.packs_all = options->has_problem && !problem_has_profits(options->problem);
    view.chooses_items = has_profits || (options->has_problem && !view.packs_all);
    if (survey->rows == 0)
        return 0;
    int points = weigh_soundness(&view) + weigh_sides(&view);
    if (head->count != 0 && head->count != survey->all_rows)
        points += counts_copies(&view, head) ? 8 : -8;
    if (has(&view, COLUMN_LABEL))
        points += weigh_ids(&view);
    if (has(&view, COLUMN_COPIES))
        points += weigh_copies(&view);
    if (has_profits)
        points += weigh_profits(&view) - 3 * view.packs_all;
    return points;
}
