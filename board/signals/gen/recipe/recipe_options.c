/* A recipe in words. */
#include <stdlib.h>
#include <string.h>

#include "board/signals/gen/recipe/impairment_options.h"
#include "util/values.h"
#include "util/words.h"

/* In the order of their enums. */
#define STANDARDS "ntsc|pal|secam|pal-m|pal-n|pal-nc|ntsc-443|pal-60"
#define SIGNALS "composite|svideo|component"
#define PATTERNS                                                                                   \
    "bars|bars100|multiburst|ramp|zoneplate|flat|luma-sine|chroma-sine|colour-edges|motion"

static bool take_standard(void *target, const char *text, error *err)
{
    unsigned index;
    bool known = value_choice(text, STANDARDS, &index, err);
    *(gen_standard *)target = known ? index : GEN_NTSC;
    return known;
}

static bool take_signal(void *target, const char *text, error *err)
{
    unsigned index;
    bool known = value_choice(text, SIGNALS, &index, err);
    *(tvpemu_signal_kind *)target = known ? index : TVPEMU_COMPOSITE;
    return known;
}

static bool take_pattern(void *target, const char *text, error *err)
{
    unsigned index;
    bool known = value_choice(text, PATTERNS, &index, err);
    *(gen_pattern *)target = known ? index : GEN_BARS;
    return known;
}

static bool take_pedestal(void *target, const char *text, error *err)
{
    (void)text;
    (void)err;
    *(gen_pedestal *)target = GEN_PEDESTAL_ON;
    return true;
}

static bool take_no_pedestal(void *target, const char *text, error *err)
{
    (void)text;
    (void)err;
    *(gen_pedestal *)target = GEN_PEDESTAL_OFF;
    return true;
}

static bool take_rate(void *target, const char *text, error *err)
{
    double rate_hz;
    if (!parse_rate(text, &rate_hz, err)) {
        return false;
    }
    if (rate_hz < TVPEMU_MIN_RATE_HZ || rate_hz > TVPEMU_MAX_RATE_HZ) {
        return FAIL(err, "'%s' is out of range; give 8M to 250M", text);
    }
    *(uint64_t *)target = (uint64_t)(rate_hz * 1000 + 0.5);
    return true;
}

static bool take_duration(void *target, const char *text, error *err)
{
    uint64_t *duration_ns = target;
    return parse_duration(text, duration_ns, err) &&
           (*duration_ns || FAIL(err, "give a time above zero"));
}

static bool take_seed(void *target, const char *text, error *err)
{
    return parse_count(text, 0, UINT64_MAX, target, err);
}

static bool take_png(void *target, const char *text, error *err)
{
    size_t length = strlen(text);
    if (length == 0 || length >= GEN_MAX_PATH) {
        return FAIL(err, "give a file name of 1 to %d bytes", GEN_MAX_PATH - 1);
    }
    memcpy(target, text, length + 1);
    return true;
}

static bool take_colour(void *target, const char *text, error *err)
{
    double *colour = target;
    value_text value;
    if (!value_copy(text, &value, err)) {
        return false;
    }
    char *code = value.text;
    for (unsigned i = 0; i < 3; i++) {
        char *next = value_cut(code, ',');
        if ((next != NULL) != (i < 2) || !parse_real(code, &colour[i], err) || colour[i] < 1 ||
            colour[i] > 254) {
            return FAIL(err, "'%s' is not three codes from 1 to 254, such as 65,100,212", text);
        }
        code = next;
    }
    return true;
}

static bool take_frequency(void *target, const char *text, error *err)
{
    return parse_rate(text, target, err);
}

static bool take_amplitude(void *target, const char *text, error *err)
{
    double *codes = target;
    return parse_real(text, codes, err) &&
           (*codes > 0 || FAIL(err, "give a number above zero, or use --pattern flat"));
}

#define AT(member) offsetof(gen_recipe, member), 0

static const option_row picture_rows[] = {
    {"pattern", PATTERNS, "the picture; bars by default", take_pattern, AT(pattern)},
    {"png", "FILE", "a picture to stretch over the screen, instead", take_png, AT(png_path)},
    {"colour", "Y,CB,CR", "of flat and the sines, in BT.601 codes; 126,128,128 by default",
     take_colour, AT(colour)},
    {"frequency", "HZ", "of the sines; 1M by default", take_frequency, AT(frequency_hz)},
    {"amplitude", "CODES", "the sines' peak; 50 by default", take_amplitude, AT(amplitude)},
    {"wide-chroma", NULL, "leave out the 1.3 MHz chroma filter", option_flag, AT(wide_chroma)},
    {0},
};

static const option_row signal_rows[] = {
    {"standard", STANDARDS, "ntsc by default", take_standard, AT(standard)},
    {"signal", SIGNALS, "one, two or three wires", take_signal, AT(kind)},
    {"rate", "HZ", "samples a second, 8M to 250M; 27M by default", take_rate, AT(rate_millihz)},
    {"frames", "N", "end after this many frames", option_count, AT(frames)},
    {"duration", "TIME", "end after this long, such as 500ms", take_duration, AT(duration_ns)},
    {"pedestal", NULL, "put black 7.5 IRE above blanking, as ntsc, ntsc-443 and pal-m do",
     take_pedestal, AT(pedestal)},
    {"no-pedestal", NULL, "put black at blanking, as in Japan", take_no_pedestal, AT(pedestal)},
    {"secam-bottles", NULL, "add SECAM's field identification lines", option_flag,
     AT(secam_bottles)},
    {"seed", "N", "for noise, jitter and dropouts; 0 by default", take_seed, AT(seed)},
    {0},
};

static const option_group picture_group = {"Picture", picture_rows, NULL};

static const option_include includes[] = {
    {.group = &picture_group},
    {.group = &vbi_recipe_group, .offset = offsetof(gen_recipe, vbi)},
    {.group = &impairment_group},
    {0},
};

const option_group gen_recipe_group = {"Signal", signal_rows, includes};

static bool parse_words(char *text, gen_recipe *recipe, error *err)
{
    word_list words;
    arguments args;
    if (!words_split(text, &words, err) ||
        !options_parse(&gen_recipe_group, recipe, words.count, words.items, &args, err)) {
        return false;
    }
    if (args.operands.count || args.rest || args.help) {
        return FAIL(err, "'%s' has no place in a recipe; use the options of 'tvpemu gen --help'",
                    args.operands.count ? args.operands.items[0]
                    : args.rest         ? "--"
                                        : "--help");
    }
    return true;
}

bool gen_recipe_parse(const char *text, gen_recipe *recipe, error *err)
{
    *recipe = gen_recipe_default();
    char *copy = strdup(text);
    bool parsed = copy ? parse_words(copy, recipe, err) : FAIL(err, "out of memory");
    free(copy);
    return parsed;
}
