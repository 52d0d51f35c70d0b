#include "board/signals/files/setup/reading.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "board/signals/files/formats/kinds.h"
#include "board/signals/files/guess/edges.h"
#include "board/signals/files/guess/sign.h"
#include "board/signals/files/guess/survey.h"
#include "board/signals/files/guess/tour.h"
#include "board/signals/files/setup/diagnose.h"

enum { FLAGS_BYTES = 96, MOST_ALTERNATIVES = 4 };

static const double MORE_NOISE_THAN_SYNC = 1;

static bool format_is_given(const recording *file, const input_options *options)
{
    return options->samples.format != SAMPLES_UNKNOWN && !file->decoded;
}

static layout_freedom freedom_of(const recording *file, const input_options *options)
{
    return (layout_freedom){.format = true,
                            .channels = !file->format_stated && options->interleave == 0,
                            .header = !file->format_stated && !options->skip.given};
}

/* The flags that give this layout outright. */
static const char *layout_flags(const track *from, char flags[FLAGS_BYTES])
{
    char channels[48] = "";
    char header[32] = "";
    if (from->channels > 1) {
        snprintf(channels, sizeof channels, " --interleave %u --channel %u", from->channels,
                 from->channel + 1);
    }
    if (from->header_bytes > 0) {
        snprintf(header, sizeof header, " --skip %" PRIu64, from->header_bytes);
    }
    snprintf(flags, FLAGS_BYTES, "--format %s%s%s",
             sample_format_name(from->format, from->big_endian), header, channels);
    return flags;
}

/* A dark start reads alike in both signs, and a bright picture later does not. */
static bool other_sign_fits_later(scanner *scan, const sighting *video)
{
    track twin = video->from;
    twin.format = other_signedness(twin.format);
    if (!video->sync.found || twin.format == video->from.format || twin.spare_bits > 0) {
        return false;
    }
    const tour plan = plan_tour(video);
    for (size_t i = 0; i < plan.count; i++) {
        const uint64_t place = plan.at[i] + (uint64_t)(PROBE_LINES * video->sync.line_samples);
        if (guess_signedness(&video->from, place * track_stride(&twin)) == twin.format &&
            follow_line_sync(scan, &twin, place, PROBE_LINES, &video->sync) &&
            scan->sync.misfit < MISFIT_GOOD) {
            return true;
        }
    }
    return false;
}

static bool reads_badly_at(scanner *scan, sighting video, uint64_t place)
{
    video.start = place;
    return !isfinite(check_reading(scan, &video).noise) || video.garbled ||
           scan->sync.misfit > video.sync.misfit + MISFIT_GOOD;
}

/* A quiet start may fit in the low byte, and so read alike in both byte orders. */
static void mend_by_later_video(scanner *scan, const survey_request *request, sighting *video)
{
    const size_t stride = track_stride(&video->from);
    const tour plan = plan_tour(video);
    for (size_t i = plan.count - 1; i > 0; i /= 2) {
        if (!reads_badly_at(scan, *video, plan.at[i])) {
            continue;
        }
        const sighting later = sight_video_in_any_layout(scan, &request->from, request->may_change,
                                                         plan.at[i] * stride, request->rate_hz);
        const survey_request again = {.from = later.from, .rate_hz = request->rate_hz};
        sighting mended;
        if (later.sync.found && later.sync.misfit < MISFIT_GOOD && !later.garbled &&
            track_stride(&later.from) == stride &&
            later.from.big_endian != video->from.big_endian &&
            survey_track(scan, &again, &mended) &&
            mended.start <= video->start + (uint64_t)(PROBE_LINES * video->sync.line_samples)) {
            *video = mended;
        }
        return;
    }
}

static void survey_in_any_layout(scanner *scan, survey_request request, sighting *video)
{
    survey_track(scan, &request, video);
    if (other_sign_fits_later(scan, video)) {
        request.from.format = other_signedness(video->from.format);
        survey_track(scan, &request, video);
    }
    if (video->sync.found && sample_bytes(video->from.format) > 1) {
        mend_by_later_video(scan, &request, video);
    }
}

/* For a format that a flag or an extension gives. Returns a plainly better reading, if any. */
static sighting survey_with_second_opinion(scanner *scan, survey_request request,
                                           layout_freedom may_change, sighting *video)
{
    sighting other = {0};
    survey_track(scan, &request, video);
    if (layout_needs_no_rival(scan, video, may_change) && !other_sign_fits_later(scan, video)) {
        return other;
    }
    request.may_change = may_change;
    survey_in_any_layout(scan, request, &other);
    if (other.sync.found) {
        const reading_check check = check_reading(scan, &other);
        other.sync.found = !track_same_layout(&other.from, &request.from) && !other.garbled &&
                           !sighting_is_better(video, &other) &&
                           (reading_is_clean(&check) || sighting_is_convincing(&other));
    }
    return other;
}

static bool survey_named_format(scanner *scan, const recording *file, survey_request request,
                                const input_options *options, identity *result)
{
    const track *named = &request.from;
    const sighting other =
        survey_with_second_opinion(scan, request, freedom_of(file, options), &result->video);
    if (!other.sync.found) {
        return result->video.sync.found;
    }
    char name[LAYOUT_NAME_BYTES];
    const char *format = sample_format_name(named->format, named->big_endian);
    const bool contradicts = other.from.format != named->format ||
                             other.from.big_endian != named->big_endian ||
                             other.from.spare_bits > 0;
    if (contradicts && format_is_given(file, options)) {
        recording_warn(file,
                       "reading it as %s, as told, but it looks like %s; try without --format",
                       format, layout_name(&other.from, name));
        result->doubt_is_told = true;
        return true;
    }
    if (contradicts) {
        recording_warn(file, "despite its name, it looks like %s; --format %s overrules that",
                       layout_name(&other.from, name), format);
    }
    result->video = other;
    result->layout_assumed = true;
    return true;
}

