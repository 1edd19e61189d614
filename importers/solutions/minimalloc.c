/* MiniMalloc's solution: its table of buffers with a further column for each one's offset. */
#include "core/quote.h"
#include "importers/solutions/format.h"
#include "importers/syntax/notation.h"

static const char *const headings[] = {"lower", "upper", "size", "offset", NULL};
static const char *const fields[] = {" lower ", " upper ", " size ", " offset ", " id "};

enum {
    ID = 4 /* its field, after those of the numbers */
};

static bool detect(struct source *source)
{
    struct table_reader reader;
    struct error unheeded;
    const bool is_headed = table_reader_open_headed(&reader, source, headings, &unheeded);
    table_reader_close(&reader);
    return is_headed;
}

static bool read_file(struct stated *stated, struct error *error)
{
    struct table_reader reader;
    size_t columns[COUNT_OF(fields)];
    bool ok = table_reader_open_headed(&reader, stated->source, headings, error) &&
              table_reader_find_fields(&reader, fields, COUNT_OF(fields), columns, error);
    const size_t width = reader.count;
    struct notation notation = {.source = stated->source,
                                .mark = stated->decimal_mark,
                                .columns = columns,
                                .column_count = ID};
    while (ok && table_reader_next(&reader, error)) {
        struct stated_placement given = {.line = reader.place.line,
                                         .item = -1,
                                         .row = -1,
                                         .label =
                                             unquote_csv(table_reader_cell(&reader, columns[ID]))};
        struct decimal *const numbers[] = {&given.x, &given.w, &given.h, &given.y};
        ok = table_reader_check_width(&reader, width, error);
        for (size_t i = 0; ok && i < ID; i++)
            ok = notation_read(&notation, &reader, columns[i], headings[i], numbers[i], error);
        const int places = (int)max64(given.x.places, given.w.places);
        const int128 length = decimal_scaled(given.w, places) - decimal_scaled(given.x, places);
        ok = ok && ((length > 0 && length <= INT64_MAX) ||
                    FAIL_AT(error, reader.place, "upper must be above lower"));
        given.w = decimal_of(ok ? (int64_t)length : 0, places);
        ok = ok && stated_add(stated, given, error);
    }
    ok = ok && !reader.failed;
    table_reader_close(&reader);
    return ok;
}

static void write_file(const struct exported_packing *exported, struct text *out)
{
    const struct instance *instance = exported->instance;
    text_put(out, "id,lower,upper,size,offset\n");
    for (size_t i = 0; i < exported->packing->count; i++) {
        const struct placement *at = &exported->packing->placements[i];
        const struct spelled_placement spelled = spell_placement(instance, at);
        quote_csv(out, exported->rows[i] != NULL && exported->rows[i]->text != NULL
                           ? exported->rows[i]->text
                           : numeral_of(i, 0).text);
        text_format(out, ",%s,%s,%s,%s\n", spelled.x.text,
                    numeral_of(at->x + placed_width(instance, at), instance->length_places).text,
                    spelled.h.text, spelled.y.text);
    }
}

const struct solution_format solution_minimalloc = {"minimalloc", "offsets",  detect,
                                                    read_file,    write_file, 1U << PROBLEM_SAP};
