#include "importers/generators/generator.h"

void builder_add(struct builder *builder, int64_t w, int64_t h)
{
    struct instance *instance = builder->instance;
    const bool chooses = problem_has_profits(instance->problem);
    instance->items[instance->item_count++] = (struct item){
        .w = w, .h = h, .profit = chooses ? w * h : 0, .copies = 1, .min_copies = !chooses};
}

void builder_plant(struct builder *builder, int64_t w, int64_t h, uint32_t bin, int64_t x,
                   int64_t y)
{
    builder->planted.placements[builder->planted.count++] = (struct placement){
        .x = x,
        .y = y,
        .item = (uint32_t)builder->instance->item_count,
        .bin = bin,
        .turned = builder->instance->variant.rotate && w < h, /* the item will be laid flat */
    };
    builder_add(builder, w, h);
}
