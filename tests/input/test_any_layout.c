/* One signal in random layouts, rates, levels, polarities and headers, with no flags. The reader
 * feeds the chip that signal, or says what may be wrong. LAYOUT_TRIALS sets the length of the run.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "board/signals/gen/gen.h"
#include "tests/input/opened.h"

enum { QUICK_TRIALS = 30, LONGEST_HEADER = 400, WHITE = TEST_NOMINAL_SYNC * 7 / 3 };

typedef enum { FLAT, NOISE, TONE, NEIGHBOUR_KINDS } neighbour;

typedef struct {
    char kind;
    size_t bytes;
    bool big_endian;
    double range; /* of the codes that the converter has */
    double step;  /* between two of them in the file */
    double gain;  /* codes for each of the generator's units */
    double zero;  /* the code of blanking */
    size_t header_bytes;
    unsigned channels, channel;
    neighbour others;
} layout;

typedef struct {
    char recipe[160];
    double rate_hz;
    layout file;
    samples signal;
} trial;

typedef enum {
    RIGHT,
    RIGHT_AMONG_CHANNELS,
    RIGHT_AND_WARNED,
    WARNED,
    REFUSED,
    SILENT,
    OUTCOMES
} outcome;

#define PICK(seed, array) (array)[test_random(seed) % COUNT(array)]

static double between(uint64_t *seed, double least, double most)
{
    return least + (most - least) * test_random(seed) / 0x1p32;
}

static void make_signal(trial *self, uint64_t *seed)
{
    static const char *const standards[] = {"ntsc", "pal", "ntsc", "pal", "secam", "pal-m"};
    static const char *const pictures[] = {"bars", "bars100", "ramp", "multiburst", "zoneplate"};
    static const char *const flaws[] = {
        "",           "",          "--noise 55",       "--noise 45",       "--noise 35",
        "--noise 26", "--hum 100", "--sync-level 0.5", "--sync-level 0.3", "--level 0.4@0ms-22ms"};
    static const double rates_mhz[] = {10, 13.5, 315.0 / 22, 16, 17.734475, 20, 25, 27, 40};
    self->rate_hz =
        round(test_random(seed) % 3 ? PICK(seed, rates_mhz) * 1e6 : between(seed, 10e6, 32e6));
    const char *standard = PICK(seed, standards);
    const char *picture = PICK(seed, pictures);
    const char *flaw = PICK(seed, flaws);
    snprintf(self->recipe, sizeof self->recipe,
             "--standard %s --pattern %s %s --rate %.0f --edit %uus --duration 48ms", standard,
             picture, flaw, self->rate_hz, 1 + test_random(seed) % 40000);
    error err;
    gen_recipe recipe;
    source *signal = NULL;
    ck_assert_msg(gen_recipe_parse(self->recipe, &recipe, &err) &&
                      gen_open_scaled(&recipe, TEST_NOMINAL_SYNC, &signal, &err),
                  "%s", err.text);
    self->signal = read_and_close(signal, (size_t)(self->rate_hz / 20));
}

/* The signal takes a random part of the converter's range, anywhere in it and either way up. */
static void place_signal(layout *file, const samples *signal, uint64_t *seed)
{
    double lowest = 0;
    double highest = 0;
    const double sign = test_random(seed) % 3 ? 1 : -1;
    for (size_t i = 0; i < signal->count; i++) {
        lowest = fmin(lowest, sign * signal->at[i]);
        highest = fmax(highest, sign * signal->at[i]);
    }
    const double used = between(seed, file->range > 256 ? 0.1 : 0.4, 0.98) * (file->range - 1);
    const double bottom = file->kind == 'u' ? 0 : -file->range / 2;
    file->gain = sign * used / (highest - lowest);
    file->zero = bottom + between(seed, 0, file->range - 1 - used) - fabs(file->gain) * lowest;
}

