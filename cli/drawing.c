#include "cli/drawing.h"

#include "cli/output.h"
#include "cli/say.h"
#include "importers/input/bytes.h"

#include <string.h>
#include <unistd.h>

bool drawing_title(const struct call *call, const char **title, struct error *error)
{
    *title = call_has(call, OPTION_NO_TITLE) ? "" : call->value[OPTION_TITLE];
    return !call_has(call, OPTION_NO_TITLE) || !call_has(call, OPTION_TITLE) ||
           FAIL_USAGE(error, "give --title or --no-title, not both");
}

bool drawing_options(const struct call *call, struct drawing *drawing, struct error *error)
{
    const char *path = call_text(call, OPTION_OUTPUT, "-");
    /* Such as /dev/stdout. */
    const bool has_no_ending = strchr(path_base(path), '.') == NULL;
    int format = has_no_ending ? PICTURE_SVG : picture_format_of(path);
    if (!call_choice(call, OPTION_FORMAT, picture_format_names, &format, error) ||
        !call_choice(call, OPTION_PICTURE_FORMAT, picture_format_names, &format, error))
        return false;
    if (format < 0)
        return FAIL_USAGE(
            error, "%s: a picture goes to .svg, .pdf, .png, or .tex or .tikz for TikZ", path);
    drawing->format = (enum picture_format)format;
    if ((format == PICTURE_PDF || format == PICTURE_PNG) && strcmp(path, "-") == 0 &&
        isatty(STDOUT_FILENO))
        return FAIL_USAGE(error, "a terminal cannot show %s; name a file with -o",
                          picture_format_names[format]);
    return drawing_title(call, &drawing->title, error) &&
           picture_format_check(drawing->format, error);
}

bool spell_picture(const struct picture *picture, enum picture_format format, const char *path,
                   struct text *out, struct error *error)
{
    struct phrase caveat = {""};
    const bool ok = picture_write(picture, format, out, &caveat, error);
    if (ok && caveat.text[0] != '\0')
        say("note: %s: %s", strcmp(path, "-") == 0 ? "the picture" : path, caveat.text);
    return ok;
}

bool output_picture(struct call *call, struct picture *picture, enum picture_format format, bool ok,
                    struct error *error)
{
    struct text bytes = {0};
    ok = ok && spell_picture(picture, format, call_text(call, OPTION_OUTPUT, "-"), &bytes, error);
    picture_free(picture);
    return output_text(call, &bytes, ok, error);
}
