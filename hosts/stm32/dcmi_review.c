#include "hosts/stm32/dcmi_review.h"

#include <string.h>

enum { BT656_H = 0x10, BT656_V = 0x20, BT656_F = 0x40 };

/* Returns false, for a check to return. */
__attribute__((format(printf, 4, 5))) static bool find(dcmi_fault *fault, const char *name,
                                                       const char *fix, const char *problem, ...)
{
    va_list arguments;
    va_start(arguments, problem);
    vsnprintf(fault->problem, sizeof fault->problem, problem, arguments);
    va_end(arguments);
    fault->name = name;
    fault->fix = fix;
    return false;
}

static bool check_bus(const dcmi_tally *tally, tvpemu_model model, dcmi_fault *fault)
{
    const char *clock = tvpemu_pin_name(model, TVPEMU_PIN_SCLK);
    if (tally->clocked <= tally->clocks / 2) {
        return find(fault, "dcmi-no-clock", "enable the chip's clock output",
                    "the DCMI has no pixel clock, since the chip does not drive %s", clock);
    }
    if (tally->with_data <= tally->clocks / 2) {
        return find(fault, "dcmi-no-data", "enable the chip's data outputs",
                    "the DCMI has no data, since the chip does not drive %s",
                    tvpemu_describe(model)->bus_name);
    }
    return tally->settings.control & DCMI_PCKPOLARITY_RISING ||
           find(fault, "dcmi-clock-polarity", "set PCKPolarity to DCMI_PCKPOLARITY_RISING",
                "the DCMI samples as %s falls, which is when the chip's outputs change", clock);
}

static bool check_sync(const dcmi_tally *tally, tvpemu_model model, dcmi_sync sync,
                       dcmi_fault *fault)
{
    static const char *const fixes[DCMI_SYNCS][2] = {
        {"set HSPolarity to DCMI_HSPOLARITY_LOW, the level at which data is not valid",
         "set HSPolarity to DCMI_HSPOLARITY_HIGH, the level at which data is not valid"},
        {"set VSPolarity to DCMI_VSPOLARITY_LOW, the level at which data is not valid",
         "set VSPolarity to DCMI_VSPOLARITY_HIGH, the level at which data is not valid"},
    };
    const char *pin = tvpemu_pin_name(model, tally->settings.sync_pins[sync]);
    const uint32_t high = tally->high[sync];
    const uint32_t driven = tally->driven[sync];
    if (driven <= tally->clocks / 2) {
        return find(fault, "dcmi-no-sync",
                    "enable the chip's sync outputs, or use DCMI_SYNCHRO_EMBEDDED",
                    "the DCMI is set for hardware sync, and the chip does not drive %s", pin);
    }
    if (high == 0 || high == driven) {
        return find(fault, "dcmi-no-sync",
                    "give that pin its sync function, or use DCMI_SYNCHRO_EMBEDDED",
                    "the DCMI is set for hardware sync, and %s stays at one level", pin);
    }
    /* A pin that is high for about half of the time, such as FID, is right either way. */
    const bool set_high = tally->settings.control &
                          (sync == DCMI_HSYNC ? DCMI_HSPOLARITY_HIGH : DCMI_VSPOLARITY_HIGH);
    const uint32_t valid = set_high ? driven - high : high;
    return valid > driven / 3 ||
           find(fault, "dcmi-sync-polarity", fixes[sync][!set_high],
                "the DCMI takes data only while %s is %s, which is in the blanking", pin,
                set_high ? "low" : "high");
}

static bool is_sent(const dcmi_tally *tally, dcmi_delimiter which)
{
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        if (tally->codes[code] && dcmi_matches(&tally->settings, which, code)) {
            return true;
        }
    }
    return false;
}

/* Whether the end of a line that starts with `sav` is taken for one. */
static bool has_matching_end(const dcmi_tally *tally, unsigned sav)
{
    const unsigned bits = BT656_F | BT656_V | BT656_H;
    for (unsigned eav = 0; eav <= UINT8_MAX; eav++) {
        if (tally->codes[eav] && (eav & bits) == ((sav | BT656_H) & bits) &&
            !dcmi_matches(&tally->settings, LINE_END, eav)) {
            return false;
        }
    }
    return true;
}