static layout choose_layout(const samples *signal, uint64_t *seed)
{
    static const struct {
        char kind;
        size_t bytes;
    } words[] = {{'u', 1}, {'s', 1}, {'u', 2}, {'s', 2}, {'u', 2}, {'s', 2}, {'s', 3},
                 {'u', 4}, {'s', 4}, {'s', 8}, {'f', 4}, {'f', 4}, {'f', 8}};
    static const int converter_bits[] = {8, 10, 12, 14, 16};
    static const unsigned channels[] = {1, 1, 1, 1, 1, 2, 2, 3, 4};
    const size_t word = test_random(seed) % COUNT(words);
    layout file = {.kind = words[word].kind, .bytes = words[word].bytes};
    const int bits = file.bytes == 1 ? 8 : PICK(seed, converter_bits);
    file.big_endian = test_random(seed) % 3 == 0;
    file.range = ldexp(1, bits);
    file.step = test_random(seed) % 2 ? 1
                : file.kind == 'f'    ? between(seed, 1, 4) / file.range
                                      : ldexp(1, 8 * (int)file.bytes - bits);
    file.header_bytes = test_random(seed) % 2 ? 0 : 1 + test_random(seed) % LONGEST_HEADER;
    file.channels = PICK(seed, channels);
    file.channel = test_random(seed) % file.channels;
    file.others = (neighbour)(test_random(seed) % NEIGHBOUR_KINDS);
    place_signal(&file, signal, seed);
    return file;
}

static uint8_t *put(uint8_t *at, const layout *file, double code)
{
    const double value = round(code) * file->step;
    const float narrow = (float)value;
    uint32_t narrow_word;
    uint64_t word = file->kind == 'f' ? 0 : (uint64_t)(int64_t)value;
    if (file->kind == 'f') {
        memcpy(&word, &value, sizeof value);
        memcpy(&narrow_word, &narrow, sizeof narrow);
        word = file->bytes == 4 ? narrow_word : word;
    }
    for (size_t i = 0; i < file->bytes; i++, word >>= 8) {
        at[file->big_endian ? file->bytes - 1 - i : i] = (uint8_t)word;
    }
    return at + file->bytes;
}

static uint8_t *write_file(const trial *self, uint64_t *seed, size_t *size)
{
    const layout *file = &self->file;
    *size = file->header_bytes + self->signal.count * file->bytes * file->channels;
    uint8_t *bytes = malloc(*size + 1);
    uint8_t *at = bytes;
    const bool is_text = test_random(seed) % 2;
    while (at < bytes + file->header_bytes) {
        *at++ = (uint8_t)(is_text ? ' ' + test_random(seed) % 95 : test_random(seed));
    }
    const double middle = file->kind == 'u' ? file->range / 2 : 0;
    for (size_t i = 0; i < self->signal.count * file->channels; i++) {
        const bool is_video = i % file->channels == file->channel;
        const double other = is_video || file->others == FLAT ? 0
                             : file->others == NOISE          ? between(seed, -0.02, 0.02)
                                                              : 0.3 * sin((double)i / 9000);
        const size_t instant = i / file->channels;
        at = put(at, file,
                 is_video ? file->zero + file->gain * self->signal.at[instant]
                          : middle + other * file->range);
    }
    return bytes;
}

/* `at` is the second sample. The same waveform but for rounding and an offset, at a level that the
 * chip's gain can follow. */
static bool is_same_from(const trial *self, const int16_t *at)
{
    const samples *signal = &(samples){self->signal.at + 1, self->signal.count - 2};
    const double count = (double)signal->count;
    double peak = 0;
    double fed_mean = 0;
    double mean = 0;
    double product = 0;
    double power = 0;
    for (size_t i = 0; i < signal->count; i++) {
        peak = fmax(peak, signal->at[i]);
        fed_mean += at[i] / count;
        mean += signal->at[i] / count;
        product += (double)at[i] * signal->at[i] / count;
        power += (double)signal->at[i] * signal->at[i] / count;
    }
    const double gain = (product - fed_mean * mean) / (power - mean * mean);
    const double allowed = WHITE / 40.0 + 1 / fabs(self->file.gain);
    for (size_t i = 0; i < signal->count; i++) {
        if (fabs((at[i] - fed_mean) / gain - (signal->at[i] - mean)) > allowed) {
            return false;
        }
    }
    return gain > 0.5 && (gain < 1.1 || gain * peak < 2.1 * WHITE);
}

/* What is left of a header comes first, and may spoil the first and last instants. */
static bool is_same_signal(const trial *self, const samples *fed)
{
    const size_t extra = fed->count + 1 - self->signal.count;
    bool same = false;
    for (size_t early = 0; early <= 2 && early <= extra + 1 && extra <= self->file.header_bytes + 1;
         early++) {
        same = same || is_same_from(self, fed->at + extra + 1 - early);
    }
    return same;
}

