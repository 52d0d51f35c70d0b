#include "tools/gen/advice.h"

#include <stdio.h>
#include <string.h>

#include "board/signals/gen/recipe/standards.h"

void print_quoted(const char *path)
{
    bool plain = !strpbrk(path, " \t\n'\"\\$`!*?[](){}<>|&;#~");
    fputs(plain ? " " : " '", stderr);
    for (const char *c = path; *c; c++) {
        if (*c == '\'') {
            fputs("'\\'", stderr);
        }
        fputc(*c, stderr);
    }
    fputs(plain ? "" : "'", stderr);
}

static bool takes(tvpemu_model model, tvpemu_signal_kind kind)
{
    unsigned route = 0;
    while (tvpemu_route_at(model, route) && tvpemu_route_at(model, route)->kind != kind) {
        route++;
    }
    return tvpemu_route_at(model, route) != NULL;
}

void print_chip_options(const gen_recipe *recipe, tvpemu_model model)
{
    static const tvpemu_standard decoded_as[GEN_STANDARD_COUNT] = {
        [GEN_NTSC] = TVPEMU_NTSC,         [GEN_PAL] = TVPEMU_PAL,
        [GEN_SECAM] = TVPEMU_SECAM,       [GEN_PAL_M] = TVPEMU_PAL_M,
        [GEN_PAL_N] = TVPEMU_PAL,         [GEN_PAL_NC] = TVPEMU_PAL_NC,
        [GEN_NTSC_443] = TVPEMU_NTSC_443, [GEN_PAL_60] = TVPEMU_PAL_60,
    };
    for (tvpemu_model other = 0; !takes(model, recipe->kind) && tvpemu_describe(other); other++) {
        model = other;
    }
    if (model) {
        fprintf(stderr, " --chip %s", tvpemu_describe(model)->name);
    }
    const bool pedestal = gen_pedestal_height(recipe) > 0;
    const tvpemu_write *write;
    for (unsigned i = 0;
         (write = tvpemu_signal_write(model, decoded_as[recipe->standard], pedestal, i)); i++) {
        fprintf(stderr, " --set %02x=%02x", write->address, write->value);
    }
}
