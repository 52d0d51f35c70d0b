/* Read rightly, each number is close to the one before, so the steps between them take few bits to
 * write down. A wrong order or alignment moves the restless low byte up, and the steps grow. */
#include "board/signals/files/guess/words.h"

#include <float.h>
#include <limits.h>

#include "board/signals/files/guess/runs.h"

enum { SHORT_RUN = 128, STEPS = RUNS * (SHORT_RUN - 1), BLOCK = 16 };

/* With this for its sign and its length, a random step costs as many bits as its word has. */
static const double BITS_PER_STEP = 1.9;

/* Several parses often cost the same. These factors put the usual ones first. */
static const double BIG_ENDIAN_COST = 1.02;
static const double HEADER_COST = 1.02;
static const double TELLING_BITS = 12;    /* those two weigh on no more; the rest is noise */
static const double CHANNELS_COST = 1.08; /* for each doubling */
static const double FLOAT_COST = 0.85;
static const double STILL_LIKELY = 1.25; /* times the least cost */

typedef struct {
    size_t stride;
    uint8_t bytes[RUNS][(SHORT_RUN + 1) * LONGEST_STRIDE];
} excerpt;

/* What one channel's words are like. */
typedef struct {
    double bits; /* for a step */
    bool are_floats;
    unsigned spare_bits;
} channel_words;

typedef struct {
    parse_list list;
    double cost[MOST_PARSES];
} ranking;

/* The runs start one step in, clear of any header, and close up to fit a short stream. */
static void load(excerpt *self, const track *from, uint64_t offset, size_t stride)
{
    stream *bytes = from->bytes;
    const uint64_t first = from->header_bytes + offset - offset % stride;
    uint64_t step = RUN_STEP * stride;
    bytes->read_at(bytes, first + (RUNS + 1) * step, self->bytes, 1); /* a pipe may end first */
    if (bytes->size > first && bytes->size - first < (RUNS + 1) * step) {
        step = (bytes->size - first) / (RUNS + 1) / stride * stride;
    }
    *self = (excerpt){.stride = stride};
    for (size_t run = 0; run < RUNS; run++) {
        bytes->read_at(bytes, first + (run + 1) * step, self->bytes[run], (SHORT_RUN + 1) * stride);
    }
}

/* At the top of 64 bits, so that steps wrap as the word does and its sign makes no difference. */
static uint64_t word_at(const uint8_t *bytes, size_t width, bool big_endian)
{
    uint64_t word = 0;
    for (size_t i = 0; i < width; i++) {
        word = word >> 8 | (uint64_t)bytes[big_endian ? width - 1 - i : i] << 56;
    }
    return word;
}

/* Integers read as floats span a huge range of magnitudes: beyond 1e-20 to 1e10. */
static bool is_wild_float(uint64_t word, size_t width)
{
    const int exponent = width == 4 ? (int)(word << 1 >> 56) - 127 : (int)(word << 1 >> 53) - 1023;
    return word << 1 != 0 && (exponent < -66 || exponent > 32);
}

/* An ADC's two's-complement result may be stored without extending its sign. It then leaps over the
 * whole of its bits at each crossing of zero, and never crosses their middle. */
static unsigned find_spare_bits(const uint64_t *words, uint64_t changing_bits)
{
    const unsigned spare = changing_bits ? (unsigned)__builtin_clzll(changing_bits) : 0;
    size_t leaps = 0;
    for (size_t i = 0; i < RUNS * SHORT_RUN; i++) {
        const uint64_t now = words[i] << spare;
        const uint64_t before = words[i % SHORT_RUN ? i - 1 : i] << spare;
        const bool leap = (now > before ? now - before : before - now) >> 63;
        if (!leap && (now ^ before) >> 63) {
            return 0;
        }
        leaps += leap;
    }
    return leaps > 0 ? spare : 0;
}

static double float_value(uint64_t word, size_t width)
{
    const uint32_t narrow = (uint32_t)(word >> 32);
    return width == 4 ? sample_value(SAMPLES_F32, &narrow) : sample_value(SAMPLES_F64, &word);
}

/* Steps between floats count from the finest digit that any of them uses, as a converter's codes
 * do, or else from the last digit that they have. */
static double float_step_bits(const uint64_t *words, size_t width, int idle_low_bits)
{
    const bool was_narrow = width == 4 || idle_low_bits == DBL_MANT_DIG - FLT_MANT_DIG;
    const int digits = was_narrow ? FLT_MANT_DIG : DBL_MANT_DIG;
    double values[RUNS * SHORT_RUN];
    int finest = INT_MAX;
    for (size_t i = 0; i < RUNS * SHORT_RUN; i++) {
        values[i] = is_wild_float(words[i], width) ? 0 : float_value(words[i], width);
        int exponent;
        const uint64_t mantissa = (uint64_t)(fabs(frexp(values[i], &exponent)) * 0x1p53);
        if (mantissa && exponent - DBL_MANT_DIG + __builtin_ctzll(mantissa) < finest) {
            finest = exponent - DBL_MANT_DIG + __builtin_ctzll(mantissa);
        }
    }
    double bits = 0;
    for (size_t i = 0; i < RUNS * SHORT_RUN; i++) {
        if (i % SHORT_RUN && values[i] != values[i - 1]) {
            const int last = ilogb(fmax(fabs(values[i]), fabs(values[i - 1]))) + 1 - digits;
            bits += ilogb(values[i] - values[i - 1]) + 1 - (last > finest ? last : finest) +
                    BITS_PER_STEP;
        }
    }
    return bits / STEPS;
}

