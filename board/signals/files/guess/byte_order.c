#include "board/signals/files/guess/byte_order.h"

#include "board/signals/files/guess/runs.h"

enum { STEPS = 256, PREDICTOR_ORDER = 8 };

static const double PLAINLY_FEWER_BITS = 0.05;
static const double ROUNDING = 1e-9; /* keeps a perfect prediction finite */

/* The power that the best linear predictor leaves, by Burg's method. Spoils `forward`. */
static double residual_power(double forward[STEPS])
{
    double backward[STEPS];
    for (size_t i = 0; i < STEPS; i++) {
        backward[i] = forward[i];
    }
    double power = 0;
    for (size_t order = 1; order <= PREDICTOR_ORDER; order++) {
        double product = 0;
        power = 0;
        for (size_t i = order; i < STEPS; i++) {
            product += forward[i] * backward[i - 1];
            power += (forward[i] * forward[i] + backward[i - 1] * backward[i - 1]) / 2;
        }
        const double reflection = power > 0 ? product / power : 0;
        for (size_t i = STEPS; i-- > order;) {
            backward[i] = backward[i - 1] - reflection * forward[i];
            forward[i] -= reflection * (backward[i] + reflection * forward[i]);
        }
    }
    return power;
}

/* Steps wrap as the word does, so that its sign makes no difference. */
static double run_residual(const track *from, uint64_t position, bool is_relative)
{
    double x[STEPS + 1] = {0};
    const size_t count = track_read_values(from, position, x, STEPS + 1);
    double power = 0;
    const bool wraps = sample_kind(from->format) != NUMBER_FLOAT;
    for (size_t i = 0; i < STEPS; i++) {
        const double step = i + 1 < count ? x[i + 1] - x[i] : 0;
        x[i] = wraps ? remainder(step, sample_full_scale(from->format)) : step;
        power += x[i] * x[i];
    }
    return is_relative && power > 0 ? residual_power(x) / power : residual_power(x);
}

static double all_channels_residual(track from, uint64_t position, bool is_relative)
{
    double sum = 0;
    for (from.channel = 0; from.channel < from.channels; from.channel++) {
        sum += run_residual(&from, position, is_relative);
    }
    return sum;
}

static uint64_t top_byte(const track *from)
{
    const size_t width = sample_bytes(from->format);
    return (from->header_bytes + (from->big_endian ? 0 : width - 1)) % width;
}

/* For each sample, against `other`. Where their scales differ, each is set against its own steps.
 */
static double bits_saved(const track *from, const track *other, uint64_t offset)
{
    const bool is_relative =
        sample_kind(from->format) == NUMBER_FLOAT || top_byte(from) != top_byte(other);
    double bits = 0;
    for (size_t run = 1; run <= RUNS; run++) {
        const uint64_t position = offset / track_stride(from) + run * RUN_STEP;
        const double own = all_channels_residual(*from, position, is_relative);
        const double others = all_channels_residual(*other, position, is_relative);
        const double least = ROUNDING * (own + others);
        bits += (is_relative ? own > 0 && others > 0 : least > 0)
                    ? log2((others + least) / (own + least)) / 2 / RUNS
                    : 0;
    }
    return bits;
}

void settle_byte_order(parse_list *parses, uint64_t offset)
{
    track *first = &parses->at[0];
    for (track *twin = first + 1; twin < first + parses->count; twin++) {
        if (twin->format == first->format && twin->spare_bits == first->spare_bits &&
            twin->big_endian != first->big_endian &&
            bits_saved(twin, first, offset) > PLAINLY_FEWER_BITS) {
            const track worse = *first;
            *first = *twin;
            *twin = worse;
        }
    }
}