static bool check_codes(const dcmi_tally *tally, dcmi_fault *fault)
{
    static const char *const names[DELIMITERS] = {"FrameStartCode", "LineStartCode", "LineEndCode",
                                                  "FrameEndCode"};
    static const char fix[] =
        "for BT.656 set FrameStartCode and FrameEndCode to FFh, and LineStartCode and LineEndCode "
        "to 80h and 9Dh for the first field, or C7h and DAh for the second";
    const dcmi_settings *settings = &tally->settings;
    if (!memchr(tally->codes, true, sizeof tally->codes)) {
        return find(fault, "dcmi-no-codes", "set the chip to BT.656, or use DCMI_SYNCHRO_HARDWARE",
                    "the DCMI is set for embedded sync, and the chip sends no EAV or SAV");
    }
    for (dcmi_delimiter which = FRAME_START; which < DELIMITERS; which++) {
        const bool is_any =
            dcmi_code(settings, which) == ANY_CODE && (which == FRAME_START || which == FRAME_END);
        if (!is_any && !is_sent(tally, which)) {
            return find(fault, "dcmi-sync-code", fix,
                        "the DCMI waits for the %s %02Xh, which the chip never sends", names[which],
                        dcmi_code(settings, which));
        }
    }
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        if (!tally->codes[code] || !dcmi_matches(settings, LINE_START, code)) {
            continue;
        }
        if (code & BT656_H || dcmi_code(settings, LINE_START) & BT656_V) {
            return find(
                fault, "dcmi-sync-code", fix,
                "the DCMI's LineStartCode takes %02Xh, which is %s, so it captures blanking", code,
                code & BT656_H ? "an EAV" : "the SAV of a line outside the picture");
        }
        if (!has_matching_end(tally, code)) {
            return find(
                fault, "dcmi-sync-code", fix,
                "the DCMI's LineEndCode %02Xh is not the EAV of the lines that start with %02Xh",
                dcmi_code(settings, LINE_END), code);
        }
    }
    return tally->most_lines > 1 ||
           find(fault, "dcmi-sync-code", fix,
                "the DCMI's FrameStartCode %02Xh and FrameEndCode %02Xh have no picture between "
                "them",
                dcmi_code(settings, FRAME_START), dcmi_code(settings, FRAME_END));
}

static bool check_crop(const dcmi_tally *tally, dcmi_fault *fault)
{
    const dcmi_settings *settings = &tally->settings;
    const uint32_t right =
        (settings->crop_start & CROP_MASK) + (settings->crop_size & CROP_MASK) + 1;
    const uint32_t bottom =
        (settings->crop_start >> 16 & CROP_MASK) + (settings->crop_size >> 16 & CROP_MASK) + 1;
    return !(settings->control & DCMI_CR_CROP) || !tally->most_lines ||
           (right <= tally->longest_line && bottom <= tally->most_lines) ||
           find(fault, "dcmi-crop",
                "give HAL_DCMI_ConfigCrop clocks, two for each pixel, and the lines of one field; "
                "each size is one less than the count",
                "the DCMI's crop window ends at clock %u and line %u, outside its frame of %u "
                "clocks by %u lines",
                right, bottom, tally->longest_line, tally->most_lines);
}

dcmi_fault dcmi_review(const dcmi_tally *tally, tvpemu_model model)
{
    dcmi_fault fault = {0};
    bool well = check_bus(tally, model, &fault);
    if (tally->settings.control & DCMI_CR_ESS) {
        well = well && check_codes(tally, &fault);
    } else {
        well = well && check_sync(tally, model, DCMI_VSYNC, &fault) &&
               check_sync(tally, model, DCMI_HSYNC, &fault);
    }
    if (well) {
        check_crop(tally, &fault);
    }
    return fault;
}
