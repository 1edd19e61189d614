#include "reports/picture/cairo_library.h"

#include "core/integers.h"

#include <dlfcn.h>
#include <string.h>

struct cairo_library cairo;
struct pango_library pango;

#define CAIRO_SYMBOL(name) {"cairo_" #name, &cairo.name},
#define PANGO_SYMBOL(name)                                                                         \
    {                                                                                              \
        "pango_" #name, &pango.name                                                                \
    }

static const struct {
    const char *name;
    void *pointer;
} symbols[] = {PANGO_SYMBOL(cairo_create_layout),
               PANGO_SYMBOL(cairo_show_layout),
               PANGO_SYMBOL(context_set_round_glyph_positions),
               PANGO_SYMBOL(font_description_free),
               PANGO_SYMBOL(font_description_from_string),
               PANGO_SYMBOL(layout_get_baseline),
               PANGO_SYMBOL(layout_get_context),
               PANGO_SYMBOL(layout_get_size),
               PANGO_SYMBOL(layout_get_unknown_glyphs_count),
               PANGO_SYMBOL(layout_set_font_description),
               PANGO_SYMBOL(layout_set_single_paragraph_mode),
               PANGO_SYMBOL(layout_set_text),
               {"g_object_unref", &pango.unref},
               CAIRO_FUNCTIONS(CAIRO_SYMBOL)};

bool cairo_library_load(struct error *error)
{
    static bool is_loaded;
    if (is_loaded)
        return true;
    /* It brings Cairo with it, and is never unloaded, which GLib does not allow. */
    void *library = dlopen("libpangocairo-1.0.so.0", RTLD_LAZY | RTLD_LOCAL);
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        void *address = library != NULL ? dlsym(library, symbols[i].name) : NULL;
        if (address == NULL)
            return FAIL_SYSTEM(error,
                               "PDF and PNG need Cairo and Pango (%s); install them (on Debian: "
                               "libpangocairo-1.0-0 and fonts-liberation), or write an .svg",
                               dlerror());
        memcpy(symbols[i].pointer, &address, sizeof address);
    }
    is_loaded = true;
    return true;
}
