#include "board/signals/gen/recipe/impairment_options.h"

#include <string.h>

#include "util/values.h"

#define VSYNC_STYLES "standard|plain|block|damaged|none"

static const number_unit ratio[] = {{"", 1}, {"%", 0.01}, {0}};
static const number_unit plain[] = {{"", 1}, {0}};
static const number_unit millivolts[] = {{"", 1}, {"mV", 1}, {"V", 1000}, {0}};
static const number_unit microseconds[] = {{"", 1}, {"ns", 1e-3}, {"us", 1}, {"ms", 1e3}, {0}};
static const number_unit percent[] = {{"", 1}, {"%", 1}, {0}};

static bool add_spell(gen_schedule *schedule, gen_spell spell, error *err)
{
    if (schedule->count == GEN_MAX_SPELLS) {
        return FAIL(err, "given more than the limit of %d times", GEN_MAX_SPELLS);
    }
    schedule->spells[schedule->count++] = spell;
    return true;
}

/* Cuts `text` up. */
static bool parse_times(char *text, gen_spell *spell, error *err)
{
    char *dash = strchr(text, '-');
    while (dash && dash > text && (dash[-1] == 'e' || dash[-1] == 'E')) {
        dash = strchr(dash + 1, '-');
    }
    if (dash) {
        *dash = '\0';
    }
    if (!parse_duration(text, &spell->start_ns, err)) {
        return false;
    }
    if (!dash || !dash[1]) {
        return true;
    }
    return parse_duration(dash + 1, &spell->end_ns, err) &&
           (spell->end_ns > spell->start_ns ||
            FAIL(err, "it ends at %s, which is not after its start at %s", dash + 1, text));
}

/* Leaves the part before any @ in `value`. */
static bool split_times(const char *text, value_text *value, gen_spell *spell, error *err)
{
    if (!value_copy(text, value, err)) {
        return false;
    }
    char *times = value_cut(value->text, '@');
    return !times || parse_times(times, spell, err);
}

/* `second_units` is NULL if there is only one number. */
static bool take_numbers(void *schedule, const char *text, const number_unit *units,
                         const number_unit *second_units, const char *example, error *err)
{
    gen_spell spell = {0};
    value_text value;
    if (!split_times(text, &value, &spell, err)) {
        return false;
    }
    const char *second = second_units ? value_cut(value.text, ',') : NULL;
    return parse_quantity(value.text, units, example, &spell.value[0], NULL, err) &&
           (!second || parse_quantity(second, second_units, example, &spell.value[1], NULL, err)) &&
           add_spell(schedule, spell, err);
}

static bool take_ratio(void *target, const char *text, error *err)
{
    return take_numbers(target, text, ratio, NULL, "a factor such as 0.6 or 140%", err);
}

static bool take_whole(void *target, const char *text, error *err)
{
    return take_numbers(target, text, plain, NULL, "a whole number", err);
}

static bool take_millivolts(void *target, const char *text, error *err)
{
    return take_numbers(target, text, millivolts, NULL, "a voltage such as 100mV", err);
}

static bool take_decibels(void *target, const char *text, error *err)
{
    static const number_unit units[] = {{"", 1}, {"dB", 1}, {0}};
    return take_numbers(target, text, units, NULL, "a ratio such as 24dB", err);
}

static bool take_ppm(void *target, const char *text, error *err)
{
    static const number_unit units[] = {{"", 1}, {"ppm", 1}, {"%", 1e4}, {0}};
    return take_numbers(target, text, units, NULL, "an error such as 150ppm", err);
}

static bool take_percent(void *target, const char *text, error *err)
{
    return take_numbers(target, text, percent, NULL, "an error such as 1%", err);
}

static bool take_nanoseconds(void *target, const char *text, error *err)
{
    static const number_unit units[] = {{"", 1}, {"ns", 1}, {"us", 1e3}, {0}};
    return take_numbers(target, text, units, NULL, "a time such as 50ns", err);
}

