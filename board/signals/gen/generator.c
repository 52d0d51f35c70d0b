#include "board/signals/gen/generator.h"

#include <stdio.h>
#include <stdlib.h>

#include "board/signals/gen/recipe/standards.h"
#include "util/memory.h"

static bool start(generator *self, error *err)
{
    gen_recipe *recipe = &self->recipe;
    if (!gen_recipe_complete(recipe, err)) {
        return false;
    }
    const scan_system *scan = gen_describe_standard(recipe->standard)->scan;
    if (!recipe->picture && !recipe->planes.y && recipe->png_path[0]) {
        self->still = png_still_load(recipe->png_path, scan->rows, err);
        if (!self->still) {
            return false;
        }
        recipe->picture = png_still_draw;
        recipe->picture_user = self->still;
    }
    if (!recipe->draw_line) {
        if (!vbi_encoder_open(&recipe->vbi, scan->lines, &self->vbi, err)) {
            return false;
        }
        recipe->draw_line = vbi_encoder_draw;
        recipe->draw_line_user = self->vbi;
    }
    self->wire_count = source_wire_count(&(source){.kind = recipe->kind});
    for (unsigned wire = 0; wire < self->wire_count; wire++) {
        self->wires[wire] = encoder_create(recipe, wire);
        if (!self->wires[wire]) {
            return FAIL(err, "out of memory");
        }
    }
    return true;
}

generator *generator_create(const gen_recipe *recipe, error *err)
{
    generator *self = allocate(sizeof *self, err);
    if (!self) {
        return NULL;
    }
    self->recipe = *recipe;
    if (!start(self, err)) {
        generator_destroy(self);
        return NULL;
    }
    return self;
}

void generator_destroy(generator *self)
{
    if (self) {
        for (unsigned wire = 0; wire < self->wire_count; wire++) {
            encoder_destroy(self->wires[wire]);
        }
        vbi_encoder_close(self->vbi);
        free(self->still);
        free(self);
    }
}

void generator_describe(const generator *self, char *text, size_t size)
{
    static const char *const kinds[] = {"composite", "S-video", "YPbPr"};
    snprintf(text, size, "%s %s at %.8g MHz", gen_describe_standard(self->recipe.standard)->title,
             kinds[self->recipe.kind], (double)self->recipe.rate_millihz / 1e9);
}
