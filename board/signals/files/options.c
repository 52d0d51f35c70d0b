#include <stddef.h>

#include "board/signals/files/formats/recording.h"
#include "board/signals/files/input.h"
#include "util/number.h"

static bool take_format(void *target, const char *value, error *err)
{
    format_option *samples = target;
    samples->format = sample_format_named(value, &samples->big_endian);
    return samples->format != SAMPLES_UNKNOWN ||
           FAIL(err,
                "'%.80s' is not a sample format; use " SAMPLE_FORMAT_NAMES
                ", with 'be' after it if it is big-endian",
                value);
}

static bool take_skip(void *target, const char *value, error *err)
{
    skip_option *skip = target;
    skip->given = true;
    return parse_count(value, 0, LONGEST_HEADER_BYTES, &skip->bytes, err);
}

static bool take_interleave(void *target, const char *value, error *err)
{
    uint64_t channels = 0;
    const bool ok = parse_count(value, 1, TRACK_MAX_CHANNELS, &channels, err);
    *(unsigned *)target = (unsigned)channels;
    return ok;
}

static bool take_rate(void *target, const char *value, error *err)
{
    double *rate_hz = target;
    if (!parse_rate(value, rate_hz, err)) {
        return false;
    }
    if (is_usable_rate(*rate_hz)) {
        return true;
    }
    const double meant_mhz = is_usable_rate(*rate_hz * 1e6)   ? *rate_hz
                             : is_usable_rate(*rate_hz * 1e3) ? *rate_hz / 1e3
                                                              : 27;
    return FAIL(err, "'%.80s' is %.10g Hz, and a rate is from 8 to 250 MHz; write it as in %.10gM",
                value, *rate_hz, meant_mhz);
}

static bool take_level(void *target, const char *value, error *err)
{
    static const number_unit units[] = {{"", 1}, {"x", 1}, {"%", 0.01}, {NULL, 0}};
    double *level = target;
    return parse_quantity(value, units, "a factor such as 0.5 or 50%", level, NULL, err) &&
           ((*level >= LEVEL_LEAST && *level <= LEVEL_MOST) ||
            FAIL(err, "'%.80s' is out of range: the factor is from 0.001 to 100", value));
}

static bool take_volts(void *target, const char *value, error *err)
{
    static const number_unit units[] = {{"", 1},      {"V", 1},     {"mV", 1e-3}, {"uV", 1e-6},
                                        {"µV", 1e-6}, {"μV", 1e-6}, {"nV", 1e-9}, {NULL, 0}};
    double *volts = target;
    return parse_quantity(value, units, "a voltage such as 4mV or 0.5", volts, NULL, err) &&
           ((*volts >= 1e-15 && *volts <= 1e6) ||
            FAIL(err, "'%.80s' is out of range: it is from 1e-15 to 1e6 volts", value));
}

#define AT(member) offsetof(input_options, member)

static const option_row rows[] = {
    {"format", SAMPLE_FORMAT_NAMES,
     "the samples of a file with no header; add 'be', as in s16be, for big-endian (default: worked "
     "out)",
     take_format, AT(samples), 0},
    {"skip", "BYTES", "the length of a header before those samples", take_skip, AT(skip), 0},
    {"interleave", "N", "how many channels take turns in such a file (default: worked out)",
     take_interleave, AT(interleave), 0},
    {"rate", "HZ",
     "samples a second, as 27M, 28636363.64 or 40e6 (default: from the header, or worked out)",
     take_rate, AT(rate_hz), 0},
    {"invert", NULL, "turn the signal over (default: if its sync points up)", option_flag,
     AT(invert), 0},
    {"no-invert", NULL, "never turn it over", option_flag, AT(no_invert), 0},
    {"loop", NULL, "repeat the input's whole frames (whole colour sequences where it has one)",
     option_flag, AT(loop), 0},
    {"chroma", "FILE", "the C wire of S-video", option_text, AT(chroma_path), 0},
    {"pb", "FILE", "the Pb wire of component video", option_text, AT(pb_path), 0},
    {"pr", "FILE", "the Pr wire of component video", option_text, AT(pr_path), 0},
    {"channel", "N[,N[,N]]",
     "of a file that has several, by number from 1 or by name: one for composite, two for Y and C, "
     "three for Y, Pb and Pr",
     option_text, AT(channel), 0},
    {"level", "FACTOR", "present the signal at this many times nominal amplitude", take_level,
     AT(level), 0},
    {"volts-per-unit", "VOLTS",
     "give the level outright: volts at the pin for a step of 1 in the file; a file with no sync "
     "is then fed to the chip as it is",
     take_volts, AT(volts_per_unit), 0},
    {0},
};

const option_group input_group = {"Input", rows, NULL};