static bool take_microseconds(void *target, const char *text, error *err)
{
    return take_numbers(target, text, microseconds, NULL, "a time such as 5us", err);
}

static bool take_degrees(void *target, const char *text, error *err)
{
    static const number_unit units[] = {{"", 1}, {"deg", 1}, {0}};
    return take_numbers(target, text, units, NULL, "an angle in degrees", err);
}

static bool take_hertz(void *target, const char *text, error *err)
{
    return take_numbers(target, text, value_hertz, NULL, "a frequency such as 200Hz", err);
}

static bool take_hum(void *target, const char *text, error *err)
{
    return take_numbers(target, text, millivolts, value_hertz, "hum such as 100mV,50Hz", err);
}

static bool take_dropouts(void *target, const char *text, error *err)
{
    return take_numbers(target, text, plain, microseconds, "a rate and length such as 50,10us",
                        err);
}

static bool take_ghost(void *target, const char *text, error *err)
{
    return strchr(text, ',')
               ? take_numbers(target, text, ratio, microseconds, "a ghost such as 0.2,3us", err)
               : FAIL(err, "give a strength and a delay, such as 0.2,3us");
}

static bool take_wow(void *target, const char *text, error *err)
{
    return strchr(text, ',')
               ? take_numbers(target, text, percent, value_hertz, "wow such as 0.1%,30Hz", err)
               : FAIL(err, "give a depth and a frequency, such as 0.1%%,30Hz");
}

static bool take_vsync(void *target, const char *text, error *err)
{
    gen_spell spell = {0};
    value_text value;
    unsigned style;
    if (!split_times(text, &value, &spell, err) ||
        !value_choice(value.text, VSYNC_STYLES, &style, err)) {
        return false;
    }
    spell.value[0] = style;
    return add_spell(target, spell, err);
}

static bool take_times(void *target, const char *text, error *err)
{
    gen_spell spell = {0};
    value_text value;
    return value_copy(text, &value, err) && parse_times(value.text, &spell, err) &&
           add_spell(target, spell, err);
}

static bool take_zero(void *target, const char *text, error *err)
{
    (void)text;
    return add_spell(target, (gen_spell){0}, err);
}

static bool take_240p(void *target, const char *text, error *err)
{
    (void)text;
    return add_spell(target, (gen_spell){.value = {524}}, err);
}

static bool take_288p(void *target, const char *text, error *err)
{
    (void)text;
    return add_spell(target, (gen_spell){.value = {624}}, err);
}

static bool take_no_equalising(void *target, const char *text, error *err)
{
    (void)text;
    return add_spell(target, (gen_spell){.value = {GEN_VSYNC_PLAIN}}, err);
}

#define AT(kind) offsetof(gen_recipe, impairments[kind]), 0

