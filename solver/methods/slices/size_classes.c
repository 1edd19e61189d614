#include "solver/methods/slices/size_classes.h"

int delta_count(int64_t width, int64_t height, int64_t parts)
{
    int count = 1;
    while (count < 2 * parts && parts << (count - 1) < max64(width, height))
        count++;
    return count;
}

struct thresholds thresholds_for(int64_t width, int64_t height, int64_t parts, int halvings)
{
    const int64_t divisor = parts << halvings;
    return (struct thresholds){
        .least_wide = (int64_t)divide_up(width, divisor),
        .most_narrow = width / (2 * divisor),
        .least_high = (int64_t)divide_up(height, divisor),
        .most_low = height / (2 * divisor),
        .least_tall = height / 3 + 1,
    };
}

enum size_class class_of(const struct thresholds *thresholds, struct piece piece)
{
    const bool is_wide = piece.w >= thresholds->least_wide;
    const bool is_high = piece.h >= thresholds->least_high;
    if (is_wide && is_high)
        return CLASS_LARGE;
    if (!is_wide && piece.h >= thresholds->least_tall)
        return CLASS_TALL;
    if (!is_high && piece.h > thresholds->most_low)
        return CLASS_MEDIUM_HEIGHT;
    if (is_wide)
        return CLASS_HORIZONTAL;
    if (piece.w > thresholds->most_narrow)
        return CLASS_MEDIUM_WIDTH;
    return is_high ? CLASS_VERTICAL : CLASS_SMALL;
}

static int128 medium_area(struct pieces pieces, struct thresholds thresholds)
{
    int128 area = 0;
    for (size_t i = 0; i < pieces.count; i++) {
        const enum size_class class = class_of(&thresholds, pieces.at[i]);
        if (class == CLASS_MEDIUM_HEIGHT || class == CLASS_MEDIUM_WIDTH)
            area += (int128)pieces.at[i].w * pieces.at[i].h;
    }
    return area;
}

int choose_delta(struct pieces pieces, int64_t width, int64_t height, int64_t parts)
{
    int best = 0;
    int128 least = medium_area(pieces, thresholds_for(width, height, parts, 0));
    for (int halvings = 1; least > 0 && halvings < delta_count(width, height, parts); halvings++) {
        const int128 area = medium_area(pieces, thresholds_for(width, height, parts, halvings));
        if (area < least) {
            least = area;
            best = halvings;
        }
    }
    return best;
}
