#include "reports/picture/formats.h"

#include "core/integers.h"
#include "reports/picture/cairo.h"
#include "reports/picture/cairo_library.h"
#include "reports/picture/svg.h"
#include "reports/picture/tikz.h"

const char *const picture_format_names[] = {"svg", "pdf", "png", "tikz", NULL};

int picture_format_of(const char *path)
{
    static const struct {
        const char *ending;
        enum picture_format format;
    } endings[] = {{".svg", PICTURE_SVG},
                   {".pdf", PICTURE_PDF},
                   {".png", PICTURE_PNG},
                   {".tikz", PICTURE_TIKZ},
                   {".tex", PICTURE_TIKZ}};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (ends_with(path, endings[i].ending))
            return (int)endings[i].format;
    return -1;
}

bool picture_format_check(enum picture_format format, struct error *error)
{
    return (format != PICTURE_PDF && format != PICTURE_PNG) || cairo_library_load(error);
}

bool picture_write(const struct picture *picture, enum picture_format format, struct text *out,
                   struct phrase *caveat, struct error *error)
{
    struct phrase unheard = {""};
    caveat = caveat != NULL ? caveat : &unheard;
    if (picture->failed)
        return FAIL_MEMORY(error);
    bool ok = picture_format_check(format, error);
    if (format == PICTURE_SVG) {
        text_put(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        svg_write(picture, out);
    } else if (format == PICTURE_TIKZ) {
        tikz_write(picture, out, caveat);
    } else {
        ok = ok && (format == PICTURE_PDF ? pdf_write : png_write)(picture, out, caveat, error);
    }
    return ok && (!out->failed || FAIL_MEMORY(error));
}