/* Each kind has its own row at its own index, and the shorthands follow. */
static const option_row rows[] = {
    [GEN_LEVEL] = {"level", "X", "scale the whole signal", take_ratio, AT(GEN_LEVEL)},
    [GEN_OFFSET] = {"offset", "MV", "add a DC level", take_millivolts, AT(GEN_OFFSET)},
    [GEN_NOISE] = {"noise", "DB", "add 5 MHz of noise, its rms this far below blanking to white",
                   take_decibels, AT(GEN_NOISE)},
    [GEN_HUM] = {"hum", "MV[,HZ]", "add mains hum, peak to peak", take_hum, AT(GEN_HUM)},
    [GEN_GHOST] = {"ghost", "X,US", "add an echo of this strength and delay", take_ghost,
                   AT(GEN_GHOST)},
    [GEN_DROPOUTS] = {"dropouts", "N[,US]", "lose the signal N times a second, for 10 us or US",
                      take_dropouts, AT(GEN_DROPOUTS)},
    [GEN_SYNC_DROPOUT] = {"sync-dropout", "MV", "add a 2 us spike inside each line sync",
                          take_millivolts, AT(GEN_SYNC_DROPOUT)},
    [GEN_SILENCE] = {"silence", "FROM[-TO]", "no signal for this time", take_times,
                     AT(GEN_SILENCE)},
    [GEN_CLOCK_ERROR] = {"clock-error", "PPM", "run lines and subcarrier this much fast", take_ppm,
                         AT(GEN_CLOCK_ERROR)},
    [GEN_LINE_RATE_ERROR] = {"line-rate-error", "PERCENT",
                             "run lines this much fast, with the subcarrier unchanged",
                             take_percent, AT(GEN_LINE_RATE_ERROR)},
    [GEN_JITTER] = {"jitter", "NS", "move each line at random, rms", take_nanoseconds,
                    AT(GEN_JITTER)},
    [GEN_WOW] = {"wow", "PERCENT,HZ", "swing the line rate", take_wow, AT(GEN_WOW)},
    [GEN_HEAD_SWITCH] = {"head-switch", "US", "step the line phase before each vertical sync",
                         take_microseconds, AT(GEN_HEAD_SWITCH)},
    [GEN_EDIT] = {"edit", "US", "cut this much out, once; with no time, from the start",
                  take_microseconds, AT(GEN_EDIT)},
    [GEN_LINES] = {"lines", "N", "lines in a frame; an even number is not interlaced", take_whole,
                   AT(GEN_LINES)},
    [GEN_VSYNC] = {"vsync", VSYNC_STYLES,
                   "plain has no equalising pulses, and block no serrations either", take_vsync,
                   AT(GEN_VSYNC)},
    [GEN_SYNC_LEVEL] = {"sync-level", "X", "scale the sync alone", take_ratio, AT(GEN_SYNC_LEVEL)},
    [GEN_OVERBRIGHT] = {"overbright", "X", "scale the luma, and run it into both porches",
                        take_ratio, AT(GEN_OVERBRIGHT)},
    [GEN_BURST_LEVEL] = {"burst-level", "X", "scale the burst alone", take_ratio,
                         AT(GEN_BURST_LEVEL)},
    [GEN_CHROMA_LEVEL] = {"chroma-level", "X", "scale chroma and burst", take_ratio,
                          AT(GEN_CHROMA_LEVEL)},
    [GEN_SCH_PHASE] = {"sch-phase", "DEGREES", "advance the subcarrier against sync", take_degrees,
                       AT(GEN_SCH_PHASE)},
    [GEN_SUBCARRIER_ERROR] = {"subcarrier-error", "HZ", "raise the subcarrier alone", take_hertz,
                              AT(GEN_SUBCARRIER_ERROR)},
    [GEN_MACROVISION] = {"macrovision", "1|2|3",
                         "add pseudo-sync and AGC pulses; 2 and 3 add colour stripes", take_whole,
                         AT(GEN_MACROVISION)},
    [GEN_COLOUR_STRIPES] = {"colour-stripes", "2|3", "add the stripes without the pulses",
                            take_whole, AT(GEN_COLOUR_STRIPES)},
    {"240p", NULL, "the same as --lines 524", take_240p, AT(GEN_LINES)},
    {"288p", NULL, "the same as --lines 624", take_288p, AT(GEN_LINES)},
    {"no-equalising", NULL, "the same as --vsync plain", take_no_equalising, AT(GEN_VSYNC)},
    {"no-burst", NULL, "the same as --burst-level 0", take_zero, AT(GEN_BURST_LEVEL)},
    {"no-colour", NULL, "the same as --chroma-level 0", take_zero, AT(GEN_CHROMA_LEVEL)},
    {0},
};

const option_group impairment_group = {"Impairments (add @FROM or @FROM-TO to time one)", rows,
                                       NULL};

const char *impairment_option_name(gen_impairment_kind kind)
{
    return rows[kind].name;
}
