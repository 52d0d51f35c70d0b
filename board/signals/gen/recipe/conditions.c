#include "board/signals/gen/recipe/conditions.h"

void conditions_at(const gen_recipe *recipe, uint64_t time_ns, conditions *now)
{
    *now = (conditions){
        .time_s = (double)time_ns / 1e9,
        .value = {[GEN_LEVEL] = 1,
                  [GEN_SYNC_LEVEL] = 1,
                  [GEN_OVERBRIGHT] = 1,
                  [GEN_BURST_LEVEL] = 1,
                  [GEN_CHROMA_LEVEL] = 1},
    };
    for (unsigned kind = 0; kind < GEN_IMPAIRMENT_COUNT; kind++) {
        for (unsigned i = 0; i < recipe->impairments[kind].count; i++) {
            const gen_spell *spell = &recipe->impairments[kind].spells[i];
            if (time_ns >= spell->start_ns && (!spell->end_ns || time_ns < spell->end_ns)) {
                now->on[kind] = true;
                now->value[kind] = spell->value[0];
                now->second_value[kind] = spell->value[1];
            }
        }
    }
}
