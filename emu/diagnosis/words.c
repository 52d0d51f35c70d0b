#include "emu/diagnosis/words.h"

#include <string.h>

#include "emu/diagnosis/text.h"

static const char *input_name(const emu_model *model, unsigned input)
{
    return input < model->info.input_count ? model->input_names[input] : "no input";
}

static void say_millivolts(emu_text text, int height)
{
    emu_say_number(text,
                   (unsigned)(height * 1000 + TVPEMU_UNITS_PER_VOLT / 2) / TVPEMU_UNITS_PER_VOLT);
    emu_say(text, " mV");
}

static int sync_height(const emu_evidence *evidence)
{
    const int16_t measured = evidence->status->sync_height;
    return measured > 0 ? measured
                        : emu_pin_of(evidence->chip, evidence->route->input[0]).sync_height;
}

/* On 525 lines it is 286 mV for 300. */
static int nominal_sync(const emu_core *core)
{
    return core->model->info.nominal_sync * (core->state.out.frame_lines == 525 ? 286 : 300) / 300;
}

static void say_sync(emu_text text, const emu_evidence *evidence)
{
    emu_say(text, "its sync is ");
    say_millivolts(text, sync_height(evidence));
    emu_say(text, " at the pin, where ");
    say_millivolts(text, nominal_sync(&evidence->chip->core));
    emu_say(text, " is nominal");
}

