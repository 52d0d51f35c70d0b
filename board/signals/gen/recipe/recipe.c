/* A recipe's defaults and limits. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "board/signals/gen/recipe/impairment_options.h"
#include "board/signals/gen/recipe/standards.h"

gen_recipe gen_recipe_default(void)
{
    return (gen_recipe){.rate_millihz = UINT64_C(1000) * GEN_GRID_HZ};
}

static bool check_range(const char *option, double value, const double range[2], error *err)
{
    return (value >= range[0] && value <= range[1]) ||
           FAIL(err, "--%s: %.10g is out of range; give %.10g to %.10g", option, value, range[0],
                range[1]);
}

static bool check_spell(gen_impairment_kind kind, const gen_spell *spell, error *err)
{
    static const struct {
        double first[2], second[2];
        bool whole;
    } limits[GEN_IMPAIRMENT_COUNT] = {
        [GEN_LEVEL] = {.first = {0, 10}},
        [GEN_OFFSET] = {.first = {-2000, 2000}},
        [GEN_NOISE] = {.first = {-20, 120}},
        [GEN_HUM] = {.first = {0, 2000}, .second = {0, 1000}},
        [GEN_GHOST] = {.first = {-1, 1}, .second = {0.04, 60}},
        [GEN_DROPOUTS] = {.first = {0, 15000}, .second = {0, 100000}},
        [GEN_SYNC_DROPOUT] = {.first = {-2000, 2000}},
        [GEN_CLOCK_ERROR] = {.first = {-50000, 50000}},
        [GEN_LINE_RATE_ERROR] = {.first = {-20, 20}},
        [GEN_JITTER] = {.first = {0, 2000}},
        [GEN_WOW] = {.first = {0, 10}, .second = {0.01, 1000}},
        [GEN_HEAD_SWITCH] = {.first = {-30, 30}},
        [GEN_EDIT] = {.first = {0, 1e6}},
        [GEN_LINES] = {.first = {450, 700}, .whole = true},
        [GEN_VSYNC] = {.first = {0, GEN_VSYNC_NONE}, .whole = true},
        [GEN_SYNC_LEVEL] = {.first = {0, 4}},
        [GEN_OVERBRIGHT] = {.first = {0, 4}},
        [GEN_BURST_LEVEL] = {.first = {0, 4}},
        [GEN_CHROMA_LEVEL] = {.first = {0, 4}},
        [GEN_SCH_PHASE] = {.first = {-360, 360}},
        [GEN_SUBCARRIER_ERROR] = {.first = {-1e6, 1e6}},
        [GEN_MACROVISION] = {.first = {0, 3}, .whole = true},
        [GEN_COLOUR_STRIPES] = {.first = {2, 3}, .whole = true},
    };
    const char *option = impairment_option_name(kind);
    if (limits[kind].whole && spell->value[0] != floor(spell->value[0])) {
        return FAIL(err, "--%s: %g is not a whole number", option, spell->value[0]);
    }
    return check_range(option, spell->value[0], limits[kind].first, err) &&
           check_range(option, spell->value[1], limits[kind].second, err);
}

static bool check_impairments(const gen_recipe *recipe, error *err)
{
    for (unsigned kind = 0; kind < GEN_IMPAIRMENT_COUNT; kind++) {
        for (unsigned i = 0; i < recipe->impairments[kind].count; i++) {
            if (!check_spell(kind, &recipe->impairments[kind].spells[i], err)) {
                return false;
            }
        }
    }
    const tv_standard *standard = gen_describe_standard(recipe->standard);
    for (unsigned i = 0; i < recipe->impairments[GEN_LINES].count; i++) {
        double lines = recipe->impairments[GEN_LINES].spells[i].value[0];
        if (fabs(lines - standard->scan->lines) > 75) {
            return FAIL(err,
                        "a frame of %.0f lines is too far from the %u of %s; add --standard %s",
                        lines, standard->scan->lines, standard->title,
                        standard->scan->lines == 525 ? "pal" : "ntsc");
        }
    }
    return true;
}

static bool check_picture(const gen_recipe *recipe, error *err)
{
    const gen_planes *planes = &recipe->planes;
    if (planes->y &&
        (!planes->cb || !planes->cr || !planes->height ||
         (planes->chroma_width != GEN_WIDTH && planes->chroma_width != GEN_WIDTH / 2))) {
        return FAIL(err, "a picture needs three planes, a height, and chroma 720 or 360 wide");
    }
    return check_range("frequency", recipe->frequency_hz, (double[]){1, 6.75e6}, err) &&
           check_range("amplitude", recipe->amplitude, (double[]){0, 255}, err);
}

bool gen_recipe_complete(gen_recipe *recipe, error *err)
{
    const double mid_grey[3] = {126, 128, 128};
    for (unsigned i = 0; i < 3; i++) {
        recipe->colour[i] = recipe->colour[i] != 0 ? recipe->colour[i] : mid_grey[i];
    }
    recipe->frequency_hz = recipe->frequency_hz != 0 ? recipe->frequency_hz : 1e6;
    recipe->amplitude = recipe->amplitude != 0 ? recipe->amplitude : 50;
    if (!recipe->rate_millihz) {
        recipe->rate_millihz = gen_recipe_default().rate_millihz;
    }
    return check_range("rate", (double)recipe->rate_millihz / 1000,
                       (double[]){TVPEMU_MIN_RATE_HZ, TVPEMU_MAX_RATE_HZ}, err) &&
           check_picture(recipe, err) && check_impairments(recipe, err);
}

static bool rebase(const char *folder, char *path, size_t size, error *err)
{
    char whole[GEN_MAX_PATH];
    if (!folder || !path[0] || path[0] == '/') {
        return true;
    }
    size_t length = (size_t)snprintf(whole, sizeof whole, "%s/%s", folder, path);
    if (length >= size || length >= sizeof whole) {
        return FAIL(err, "a path is over the limit of %zu bytes", size - 1);
    }
    memcpy(path, whole, length + 1);
    return true;
}

bool gen_recipe_rebase(gen_recipe *recipe, const char *folder, error *err)
{
    return rebase(folder, recipe->png_path, sizeof recipe->png_path, err) &&
           rebase(folder, recipe->vbi.teletext_path, sizeof recipe->vbi.teletext_path, err);
}
