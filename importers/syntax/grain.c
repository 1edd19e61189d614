#include "importers/syntax/grain.h"

#include "importers/syntax/columns.h"

enum grain grain_of(const char *cell, bool has_length)
{
    const struct heading heading = heading_of(cell);
    const char *word = heading.word;
    if (is_among(" none nograin any either free n/a ohne keine egal aucun sans ", word))
        return GRAIN_NONE;
    if (is_among(" h horizontal horiz along with withgrain waagerecht ", word))
        return GRAIN_ALONG;
    if (is_among(" v vertical vert across cross crossgrain senkrecht vertikal ", word))
        return GRAIN_ACROSS;
    if (has_length &&
        is_among(" l length lengthwise alonglength längs laengs länge longueur ", word))
        return GRAIN_ALONG;
    if (has_length &&
        is_among(" w width widthwise crosswise alongwidth q quer breite largeur ", word))
        return GRAIN_ACROSS;
    return GRAIN_UNKNOWN;
}
