/* Weighs what a listing's own numbers say for and against one meaning of its columns. */
#ifndef IMPORTERS_DRAFT_EVIDENCE_H
#define IMPORTERS_DRAFT_EVIDENCE_H

#include "importers/draft/listing_head.h"
#include "importers/syntax/columns.h"

enum {
    SURVEYED_ROWS = 1000,
    SURVEYED_COLUMNS = 8,
    /* In points: what no other evidence can make up for. */
    RULED_OUT = -100,
};

/* The first rows of a listing. */
struct survey {
    double cells[SURVEYED_ROWS][SURVEYED_COLUMNS]; /* NAN for what is no number */
    size_t rows, columns;
    size_t all_rows; /* in the file */
    bool is_ragged;  /* a row of another length ended the survey */
};

/* Surveys the rows that follow the current line. */
void survey_take(struct lines lines, struct survey *survey);

/* Whether the head counts the rows, or the copies in these columns. */
bool evidence_count_agrees(const struct survey *survey, const struct head *head,
                           const struct columns *columns);

/* Whether every item would have just one copy. */
bool evidence_copies_are_single(const struct survey *survey, const struct columns *columns);

/* Whether the copies look cut to what fits: no item has more than a full grid of it holds, and one
 * has just that many. */
bool evidence_copies_are_capped(const struct survey *survey, const struct head *head,
                                const struct columns *columns,
                                const struct import_options *options);

/* In points, of which four between two readings are taken as clear. Each sign counts once, however
 * many rows show it, so that a long file cannot turn a hint into a certainty. */
int evidence_weigh(const struct survey *survey, const struct head *head,
                   const struct columns *columns, const struct import_options *options);

#endif