static bool names_a_cause(const char *text)
{
    return strstr(text, "--format") || strstr(text, "--rate") || strstr(text, "--level");
}

/* A warning counts only if it names a flag for what is wrong. */
static outcome judge(const trial *self, bool rate_is_right, bool samples_are_right)
{
    const char *said = warnings_so_far();
    if (!samples_are_right) {
        return strstr(said, "--format") || strstr(said, "--level") ? WARNED : SILENT;
    }
    if (!rate_is_right) {
        return strstr(said, "--rate") ? WARNED : SILENT;
    }
    const bool names_only_the_channel = self->file.channels > 1 &&
                                        strstr(said, "interleaved channels") &&
                                        strchr(said, '\n') == strrchr(said, '\n');
    return !*said ? RIGHT : names_only_the_channel ? RIGHT_AMONG_CHANNELS : RIGHT_AND_WARNED;
}

static outcome run_trial(uint64_t number)
{
    uint64_t seed = number;
    trial self;
    make_signal(&self, &seed);
    self.file = choose_layout(&self.signal, &seed);
    size_t size;
    uint8_t *bytes = write_file(&self, &seed, &size);
    const opened input = open_bytes("capture.bin", bytes, size);
    outcome result =
        names_a_cause(input.err.text) || names_a_cause(input.warnings) ? REFUSED : SILENT;
    char description[sizeof input.signal->description] = "";
    if (input.signal) {
        memcpy(description, input.signal->description, sizeof description);
        const double rate_error =
            (double)input.signal->wire[0].rate_millihz / 1e3 / self.rate_hz - 1;
        const samples fed = read_and_close(input.signal, self.signal.count + LONGEST_HEADER + 1);
        result = judge(&self, fabs(rate_error) < 0.0012, is_same_signal(&self, &fed));
        free(fed.at);
    }
    if (result == SILENT || (result >= RIGHT_AND_WARNED && getenv("LAYOUT_TRIALS"))) {
        const layout *file = &self.file;
        printf(
            "%s %d: %s\n    %c%zu%s, range %g, step %g, gain %g, zero %g, header %zu, channel %u "
            "of %u beside %d\n    %s: %s%s\n",
            result == SILENT ? "SILENT" : "told", (int)number, self.recipe, file->kind,
            8 * file->bytes, file->big_endian ? "be" : "", file->range, file->step, file->gain,
            file->zero, file->header_bytes, file->channel + 1, file->channels, file->others,
            description, input.signal ? "" : input.err.text, warnings_so_far());
    }
    free(bytes);
    free(self.signal.at);
    return result;
}

START_TEST(no_layout_is_misread_in_silence)
{
    /* "2000", or "2000-2100" to start later. */
    const char *asked = getenv("LAYOUT_TRIALS");
    const char *dash = asked ? strchr(asked, '-') : NULL;
    const uint64_t first = dash ? strtoull(asked, NULL, 10) : 0;
    const uint64_t end = asked ? strtoull(dash ? dash + 1 : asked, NULL, 10) : QUICK_TRIALS;
    unsigned counts[OUTCOMES] = {0};
    for (uint64_t number = first; number < end; number++) {
        counts[run_trial(number)]++;
    }
    printf("%u right, %u right among channels, %u right but warned, %u warned, %u refused, %u "
           "silently wrong\n",
           counts[RIGHT], counts[RIGHT_AMONG_CHANNELS], counts[RIGHT_AND_WARNED], counts[WARNED],
           counts[REFUSED], counts[SILENT]);
    fflush(stdout);
    ck_assert_uint_eq(counts[SILENT], 0);
    /* Warning of everything would be no reader at all. */
    ck_assert_uint_ge(counts[RIGHT], (end - first) / 3);
    ck_assert_uint_ge(counts[RIGHT] + counts[RIGHT_AMONG_CHANNELS], (end - first) * 4 / 5);
}
END_TEST

void add_tests(TCase *tests)
{
    if (getenv("LAYOUT_TRIALS")) {
        tcase_set_timeout(tests, 0);
    }
    tcase_add_test(tests, no_layout_is_misread_in_silence);
}
