#include "board/outputs/preview/controls.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { STEP_CODES = 4 };

/* One that starts at bit 0. */
static bool find_field(tvpemu_model model, const char *name, const char *suffix,
                       tvpemu_register_info *info, tvpemu_field_info *field)
{
    char wanted[32];
    snprintf(wanted, sizeof wanted, "%s%s", name, suffix);
    for (unsigned address = 0; address <= UINT8_MAX; address++) {
        for (unsigned i = 0;
             tvpemu_describe_field(model, (uint8_t)address, i, field, sizeof *field); i++) {
            if (field->writable && field->mask & 1 && !strcasecmp(field->name, wanted)) {
                return tvpemu_describe_register(model, (uint8_t)address, info, sizeof *info);
            }
        }
    }
    return false;
}

static void find_control(tvpemu_model model, scene_control *control)
{
    tvpemu_register_info info;
    tvpemu_field_info field;
    if (find_field(model, control->name, "_high", &info, &field)) {
        control->high_address = info.address;
        control->high_mask = field.mask;
    }
    control->present =
        find_field(model, control->name, control->high_mask ? "_low" : "", &info, &field);
    if (control->present) {
        control->address = info.address;
        control->reset = info.reset;
        /* One that rests at zero goes both ways from there. */
        control->least = info.reset == 0 ? INT8_MIN * (control->high_mask + 1) : 0;
        control->most = info.reset == 0 ? -control->least - 1 : field.maximum;
    }
}

int controls_read(const tvpemu_chip *chip, const scene_control *control)
{
    int code = (tvpemu_peek(chip, control->high_address) & control->high_mask) << 8 |
               tvpemu_peek(chip, control->address);
    return control->least < 0 && code > control->most ? code + 2 * control->least : code;
}

void controls_find(scene_chip *chip)
{
    static const char *const names[SCENE_CONTROLS] = {"Brightness", "Contrast", "Saturation",
                                                      "Hue"};
    for (unsigned i = 0; i < SCENE_CONTROLS; i++) {
        chip->controls[i] = (scene_control){.name = names[i], .key = (char)tolower(names[i][0])};
        find_control(chip->model, &chip->controls[i]);
    }
}

static void write_register(session *owner, viewer *shown, uint8_t address, uint8_t value)
{
    if (session_bus_is_held(owner)) {
        viewer_say(shown, "The driver is using the bus; press the key again");
        return;
    }
    tvpemu_result result = session_write(owner, address, &value, 1);
    if (result) {
        viewer_say(shown, "w %02X %02X failed: %s", address, value, tvpemu_result_text(result));
    }
}

static void adjust(session *owner, viewer *shown, const scene_control *control, int key)
{
    const tvpemu_chip *chip = session_chip(owner);
    int value = controls_read(chip, control) + (key == control->key ? -STEP_CODES : STEP_CODES);
    value = value < control->least ? control->least : value > control->most ? control->most : value;
    unsigned code = key == '0' ? control->reset : (unsigned)value;
    write_register(owner, shown, control->address, (uint8_t)code);
    if (control->high_mask) {
        unsigned others = tvpemu_peek(chip, control->high_address) & ~(unsigned)control->high_mask;
        write_register(owner, shown, control->high_address,
                       (uint8_t)(others | (code >> 8 & control->high_mask)));
    }
}

static void select_next_input(session *owner, viewer *shown)
{
    tvpemu_model model = session_model(owner);
    tvpemu_status status = {.size = sizeof status};
    tvpemu_get_status(session_chip(owner), &status);
    const tvpemu_route *next = NULL;
    for (unsigned i = 0; !next && tvpemu_route_at(model, i); i++) {
        const tvpemu_route *route = tvpemu_route_at(model, i);
        if (route->kind == status.kind && route->input[0] == status.input) {
            next = tvpemu_route_at(model, i + 1);
        }
    }
    next = next ? next : tvpemu_route_at(model, 0);
    if (next->has_prepare) {
        write_register(owner, shown, next->prepare.address, next->prepare.value);
    }
    write_register(owner, shown, next->select.address, next->select.value);
}

void controls_take_key(session *owner, viewer *shown, scene_chip *chip, int key)
{
    if (key == 'i') {
        select_next_input(owner, shown);
    } else if (key == 'u') {
        chip->unplugged = !chip->unplugged;
        session_inject(owner, TVPEMU_FAULT_SIGNAL_LOST, chip->unplugged);
    }
    for (unsigned i = 0; i < SCENE_CONTROLS; i++) {
        const scene_control *control = &chip->controls[i];
        if (control->present &&
            (key == '0' || key == control->key || key == toupper(control->key))) {
            adjust(owner, shown, control, key);
        }
    }
}
