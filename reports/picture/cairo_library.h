/* Cairo and Pango, loaded when first needed. Linked, they would slow the start of every command.
 * Pango joins and orders the letters of any script, and finds a font for each. */
#ifndef REPORTS_PICTURE_CAIRO_LIBRARY_H
#define REPORTS_PICTURE_CAIRO_LIBRARY_H

#include "core/error.h"

#include <cairo/cairo-pdf.h>
#include <cairo/cairo.h>

/* clang-format off */
#define CAIRO_FUNCTIONS(EACH) \
    EACH(close_path) EACH(create) EACH(destroy) EACH(fill_preserve) EACH(font_options_create) \
    EACH(font_options_destroy) EACH(font_options_set_antialias) \
    EACH(font_options_set_hint_metrics) EACH(font_options_set_hint_style) \
    EACH(image_surface_create) EACH(line_to) EACH(move_to) EACH(new_path) EACH(paint) \
    EACH(pdf_surface_create_for_stream) EACH(pdf_surface_set_metadata) EACH(rectangle) \
    EACH(restore) EACH(rotate) EACH(save) EACH(scale) EACH(set_dash) EACH(set_font_options) \
    EACH(set_line_join) EACH(set_line_width) EACH(set_source_rgb) EACH(show_page) EACH(status) \
    EACH(status_to_string) EACH(stroke_preserve) EACH(surface_destroy) EACH(surface_finish) \
    EACH(surface_status) EACH(surface_write_to_png_stream) EACH(translate)
/* clang-format on */

#define CAIRO_POINTER(name) __typeof__(cairo_##name) *(name);

struct cairo_library {
    CAIRO_FUNCTIONS(CAIRO_POINTER)
};

/* Pango's headers would bring all of GLib's into the build, so its few calls are declared here. */
struct pango_layout;
struct pango_context;
struct pango_font;

enum {
    PANGO_UNITS = 1024 /* in a pixel */
};

struct pango_library {
    struct pango_layout *(*cairo_create_layout)(cairo_t *);
    void (*cairo_show_layout)(cairo_t *, struct pango_layout *);
    void (*context_set_round_glyph_positions)(struct pango_context *, int);
    void (*font_description_free)(struct pango_font *);
    struct pango_font *(*font_description_from_string)(const char *);
    int (*layout_get_baseline)(struct pango_layout *);
    struct pango_context *(*layout_get_context)(struct pango_layout *);
    void (*layout_get_size)(struct pango_layout *, int *width, int *height);
    int (*layout_get_unknown_glyphs_count)(struct pango_layout *);
    void (*layout_set_font_description)(struct pango_layout *, const struct pango_font *);
    void (*layout_set_single_paragraph_mode)(struct pango_layout *, int);
    void (*layout_set_text)(struct pango_layout *, const char *, int length);
    void (*unref)(void *object);
};

/* Filled in by cairo_library_load. */
extern struct cairo_library cairo;
extern struct pango_library pango;

bool cairo_library_load(struct error *error);

#endif
