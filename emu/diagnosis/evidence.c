/* Works out from the pins how the source is connected. */
#include "emu/diagnosis/examine.h"

enum { BETWEEN_RASTERS_LINES = 575 };

unsigned emu_signal_lines(const dsp_status *status)
{
    return !status->frame_lines ? 0 : status->frame_lines < BETWEEN_RASTERS_LINES ? 525 : 625;
}

bool emu_route_is_selected(const tvpemu_route *route, const emu_setup *setup)
{
    bool same = (int)route->kind == (int)setup->controls.front_end.kind;
    /* Each kind has one more wire than the last. */
    for (unsigned wire = 0; wire <= (unsigned)route->kind; wire++) {
        same &= route->input[wire] == setup->input[wire];
    }
    return same;
}

static emu_pin_content content_of(const tvpemu_chip *chip, const tvpemu_route *route, unsigned wire)
{
    return emu_pin_of(chip, route->input[wire]).content;
}

static bool is_colour_difference(emu_pin_content content)
{
    return content == EMU_PIN_BASEBAND || content == EMU_PIN_FLAT;
}

/* Whether the route's wires carry colour, in the form that it expects. */
static bool brings_colour(const tvpemu_chip *chip, const tvpemu_route *route)
{
    const emu_pin_content first = content_of(chip, route, 0);
    if (route->kind == TVPEMU_COMPOSITE || first != EMU_PIN_LUMA) {
        return route->kind == TVPEMU_COMPOSITE && first == EMU_PIN_COMPOSITE;
    }
    const emu_pin_content second = content_of(chip, route, 1);
    if (route->kind == TVPEMU_SVIDEO) {
        return second == EMU_PIN_CHROMA;
    }
    const emu_pin_content third = content_of(chip, route, 2);
    return is_colour_difference(second) && is_colour_difference(third) &&
           (second == EMU_PIN_BASEBAND || third == EMU_PIN_BASEBAND);
}

/* Each bit outweighs all those after it. So of two sources, the selected one is the right one. */
static unsigned merit(const tvpemu_chip *chip, const tvpemu_route *route)
{
    const emu_setup *setup = &chip->core.state.setup;
    const emu_pin_content content = content_of(chip, route, 0);
    const bool same_source = route->input[0] == setup->input[0];
    const bool in_use = same_source && content && chip->core.state.status.horizontal_lock;
    return (unsigned)(in_use || emu_may_have_sync(content)) << 4 |
           (unsigned)(content != EMU_PIN_UNPLUGGED) << 3 | (unsigned)same_source << 2 |
           (unsigned)brings_colour(chip, route) << 1 | emu_route_is_selected(route, setup);
}

static const tvpemu_route *best_route(const tvpemu_chip *chip)
{
    const emu_model *model = chip->core.model;
    const tvpemu_route *best = model->routes;
    unsigned most = 0;
    for (const tvpemu_route *route = best; route < model->routes + model->route_count; route++) {
        const unsigned own = merit(chip, route);
        if (own > most) {
            best = route;
            most = own;
        }
    }
    return best;
}

emu_evidence emu_gather_evidence(const tvpemu_chip *chip)
{
    const emu_setup *setup = &chip->core.state.setup;
    const dsp_status *status = &chip->core.state.status;
    const tvpemu_route *route = best_route(chip);
    const emu_pin_content content = content_of(chip, route, 0);
    const bool locked =
        status->vertical_lock && content != EMU_PIN_UNPLUGGED && route->input[0] == setup->input[0];
    return (emu_evidence){
        .chip = chip,
        .status = status,
        .watch = &chip->diagnosis->watch,
        .route = route,
        .has_signal = content != EMU_PIN_UNPLUGGED,
        .has_colour = content != EMU_PIN_LUMA || brings_colour(chip, route) ||
                      status->seen != DSP_STANDARD_COUNT || status->colour_lock,
        .knows_colour = locked && emu_route_is_selected(route, setup) &&
                        !setup->controls.front_end.channels_off,
        .knows_levels = locked && status->sync_level_q8,
    };
}
