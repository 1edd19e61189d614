#include "importers/syntax/workbook.h"

#include "importers/syntax/ods.h"
#include "importers/syntax/table_reader.h"
#include "importers/syntax/xlsx.h"

enum fit fit_by_headings(struct source *worksheet, const void *words)
{
    struct table_reader reader;
    struct error ignored;
    const bool is_headed = table_reader_open_headed(&reader, worksheet, words, &ignored);
    table_reader_close(&reader);
    return is_headed ? FIT_HEADED : FIT_POSSIBLE;
}

static bool read_worksheets(struct worksheets *worksheets, struct error *error)
{
    if (xml_parts_find(worksheets->parts, "xl/workbook.xml") != NULL)
        return xlsx_read(worksheets, error);
    if (xml_parts_find(worksheets->parts, "content.xml") != NULL)
        return ods_read(worksheets, error);
    return FAIL(error, "%s: this zip file is no .xlsx or .ods workbook", worksheets->parts->path);
}

static bool read_workbook(struct source *source, struct wanted_table *wanted, struct error *error)
{
    const struct allowance granted = allowance_for_workbook(source->allowance);
    struct xml_parts parts = {.path = source->path, .allowance = granted};
    struct worksheets worksheets = {.parts = &parts, .wanted = wanted};
    const bool ok = xml_parts_unzip(&parts, &source->content, error) &&
                    read_worksheets(&worksheets, error) &&
                    worksheets_hand_over(&worksheets, source, error);
    if (source->allowance != NULL)
        source->allowance->total -= granted.total - parts.allowance.total;
    worksheets_free(&worksheets);
    xml_parts_free(&parts);
    return ok;
}

bool workbook_decode(struct source *source, struct wanted_table *wanted, struct error *error)
{
    const char *start = text_string(&source->content);
    if (starts_with(start, "PK\x03\x04"))
        return read_workbook(source, wanted, error);
    if (starts_with(start, "\xd0\xcf\x11\xe0"))
        return FAIL(error,
                    "%s: an .xls file, or a workbook with a password, cannot be read; save it as "
                    ".xlsx without a password, or as CSV",
                    source->path);
    return source_decode(source, error);
}
