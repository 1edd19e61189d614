/* A worksheet reaches the table reader as text: a line for each row, tabs between the cells, and
 * one of these bytes before each cell that is not empty. */
#ifndef IMPORTERS_SYNTAX_CELL_KIND_H
#define IMPORTERS_SYNTAX_CELL_KIND_H

enum cell_kind {
    KIND_TEXT = '\x10', /* as is every cell of a CSV file */
    KIND_MERGED,        /* repeats the cell above, with which it is merged */
    /* These have a decimal point and no grouping, and perhaps a unit after them. */
    KIND_NUMBER,
    KIND_FINER_NUMBER,   /* has more decimal places than the worksheet shows */
    KIND_ROUNDED_NUMBER, /* had too many, and stands as it is shown */
    /* These hold nothing that can be read. */
    KIND_DATE,
    KIND_ERROR,
    KIND_UNCALCULATED,
};

#endif
