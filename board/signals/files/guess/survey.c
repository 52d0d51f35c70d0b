#include "board/signals/files/guess/survey.h"

enum {
    MEASURED_LINES = 256, /* at a signal-to-noise ratio of 12 dB, the height is then good to 2% */
    SHORTEST_STEP_BYTES = 256 << 10,
    SECOND_LOOKS = 6,
    VERTICAL_SYNC_LINES = 14 /* the longest run of lines with no ordinary pulse, and a margin */
};

static const double CLEAN_SCATTER = 0.02;

/* There is video at result->start and none at `without`. Moves the start to where it begins. */
static void find_start(scanner *scan, uint64_t without, sighting *result)
{
    const double line_samples = result->sync.line_samples;
    /* The first probe may have been passed over only because a later one was better. */
    if (without == 0 && result->start > 0 &&
        follow_line_sync(scan, &result->from, 0, PROBE_LINES, &result->sync)) {
        result->start = 0;
    }
    while ((double)(result->start - without) > line_samples * PROBE_LINES / 8) {
        const uint64_t middle = without + (result->start - without) / 2;
        if (follow_line_sync(scan, &result->from, middle, PROBE_LINES, &result->sync)) {
            result->start = middle;
        } else {
            without = middle;
        }
    }
    if (follow_line_sync(scan, &result->from, result->start, PROBE_LINES, &result->sync) &&
        scan->pulses[0].edge > line_samples * VERTICAL_SYNC_LINES) {
        result->start = (uint64_t)(scan->pulses[0].edge - 12 * samples_per_us(line_samples));
    }
}

/* Steps grow with the distance, so a three-hour file takes some 200 probes. They shrink again
 * towards the end, where a short signal might otherwise be stepped over. */
static uint64_t next_offset(uint64_t offset, uint64_t size)
{
    uint64_t step = offset / 16;
    if (size > offset && step > (size - offset) / 2) {
        step = (size - offset) / 2;
    }
    return offset + (step / SHORTEST_STEP_BYTES + 1) * SHORTEST_STEP_BYTES;
}

uint64_t survey_extent(const survey_request *request)
{
    const stream *bytes = request->from.bytes;
    const uint64_t most = request->most_bytes > 0 ? request->most_bytes
                          : bytes->one_pass       ? STREAM_KEEP_BYTES
                                                  : bytes->size;
    return bytes->size < most ? bytes->size : most;
}

static uint64_t next_place(stream *bytes, uint64_t offset)
{
    uint8_t byte;
    /* A stream of unknown size may end before the next place. */
    if (bytes->read_at(bytes, next_offset(offset, bytes->size), &byte, 1) == 0) {
        stream_find_size(bytes);
    }
    return next_offset(offset, bytes->size);
}

bool survey_track(scanner *scan, const survey_request *request, sighting *video)
{
    const track *from = &request->from;
    *video = (sighting){.from = *from};
    uint64_t without = 0;
    unsigned looks_left = SECOND_LOOKS;
    for (uint64_t offset = 0; offset < survey_extent(request) && !from->bytes->failed;
         offset = next_place(from->bytes, offset)) {
        const sighting seen = request->may_change.format
                                  ? sight_video_in_any_layout(scan, from, request->may_change,
                                                              offset, request->rate_hz)
                                  : sight_video(scan, from, offset / track_stride(from),
                                                (line_hint){.rate_hz = request->rate_hz});
        if (sighting_is_better(&seen, video)) {
            *video = seen;
        }
        if (!video->sync.found) {
            without = offset;
        } else if (sighting_is_convincing(video) || looks_left-- == 0) {
            break;
        }
    }
    if (!video->sync.found) {
        return false;
    }
    const bool measured_well =
        video->start == 0 && request->rate_hz > 0 && video->sync.scatter < CLEAN_SCATTER;
    find_start(scan, without / track_stride(&video->from), video);
    if (!measured_well &&
        follow_line_sync(scan, &video->from, video->start, MEASURED_LINES, &video->sync)) {
        video->sync = scan->sync;
    }
    return true;
}
