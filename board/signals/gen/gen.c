/* The generator as a source. */
#include "board/signals/gen/gen.h"

#include <stdio.h>
#include <stdlib.h>

#include "board/signals/gen/generator.h"
#include "board/signals/gen/recipe/standards.h"
#include "util/memory.h"

#define NOMINAL_SYNC_VOLTS 0.3

typedef struct gen_source gen_source;

typedef struct {
    gen_source *owner;
    unsigned index;
} wire_reader;

struct gen_source {
    source base;
    generator *generator;
    wire_reader readers[SOURCE_MAX_WIRES];
};

static size_t read_wire(void *user, int16_t *samples, size_t capacity)
{
    const wire_reader *reader = user;
    gen_source *self = reader->owner;
    size_t count = encoder_read_codes(self->generator->wires[reader->index], samples, capacity);
    self->base.ended |= count == 0 && reader->index == 0;
    return count;
}

static void close_source(source *base)
{
    gen_source *self = (gen_source *)base;
    generator_destroy(self->generator);
    free(self);
}

/* At the standard's line rate. */
static uint64_t length_ns(const gen_recipe *recipe)
{
    const scan_system *scan = gen_describe_standard(recipe->standard)->scan;
    double frames_ns =
        (double)recipe->frames * scan->lines * scan->line_samples * 1e9 / GEN_GRID_HZ;
    bool frames_first = recipe->frames && frames_ns < 0x1p63 &&
                        (!recipe->duration_ns || frames_ns < (double)recipe->duration_ns);
    return frames_first ? (uint64_t)frames_ns : recipe->duration_ns;
}

bool gen_open_scaled(const gen_recipe *recipe, int16_t nominal_sync, source **signal, error *err)
{
    gen_source *self = allocate(sizeof *self, err);
    if (!self) {
        return false;
    }
    self->generator = generator_create(recipe, err);
    if (!self->generator) {
        free(self);
        return false;
    }
    self->base.kind = recipe->kind;
    self->base.length_ns = length_ns(recipe);
    self->base.close = close_source;
    for (unsigned i = 0; i < self->generator->wire_count; i++) {
        encoder_give_codes(self->generator->wires[i], (float)(nominal_sync / NOMINAL_SYNC_VOLTS));
        self->readers[i] = (wire_reader){self, i};
        self->base.wire[i] =
            (tvpemu_signal){sizeof(tvpemu_signal), self->generator->recipe.rate_millihz, read_wire,
                            &self->readers[i]};
    }
    char what[128];
    generator_describe(self->generator, what, sizeof what);
    snprintf(self->base.description, sizeof self->base.description, "generated %s", what);
    *signal = &self->base;
    return true;
}
