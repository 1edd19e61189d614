/* PackingSolver's certificate: a BIN row, then its ITEM rows. A bin's COPIES repeats it with all
 * that is in it, and an item's ID is its row in the instance's file. Its guillotine solver
 * writes another. */
#include "importers/solutions/format.h"
#include "importers/solutions/guillotine_certificate.h"
#include "importers/syntax/notation.h"

#include <strings.h>

enum field {
    X,
    Y,
    LX,
    LY,
    ID,
    COPIES,
    TYPE,
    BIN, /* follows from the order of the rows */
    FIELD_COUNT
};
static const char *const field_names[] = {"x", "y", "lx", "ly", "id", "copies", "type", NULL};
static const char *const headings[FIELD_COUNT] = {" x ",  " y ",      " lx ",   " ly ",
                                                  " id ", " copies ", " type ", " bin "};

struct certificate {
    struct stated *stated;
    struct table_reader reader;
    size_t column[FIELD_COUNT];
    struct notation notation;
    int64_t first_bin, bin_copies; /* of the latest BIN row; no copies before the first */
};

static bool detect(struct source *source)
{
    struct table_reader reader;
    struct error ignored;
    const bool found = table_reader_open_headed(
        &reader, source, (const char *const[]){"type", "lx", "ly", NULL}, &ignored);
    table_reader_close(&reader);
    return found || guillotine_certificate_detect(source);
}

static bool read_field(struct certificate *certificate, enum field field, struct decimal *number,
                       struct error *error)
{
    return notation_read(&certificate->notation, &certificate->reader, certificate->column[field],
                         field_names[field], number, error);
}

static bool read_bin(struct certificate *certificate, struct error *error)
{
    const struct place place = certificate->reader.place;
    struct decimal copies;
    certificate->first_bin += certificate->bin_copies;
    if (!read_field(certificate, COPIES, &copies, error) ||
        !stated_index(copies, "COPIES", place, &certificate->bin_copies, error))
        return false;
    return (certificate->bin_copies > 0 &&
            certificate->first_bin + certificate->bin_copies <= MAX_RECTANGLES) ||
           FAIL_AT(error, place, "there must be from 1 to %d bins", MAX_RECTANGLES);
}

static bool read_item(struct certificate *certificate, struct error *error)
{
    const struct place place = certificate->reader.place;
    if (certificate->bin_copies == 0)
        return FAIL_AT(error, place, "an ITEM row comes before any BIN row");
    struct stated_placement given = {.line = place.line, .item = -1};
    struct decimal id;
    bool ok = read_field(certificate, X, &given.x, error) &&
              read_field(certificate, Y, &given.y, error) &&
              read_field(certificate, LX, &given.w, error) &&
              read_field(certificate, LY, &given.h, error) &&
              read_field(certificate, ID, &id, error) &&
              stated_index(id, "ID", place, &given.row, error);
    for (int64_t copy = 0; ok && copy < certificate->bin_copies; copy++) {
        given.bin = certificate->first_bin + copy;
        ok = stated_add(certificate->stated, given, error);
    }
    return ok;
}

static bool read_row(struct certificate *certificate, struct error *error)
{
    const char *type = table_reader_cell(&certificate->reader, certificate->column[TYPE]);
    if (strcasecmp(type, "BIN") == 0)
        return read_bin(certificate, error);
    if (strcasecmp(type, "ITEM") == 0)
        return read_item(certificate, error);
    return FAIL_AT(error, certificate->reader.place,
                   "a row of type \"%.40s\" cannot be expressed; expected BIN or ITEM", type);
}

static bool read_file(struct stated *stated, struct error *error)
{
    if (guillotine_certificate_detect(stated->source))
        return guillotine_certificate_read(stated, error);
    struct certificate certificate = {.stated = stated};
    struct table_reader *reader = &certificate.reader;
    certificate.notation = (struct notation){.source = stated->source,
                                             .mark = stated->decimal_mark,
                                             .columns = certificate.column,
                                             .column_count = LY + 1};
    bool ok = table_reader_open_headed(reader, stated->source, field_names, error) &&
              table_reader_find_fields(reader, headings, FIELD_COUNT, certificate.column, error);
    const size_t header_cells = reader->count;
    while (ok && table_reader_next(reader, error))
        ok = table_reader_check_width(reader, header_cells, error) && read_row(&certificate, error);
    ok = ok && !reader->failed;
    table_reader_close(reader);
    return ok;
}

static void write_file(const struct exported_packing *exported, struct text *out)
{
    const struct instance *instance = exported->instance;
    const int64_t height = instance->problem == PROBLEM_STRIP ? exported->value : instance->height;
    text_put(out, "TYPE,ID,COPIES,BIN,X,Y,LX,LY\n");
    for (size_t i = 0; i < exported->packing->count; i++) {
        const struct placement *at = &exported->packing->placements[i];
        if (i == 0 || at->bin != at[-1].bin)
            text_format(out, "BIN,0,1,%u,0,0,%s,%s\n", at->bin,
                        numeral_of(instance->width, instance->length_places).text,
                        numeral_of(height, instance->length_places).text);
        const struct spelled_placement spelled = spell_placement(instance, at);
        const size_t row = exported->rows[i] != NULL
                               ? (size_t)(exported->rows[i] - exported->labels->at)
                               : at->item;
        text_format(out, "ITEM,%zu,1,%u,%s,%s,%s,%s\n", row, at->bin, spelled.x.text,
                    spelled.y.text, spelled.w.text, spelled.h.text);
    }
}

const struct solution_format solution_certificate = {
    "packingsolver", "certificate",
    detect,          read_file,
    write_file,      1U << PROBLEM_STRIP | 1U << PROBLEM_KNAPSACK | 1U << PROBLEM_BINS};
