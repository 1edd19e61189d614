#include "importers/solutions/guillotine_certificate.h"

#include "importers/syntax/notation.h"

enum field {
    X,
    Y,
    WIDTH,
    HEIGHT,
    PLATE,
    TYPE,
    PARENT,
    COPIES, /* older releases lack it */
    NODE,
    CUT,
    FIELD_COUNT
};
static const char *const needed[] = {"x",       "y",    "width",  "height",
                                     "plateid", "type", "parent", NULL};
static const char *const field_names[FIELD_COUNT] = {
    "X", "Y", "WIDTH", "HEIGHT", "PLATE_ID", "TYPE", "PARENT", "COPIES", "NODE_ID", "CUT"};
static const char *const headings[FIELD_COUNT] = {" x ",       " y ",    " width ",  " height ",
                                                  " plateid ", " type ", " parent ", " copies ",
                                                  " nodeid ",  " cut "};

struct cut_trees {
    struct stated *stated;
    struct table_reader reader;
    size_t column[FIELD_COUNT];
    struct notation notation;
    int64_t plate, first_bin, copies; /* of the latest item; no copies before the first */
};

bool guillotine_certificate_detect(struct source *source)
{
    struct table_reader reader;
    struct error ignored;
    const bool found = table_reader_open_headed(
        &reader, source, (const char *const[]){"plateid", "nodeid", NULL}, &ignored);
    table_reader_close(&reader);
    return found;
}

static bool read_field(struct cut_trees *trees, enum field field, struct decimal *number,
                       struct error *error)
{
    return notation_read(&trees->notation, &trees->reader, trees->column[field], field_names[field],
                         number, error);
}

static bool read_index(struct cut_trees *trees, enum field field, int64_t *index,
                       struct error *error)
{
    struct decimal number;
    return read_field(trees, field, &number, error) &&
           stated_index(number, field_names[field], trees->reader.place, index, error);
}

static bool follow_plate(struct cut_trees *trees, struct error *error)
{
    const struct place place = trees->reader.place;
    int64_t plate = 0;
    if (!read_index(trees, PLATE, &plate, error))
        return false;
    if (plate <= trees->plate)
        return plate == trees->plate ||
               FAIL_AT(error, place, "the rows must be in the order of their PLATE_ID");
    trees->plate = plate;
    trees->first_bin += trees->copies;
    trees->copies = 1;
    if (trees->column[COPIES] != MAX_COLUMNS && !read_index(trees, COPIES, &trees->copies, error))
        return false;
    return (trees->copies > 0 && trees->first_bin + trees->copies <= MAX_RECTANGLES) ||
           FAIL_AT(error, place, "there must be from 1 to %d bins", MAX_RECTANGLES);
}

static bool read_node(struct cut_trees *trees, struct error *error)
{
    if (table_reader_cell(&trees->reader, trees->column[PARENT])[0] == '\0')
        return true;
    struct stated_placement given = {.line = trees->reader.place.line, .item = -1};
    struct decimal type;
    if (!read_field(trees, TYPE, &type, error))
        return false;
    if (type.digits < 0)
        return true;
    bool ok = follow_plate(trees, error) && read_index(trees, TYPE, &given.row, error) &&
              read_field(trees, X, &given.x, error) && read_field(trees, Y, &given.y, error) &&
              read_field(trees, WIDTH, &given.w, error) &&
              read_field(trees, HEIGHT, &given.h, error);
    for (int64_t copy = 0; ok && copy < trees->copies; copy++) {
        given.bin = trees->first_bin + copy;
        ok = stated_add(trees->stated, given, error);
    }
    return ok;
}

bool guillotine_certificate_read(struct stated *stated, struct error *error)
{
    struct cut_trees trees = {.stated = stated, .plate = -1};
    struct table_reader *reader = &trees.reader;
    trees.notation = (struct notation){.source = stated->source,
                                       .mark = stated->decimal_mark,
                                       .columns = trees.column,
                                       .column_count = HEIGHT + 1};
    bool ok = table_reader_open_headed(reader, stated->source, needed, error) &&
              table_reader_find_fields(reader, headings, FIELD_COUNT, trees.column, error);
    const size_t header_cells = reader->count;
    while (ok && table_reader_next(reader, error))
        ok = table_reader_check_width(reader, header_cells, error) && read_node(&trees, error);
    ok = ok && !reader->failed;
    table_reader_close(reader);
    return ok;
}