bool find_video(scanner *scan, const recording *file, const track *wire,
                const input_options *options, identity *result)
{
    survey_request request = video_search(file, wire);
    request.rate_hz = is_usable_rate(result->rate_hz) ? result->rate_hz : 0;
    if (wire->format == SAMPLES_UNKNOWN) {
        request.may_change = freedom_of(file, options);
        result->layout_assumed = true;
        survey_in_any_layout(scan, request, &result->video);
        return result->video.sync.found;
    }
    if (file->format_stated && !format_is_given(file, options)) {
        return survey_track(scan, &request, &result->video);
    }
    return survey_named_format(scan, file, request, options, result);
}

unsigned count_channels(scanner *scan, const recording *file, const input_options *options)
{
    const survey_request request = {.from = file->samples,
                                    .may_change = freedom_of(file, options),
                                    .rate_hz = options->rate_hz};
    sighting video;
    return request.may_change.channels && survey_track(scan, &request, &video)
               ? video.from.channels
               : file->samples.channels;
}

typedef struct {
    size_t count;
    char text[MOST_ALTERNATIVES * (FLAGS_BYTES + 8)];
} alternatives;

static void add_alternative(alternatives *self, const track *rival, const track *chosen)
{
    char flags[FLAGS_BYTES];
    char quoted[FLAGS_BYTES + 2];
    snprintf(quoted, sizeof quoted, "'%s'", layout_flags(rival, flags));
    const size_t length = strlen(self->text);
    if (self->count < MOST_ALTERNATIVES && !track_same_layout(rival, chosen) &&
        !strstr(self->text, quoted)) {
        snprintf(self->text + length, sizeof self->text - length, "%s%s",
                 self->count++ > 0 ? " or " : "", quoted);
    }
}

/* The other sign, and the likeliest words at this stride and at wider ones. */
static alternatives list_alternatives(const recording *file, const input_options *options,
                                      const sighting *video)
{
    alternatives list = {0};
    const size_t least = track_stride(&video->from);
    const uint64_t offset = video->start * least;
    track rival = video->from;
    rival.format = other_signedness(rival.format);
    add_alternative(&list, &rival, &video->from);
    for (const size_t *stride = GUESSED_STRIDES; *stride; stride++) {
        const parse_list parses =
            *stride % least == 0 && list.count < MOST_ALTERNATIVES
                ? guess_words(&file->samples, freedom_of(file, options), offset, *stride)
                : (parse_list){0};
        if (parses.count > 0) {
            rival = parses.at[0];
            rival.format = guess_signedness(&rival, offset);
            add_alternative(&list, &rival, &video->from);
        }
    }
    return list;
}

static void warn_of_doubt(const recording *file, const input_options *options,
                          const sighting *video, const char *symptom)
{
    char name[LAYOUT_NAME_BYTES];
    if (file->decoded) {
        recording_warn(file,
                       "%s, so the picture will be wrong; check the sign, width and channels of "
                       "the samples that the %s was made from",
                       symptom, file->container);
        return;
    }
    const alternatives list = list_alternatives(file, options, video);
    recording_warn(file, "read as %s, %s, so that may be the wrong layout; try %s",
                   layout_name(&video->from, name), symptom,
                   list.count > 0 ? list.text : "another --format");
}

static void warn_of_symptoms(scanner *scan, const recording *file, const input_options *options,
                             identity *signal)
{
    sighting *video = &signal->video;
    const reading_check check = check_reading(scan, video);
    const char *symptom = reading_symptom(&check);
    if (!symptom && signal->layout_assumed && isfinite(check.noise) &&
        check.noise > MORE_NOISE_THAN_SYNC) {
        symptom = "its noise is larger than its sync";
    }
    const unsigned group =
        symptom || !isfinite(check.noise) ? 0 : reversed_group(scan, &video->from);
    if (symptom) {
        warn_of_doubt(file, options, video, symptom);
    } else if (group > 0) {
        recording_warn(file,
                       "its samples seem to be stored backwards in groups of %u, as in words of "
                       "the other byte order, which spoils colour and detail; put them in order "
                       "first",
                       group);
    }
}

bool check_layout(scanner *scan, const recording *file, const input_options *options,
                  identity *signal, error *err)
{
    sighting *video = &signal->video;
    if (!video->sync.found || signal->doubt_is_told) {
        return true;
    }
    const track *from = &video->from;
    const uint64_t offset = video->start * track_stride(from);
    const bool is_guessed = !file->format_stated && !format_is_given(file, options);
    const char *kind = is_guessed ? kind_of_decoder_output(from->bytes, offset) : NULL;
    if (kind) {
        return FAIL(err, "%s", kind);
    }
    const bool found_channels = from->channels > file->samples.channels;
    char flags[FLAGS_BYTES];
    if ((found_channels || (signal->layout_assumed && from->channels == 1)) &&
        is_modulated(scan, video)) {
        return FAIL(err, COMPLEX_ADVICE ". If they are not, give %s", layout_flags(from, flags));
    }
    if (found_channels) {
        recording_warn(file,
                       "it looks like %u interleaved channels; reading it as with %s. "
                       "--channel picks another, or Y and C as in --channel 1,2",
                       from->channels, layout_flags(from, flags));
    }
    if (file->samples.channels == 2 && !from->planar && !sighting_is_convincing(video) &&
        is_modulated(scan, video)) {
        recording_warn(file, COMPLEX_ADVICE);
    }
    warn_of_symptoms(scan, file, options, signal);
    return true;
}
