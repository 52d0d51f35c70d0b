#include "board/signals/files/guess/sign.h"

#include "board/signals/files/guess/runs.h"
#include "board/signals/files/sync/field_sync.h"

static const double PLAINLY_SMOOTHER = 0.98;

static double roughness(track from, sample_format format, uint64_t offset)
{
    from.format = format;
    double sum = 0;
    for (size_t run = 0; run < RUNS; run++) {
        double x[RUN_SAMPLES];
        const uint64_t position = offset / track_stride(&from) + run * RUN_STEP;
        sum += mean_step(x, track_read_values(&from, position, x, RUN_SAMPLES), 1);
    }
    return sum;
}

static bool wraps_more(const track *from, sample_format format, uint64_t offset)
{
    return other_signedness(format) != format &&
           roughness(*from, other_signedness(format), offset) <
               PLAINLY_SMOOTHER * roughness(*from, format, offset);
}

sample_format guess_signedness(const track *from, uint64_t offset)
{
    return wraps_more(from, from->format, offset) ? other_signedness(from->format) : from->format;
}

static double lowest_code(sample_format format)
{
    return sample_kind(format) == NUMBER_UNSIGNED ? 0 : -sample_full_scale(format) / 2;
}

bool has_room_for_white(sample_format format, const line_sync *sync)
{
    const double white =
        sync->blanking + nominal_white(625) * (sync->inverted ? -sync->height : sync->height);
    return sample_kind(format) == NUMBER_FLOAT ||
           (white > lowest_code(format) && white < lowest_code(format) + sample_full_scale(format));
}

void leave_room_for_white(track *from, uint64_t offset, line_sync *sync)
{
    const sample_format other = other_signedness(from->format);
    const double span = sample_full_scale(other);
    line_sync twin = *sync;
    twin.blanking -= span * floor((twin.blanking - lowest_code(other)) / span);
    if (other != from->format && !has_room_for_white(from->format, sync) &&
        has_room_for_white(other, &twin) && !wraps_more(from, other, offset)) {
        from->format = other;
        *sync = twin;
    }
}