static channel_words measure(const excerpt *from, size_t at, size_t width, bool big_endian)
{
    uint64_t words[RUNS * SHORT_RUN];
    uint64_t changing_bits = 0;
    size_t wild = 0;
    size_t changes = 0;
    size_t top_bits = 0;
    for (size_t i = 0; i < RUNS * SHORT_RUN; i++) {
        const uint8_t *bytes = from->bytes[i / SHORT_RUN] + i % SHORT_RUN * from->stride + at;
        words[i] = word_at(bytes, width, big_endian);
        changing_bits |= words[i] ^ words[0];
        wild += is_wild_float(words[i], width);
        const uint64_t step = i % SHORT_RUN ? words[i] - words[i - 1] : 0;
        if (step != 0) {
            top_bits += 64 - (size_t)__builtin_clzll(step >> 63 ? -step : step);
            changes++;
        }
    }
    const int idle_low_bits = changing_bits ? __builtin_ctzll(changing_bits) : 0;
    if ((width == 4 || width == 8) && wild <= STEPS / 32) {
        return (channel_words){float_step_bits(words, width, idle_low_bits), .are_floats = true};
    }
    return (channel_words){
        .bits = ((double)top_bits + (double)changes * (BITS_PER_STEP - idle_low_bits)) / STEPS,
        .spare_bits = width > 1 ? find_spare_bits(words, changing_bits) : 0};
}

static void rank(ranking *self, const track *parse, double cost)
{
    size_t place = self->list.count < MOST_PARSES ? self->list.count++ : MOST_PARSES;
    for (; place > 0 && cost < self->cost[place - 1]; place--) {
        if (place < MOST_PARSES) {
            self->list.at[place] = self->list.at[place - 1];
            self->cost[place] = self->cost[place - 1];
        }
    }
    if (place < MOST_PARSES) {
        self->list.at[place] = *parse;
        self->cost[place] = cost;
    }
}

static void try_parse(ranking *best, const excerpt *bytes, track parse, size_t width, size_t phase)
{
    double cost = 1e-3; /* so that the factors still order a flat stretch */
    bool are_floats = true;
    for (size_t channel = 0; channel < parse.channels; channel++) {
        const channel_words words =
            measure(bytes, phase + channel * width, width, parse.big_endian);
        cost += words.bits;
        are_floats &= words.are_floats;
        parse.spare_bits = parse.channels == 1 && !are_floats ? words.spare_bits : 0;
    }
    const number_kind kind = are_floats                          ? NUMBER_FLOAT
                             : width > 2 || parse.spare_bits > 0 ? NUMBER_SIGNED
                                                                 : NUMBER_UNSIGNED;
    parse.format = sample_format_of(kind, width);
    parse.header_bytes += phase;
    const double oddity =
        (parse.big_endian ? BIG_ENDIAN_COST : 1) * (phase > 0 ? HEADER_COST : 1) - 1;
    cost += oddity * fmin(cost, TELLING_BITS);
    rank(best, &parse,
         cost * pow(CHANNELS_COST, log2(parse.channels)) * (are_floats ? FLOAT_COST : 1));
}

parse_list guess_words(const track *from, layout_freedom may_change, uint64_t offset, size_t stride)
{
    static const size_t widths[] = {8, 4, 3, 2, 1};
    excerpt bytes;
    load(&bytes, from, offset, stride);
    ranking best = {0};
    for (const size_t *width = widths; width < widths + sizeof widths / sizeof *widths; width++) {
        track parse = *from;
        parse.channels = (unsigned)(stride / *width);
        if (stride % *width != 0 || (may_change.channels ? parse.channels > MOST_GUESSED_CHANNELS
                                                         : parse.channels != from->channels)) {
            continue;
        }
        for (size_t phase = 0; phase < (may_change.header ? *width : 1); phase++) {
            for (int big_endian = 0; big_endian <= (*width > 1); big_endian++) {
                parse.big_endian = big_endian;
                try_parse(&best, &bytes, parse, *width, phase);
            }
        }
    }
    while (best.list.count > 1 && best.cost[best.list.count - 1] > STILL_LIKELY * best.cost[0]) {
        best.list.count--;
    }
    best.list.bits_per_byte = best.list.count > 0 ? best.cost[0] / (double)stride : INFINITY;
    return best.list;
}

/* The means of blocks of white noise vary by a known part of its steps; a signal's vary more. */
bool has_structure(const track *from, uint64_t offset)
{
    double step_power = 0;
    double sum = 0;
    double power = 0;
    double blocks = 0;
    for (size_t run = 0; run < RUNS; run++) {
        double x[4 * SHORT_RUN];
        const uint64_t position = offset / track_stride(from) + (run + 1) * RUN_STEP;
        const size_t count = track_read_values(from, position, x, 4 * SHORT_RUN);
        for (size_t i = 1; i + BLOCK <= count; i += BLOCK) {
            double mean = 0;
            for (size_t k = i; k < i + BLOCK; k++) {
                mean += x[k] / BLOCK;
                step_power += (x[k] - x[k - 1]) * (x[k] - x[k - 1]) / BLOCK;
            }
            sum += mean;
            power += mean * mean;
            blocks++;
        }
    }
    const double of_white_noise = step_power / 2 / BLOCK;
    return step_power > 0 && power - sum * sum / blocks > 2 * of_white_noise;
}
