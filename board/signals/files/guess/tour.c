#include "board/signals/files/guess/tour.h"

#include <math.h>

enum { PIPE_REACH_BYTES = 7 << 20 };

static uint64_t reachable_end(const sighting *video)
{
    const track *from = &video->from;
    const uint64_t reach = video->start + PIPE_REACH_BYTES / track_stride(from);
    if (from->bytes->one_pass) {
        double value;
        track_read_values(from, reach, &value, 1); /* it learns its size if it ends before */
    } else {
        stream_find_size(from->bytes);
    }
    return track_length(from) == STREAM_SIZE_UNKNOWN ? reach : track_length(from);
}

tour plan_tour(const sighting *video)
{
    const double stay = TOUR_LINES * video->sync.line_samples;
    const double span = fmax((double)reachable_end(video) - (double)video->start - stay, 0);
    tour plan = {.count = (size_t)fmin(ceil(span / stay) + 1, TOUR_PLACES), .at = {video->start}};
    for (size_t i = 1; i < plan.count; i++) {
        plan.at[i] = video->start + (uint64_t)(span * (double)i / (double)(plan.count - 1));
    }
    return plan;
}