/* Either the whole signal is off its level, as its sync shows, or a part is out of proportion. */
static void say_level(emu_text text, const emu_evidence *evidence, bool too_high)
{
    const int fifths = 5 * sync_height(evidence) / nominal_sync(&evidence->chip->core);
    if (too_high ? fifths >= 6 : fifths < 4) {
        say_sync(text, evidence);
    } else {
        emu_say(text, too_high ? "its picture is too large for its sync"
                               : "its burst or its peaks are too large for its sync");
    }
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static void say_mark(emu_text text, const char *mark, const emu_evidence *evidence)
{
    const emu_core *core = &evidence->chip->core;
    const emu_model *model = core->model;
    const char *const names[][2] = {
        {"{chip}", model->info.title},
        {"{bus}", model->info.bus_name},
        {"{clock}", model->pin_names[TVPEMU_PIN_SCLK]},
        {"{input}", input_name(model, core->state.setup.input[0])},
        {"{source}", input_name(model, evidence->route->input[0])},
        {"{chroma}", input_name(model, evidence->route->input[1])},
        {"{standard}", tvpemu_standard_name((tvpemu_standard)evidence->status->seen)},
        {"{initialization}", model->advice->initialization},
    };
    for (size_t i = 0; i < EMU_COUNT(names); i++) {
        if (starts_with(mark, names[i][0]) && names[i][1]) {
            emu_say(text, names[i][1]);
        }
    }
    if (starts_with(mark, "{lines}")) {
        emu_say_number(text, emu_signal_lines(evidence->status));
    } else if (starts_with(mark, "{width}")) {
        emu_say_number(text, (unsigned)emu_cropped_width(core));
    } else if (starts_with(mark, "{sync}")) {
        say_sync(text, evidence);
    } else if (starts_with(mark, "{high}") || starts_with(mark, "{low}")) {
        say_level(text, evidence, starts_with(mark, "{high}"));
    }
}

static void say_with_marks(emu_text text, const char *words, const emu_evidence *evidence)
{
    for (const char *mark; (mark = strchr(words, '{')); words = strchr(mark, '}') + 1) {
        emu_say_part(text, words, (size_t)(mark - words));
        say_mark(text, mark, evidence);
    }
    emu_say(text, words);
}

static void say_bits(emu_text text, uint8_t mask)
{
    unsigned high = 7;
    unsigned low = 0;
    while (!(mask >> high & 1)) {
        high--;
    }
    while (!(mask >> low & 1)) {
        low++;
    }
    emu_say(text, high == low ? "bit " : "bits ");
    emu_say_number(text, high);
    if (high != low) {
        emu_say(text, ":");
        emu_say_number(text, low);
    }
    emu_say(text, " of ");
}

/* "bit 3 of 03h (ycbcr_output_enable) is 0", or "0Ah (saturation) is 00h". */
static void say_suspect(emu_text text, const emu_suspect *suspect, uint8_t byte)
{
    const uint8_t mask = suspect->mask;
    if (!mask) {
        emu_say_byte(text, suspect->address);
        emu_say(text, " has not been written since ");
        emu_say_byte(text, suspect->address - 1U);
        emu_say(text, " was");
        return;
    }
    if (mask != UINT8_MAX) {
        say_bits(text, mask);
    }
    emu_say_byte(text, suspect->address);
    emu_say(text, " (");
    emu_say(text, suspect->name);
    emu_say(text, mask == UINT8_MAX || !(mask & (mask - 1)) ? ") is " : ") are ");
    (mask == UINT8_MAX ? emu_say_byte : emu_say_number)(text, regs_extract(mask, byte));
}

static void say_blame(const emu_inquiry *inquiry, tvpemu_reason *reason)
{
    const emu_core *core = &inquiry->evidence->chip->core;
    const emu_text text = EMU_TEXT(reason->problem);
    bool as_after_reset = true;
    for (const emu_suspect *suspect = inquiry->suspects;
         suspect < inquiry->suspects + inquiry->count; suspect++) {
        if (suspect->standing != EMU_GUILTY) {
            continue;
        }
        const regs_register row = regs_describe(core->model->registers, suspect->address);
        const uint8_t byte = core->state.regs.value[suspect->address];
        emu_say(text, reason->address == EMU_NONE ? ": " : ", and ");
        say_suspect(text, suspect, byte);
        as_after_reset &= suspect->mask && !((byte ^ row.reset) & suspect->mask);
        if (reason->address == EMU_NONE) {
            reason->address = suspect->address;
            reason->field = suspect->name;
            reason->section = row.section;
        }
    }
    emu_say(text, as_after_reset ? ", as after reset" : "");
}

static void say_changes(tvpemu_reason *reason)
{
    const emu_text text = EMU_TEXT(reason->fix);
    for (unsigned i = 0; i < reason->change_count; i++) {
        emu_say(text, i ? ", then write " : "write ");
        emu_say_byte(text, reason->changes[i].value);
        emu_say(text, " to ");
        emu_say_byte(text, reason->changes[i].address);
    }
}

void emu_describe_symptom(const emu_inquiry *inquiry, emu_symptom symptom, tvpemu_reason *reason)
{
    const emu_symptom_info *info = &emu_symptom_table[symptom];
    const emu_evidence *evidence = inquiry->evidence;
    const emu_advice *advice = evidence->chip->core.model->advice;
    tvpemu_change changes[TVPEMU_MAX_CHANGES];
    const uint8_t change_count = emu_list_changes(inquiry, changes);
    *reason = (tvpemu_reason){
        .name = info->name,
        .verdict = info->verdict,
        .prevents_lock = info->breaks & EMU_SYNC && !info->blames_no_register,
        .address = EMU_NONE,
    };
    say_with_marks(EMU_TEXT(reason->problem),
                   info->problem && !change_count ? info->problem : info->effect, evidence);
    if (!change_count) {
        emu_say(EMU_TEXT(reason->fix), info->fix ? info->fix : "");
        return;
    }
    say_blame(inquiry, reason);
    if (info->verdict == TVPEMU_GOOD_PICTURE) {
        return;
    }
    reason->change_count = change_count;
    memcpy(reason->changes, changes, change_count * sizeof *changes);
    if (advice->complete_fix) {
        advice->complete_fix(&evidence->chip->core, reason);
    }
    say_changes(reason);
}

void emu_offer_sync_pins(const tvpemu_chip *chip, tvpemu_reason *reason)
{
    emu_say(EMU_TEXT(reason->fix), "; a receiver without BT.656 needs ");
    emu_say(EMU_TEXT(reason->fix), chip->core.model->advice->sync_pins_fix);
}
