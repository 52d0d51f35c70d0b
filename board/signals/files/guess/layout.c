/* Read too narrow, neighbours belong to different signals or to different parts of a number. Read
 * too wide, samples are merely skipped and look right. So strides are tried from the least, and the
 * first that reads cleanly is taken. */
#include "board/signals/files/guess/layout.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "board/signals/files/guess/byte_order.h"
#include "board/signals/files/guess/sign.h"

const size_t GUESSED_STRIDES[] = {1, 2, 3, 4, 6, 8, 9, 12, 16, 24, LONGEST_STRIDE, 0};
enum { STRIDE_COUNT = sizeof GUESSED_STRIDES / sizeof *GUESSED_STRIDES - 1 };

/* Times the fewest bits that any stride needs. */
static const double LIKELY_STRIDE = 1.15;
static const double TOO_NARROW_STRIDE = 1.6;
static const double CHANCE_BITS = 0.6; /* a flat picture's few steps may fall in any excerpt */

/* In sync heights of noise. */
static const double NOISE_PER_DOUBT = 1.0 / 8;
static const double CLEAN_COST = 0.08;
static const double MODERATE_NOISE = 0.25;
static const double OTHER_PICTURE = 0.25;

static const double SAME_LINE = 0.01; /* of its length */

typedef struct {
    sighting video;
    reading_check check;
    double peak; /* of the luma, in sync heights */
} reading;

typedef struct {
    scanner *scan;
    const track *named;
    layout_freedom may_change;
    uint64_t offset;
    double rate_hz;
    double line_bytes; /* once any layout has shown whole fields */
    bool line_is_sure;
    size_t strides[STRIDE_COUNT + 1]; /* 0 ends them */
    parse_list parses[STRIDE_COUNT];  /* for each of those */
} search;

static double cost(const reading *self)
{
    return self->video.sync.found
               ? self->check.noise + NOISE_PER_DOUBT * sighting_doubt(&self->video)
               : INFINITY;
}

static bool is_clean(const reading *self)
{
    return cost(self) <= CLEAN_COST;
}

static bool is_float(const reading *self)
{
    return sample_kind(self->video.from.format) == NUMBER_FLOAT;
}

/* Read too narrow, a part of each number can make perfect pulses around another picture. */
static bool may_be_too_narrow(const reading *self)
{
    const track *from = &self->video.from;
    const bool is_odd = from->big_endian || from->header_bytes > 0 || from->channels > 1;
    return self->check.beats || (is_odd && self->check.state == READING_CRAMPED);
}

static bool shows_the_true_picture(const reading *next, const reading *best)
{
    const bool is_other_picture = fabs(next->peak - best->peak) > OTHER_PICTURE &&
                                  !lines_are_too_short(next->video.sync.line_samples);
    return may_be_too_narrow(best) && is_clean(next) && !next->check.beats &&
           next->check.state == READING_SOUND &&
           (is_other_picture || next->video.sync.inverted != best->video.sync.inverted ||
            (is_float(next) && !is_float(best)));
}

/* Every few samples of a clean signal are no better, though by chance they may show whole fields.
 */
static bool only_skips_samples(const reading *next, const reading *best)
{
    const track *narrow = &best->video.from;
    const track *wide = &next->video.from;
    const double line_ratio = next->video.sync.line_samples * (double)track_stride(wide) /
                              (best->video.sync.line_samples * (double)track_stride(narrow));
    return best->video.sync.found && best->video.sync.misfit < MISFIT_GOOD &&
           reading_is_clean(&best->check) && !may_be_too_narrow(best) &&
           wide->channels > narrow->channels &&
           sample_bytes(wide->format) == sample_bytes(narrow->format) &&
           fabs(line_ratio - 1) < SAME_LINE;
}

static bool displaces(const reading *next, const reading *best)
{
    /* So few samples make noise look smoother than it is. */
    const bool too_slow = lines_are_too_short(next->video.sync.line_samples) &&
                          !reading_is_clean(&next->check) && best->video.sync.found;
    const bool mends = best->video.garbled && next->video.sync.found && !next->video.garbled &&
                       next->check.noise < best->check.noise + MODERATE_NOISE;
    return !too_slow && !only_skips_samples(next, best) &&
           (mends || shows_the_true_picture(next, best) || is_much_less(cost(next), cost(best)));
}

static reading try_track(search *self, const track *from)
{
    const size_t stride = track_stride(from);
    /* Every few samples of one signal can pass for a channel whose lines are twice as long. */
    const bool trusts_line = self->line_is_sure || from->channels > 1;
    const line_hint hint = {self->rate_hz, trusts_line ? self->line_bytes / (double)stride : 0};
    reading result = {.video = sight_video(self->scan, from, self->offset / stride, hint)};
    if (!result.video.sync.found) {
        return result;
    }
    if (result.video.evidence == EVIDENCE_FIELDS) {
        self->line_bytes = result.video.sync.line_samples * (double)stride;
        self->line_is_sure = from->channels == 1;
    }
    result.check = check_reading(self->scan, &result.video);
    result.peak = peak_luma(self->scan) / result.video.sync.height;
    /* Every few samples of a bare subcarrier can look like a slow signal. */
    const bool is_far_fetched = from->channels > self->named->channels &&
                                lines_are_too_short(result.video.sync.line_samples);
    result.video.sync.found = result.check.state != READING_INTERLEAVED && !is_far_fetched;
    return result;
}

static reading try_both_signs(search *self, track from)
{
    if (from.spare_bits > 0) {
        return try_track(self, &from);
    }
    if (self->named->format == other_signedness(from.format)) {
        from.format = self->named->format;
    }
    from.format = guess_signedness(&from, self->offset);
    reading best = try_track(self, &from);
    if (!is_clean(&best) && other_signedness(from.format) != from.format) {
        from.format = other_signedness(from.format);
        const reading twin = try_track(self, &from);
        best = displaces(&twin, &best) ? twin : best;
    }
    if (best.video.sync.found && best.check.state == READING_CRAMPED &&
        best.video.from.format != self->named->format) {
        leave_room_for_white(&best.video.from, self->offset, &best.video.sync);
        if (has_room_for_white(best.video.from.format, &best.video.sync)) {
            best.check.state = READING_SOUND;
        }
    }
    return best;
}

static bool is_usual(const search *self, const track *parse)
{
    const size_t width = sample_bytes(parse->format);
    return parse->channels == self->named->channels && !parse->big_endian &&
           parse->header_bytes == self->named->header_bytes && width != 3 && width != 8;
}

/* Where there seems to be nothing, only the usual layouts are. */
static bool is_worth_a_search(const search *self, track parse)
{
    if (is_usual(self, &parse) || has_structure(&parse, self->offset)) {
        return true;
    }
    parse.format = other_signedness(parse.format);
    return has_structure(&parse, self->offset);
}

static reading try_channels(search *self, track parse)
{
    reading best = {0};
    for (unsigned channel = 0; channel < parse.channels && !is_clean(&best); channel++) {
        parse.channel = channel;
        if ((self->may_change.channels || channel == self->named->channel) &&
            is_worth_a_search(self, parse)) {
            const reading next = try_both_signs(self, parse);
            best = displaces(&next, &best) ? next : best;
        }
    }
    return best;
}

/* Noise is no guide between parses, since dropping a low byte hides some. */
static reading try_stride(search *self, size_t index)
{
    parse_list parses = self->parses[index];
    settle_byte_order(&parses, self->offset);
    reading best = {0};
    for (size_t i = 0; i < parses.count && best.check.state != READING_SOUND; i++) {
        const reading next = try_channels(self, parses.at[i]);
        if (next.video.sync.found &&
            (!best.video.sync.found || (next.check.state > best.check.state &&
                                        !sighting_is_better(&best.video, &next.video)))) {
            best = next;
        }
    }
    return best;
}

/* Noise that has no pattern is the signal's own, and no wider stride will lessen it. */
static bool settles_stride(const reading *self)
{
    return !may_be_too_narrow(self) &&
           (is_clean(self) || (sighting_is_convincing(&self->video) && self->check.noise_is_even &&
                               self->check.noise < MODERATE_NOISE));
}

/* A number of channels that is given need not be one that would be guessed. */
static void list_strides(search *self)
{
    const size_t channels = self->may_change.channels ? 1 : self->named->channels;
    for (size_t i = 0; i < STRIDE_COUNT && channels * GUESSED_STRIDES[i] <= LONGEST_STRIDE; i++) {
        self->strides[i] = channels * GUESSED_STRIDES[i];
    }
}

/* Searching every line length is slow. A multiple of the true stride has small steps, and shows the
 * length of a line in bytes, which is the same for all. */
static void find_line_bytes(search *self)
{
    double fewest = INFINITY;
    for (size_t i = 0; self->strides[i]; i++) {
        self->parses[i] =
            guess_words(self->named, self->may_change, self->offset, self->strides[i]);
        fewest = fmin(fewest, self->parses[i].bits_per_byte);
    }
    for (size_t i = 0; self->strides[i] && self->line_bytes == 0; i++) {
        const parse_list *parses = &self->parses[i];
        if (parses->count > 0 && parses->bits_per_byte <= LIKELY_STRIDE * fewest) {
            try_channels(self, parses->at[0]);
            return;
        }
    }
}

/* Steps are small across whole cycles of a subcarrier too, but that is too slow a rate to count. */
static bool is_plainly_too_narrow(const search *self, size_t index)
{
    const track *parse = &self->parses[index].at[0];
    const double bits = self->parses[index].bits_per_byte;
    for (size_t i = index + 1;
         self->strides[i] && !lines_are_too_short(self->line_bytes / (double)self->strides[i]);
         i++) {
        const track *wider = &self->parses[i].at[0];
        const bool only_adds_channels = parse->channels == 1 && wider->channels > 1 &&
                                        sample_bytes(wider->format) <= sample_bytes(parse->format);
        if (!only_adds_channels &&
            bits > TOO_NARROW_STRIDE * self->parses[i].bits_per_byte + CHANCE_BITS) {
            return true;
        }
    }
    return false;
}

sighting sight_video_in_any_layout(scanner *scan, const track *from, layout_freedom may_change,
                                   uint64_t offset, double rate_hz)
{
    search self = {scan, from, may_change, offset, rate_hz, .line_bytes = 0};
    list_strides(&self);
    find_line_bytes(&self);
    reading best = {.video.from = *from};
    for (size_t i = 0; self.strides[i] && !settles_stride(&best); i++) {
        const bool is_too_wide =
            best.video.sync.found &&
            lines_are_too_short(best.video.sync.line_samples *
                                (double)track_stride(&best.video.from) / (double)self.strides[i]);
        if (is_too_wide && !best.check.beats) {
            break;
        }
        if (is_plainly_too_narrow(&self, i)) {
            continue;
        }
        const reading next = try_stride(&self, i);
        best = displaces(&next, &best) ? next : best;
    }
    return best.video;
}

bool layout_needs_no_rival(scanner *scan, sighting *video, layout_freedom may_change)
{
    if (!video->sync.found) {
        return false;
    }
    const track *from = &video->from;
    const reading_check check = check_reading(scan, video);
    const uint64_t offset = video->start * track_stride(from);
    if (!reading_is_clean(&check) || check.beats ||
        guess_signedness(from, offset) != from->format) {
        return false;
    }
    if (track_stride(from) > LONGEST_STRIDE) {
        return true;
    }
    parse_list parses = guess_words(from, may_change, offset, track_stride(from));
    settle_byte_order(&parses, offset);
    track likeliest = parses.at[0];
    if (other_signedness(likeliest.format) == from->format) {
        likeliest.format = from->format;
    }
    return track_same_layout(&likeliest, from);
}

const char *layout_name(const track *from, char name[LAYOUT_NAME_BYTES])
{
    char channels[32] = "";
    char bits[24] = "";
    char header[40] = "";
    if (from->channels > 1) {
        snprintf(channels, sizeof channels, "%u channels of ", from->channels);
    }
    if (from->spare_bits > 0) {
        snprintf(bits, sizeof bits, "the low %u bits of ",
                 8 * (unsigned)sample_bytes(from->format) - from->spare_bits);
    }
    if (from->header_bytes > 0) {
        snprintf(header, sizeof header, " from byte %" PRIu64, from->header_bytes);
    }
    snprintf(name, LAYOUT_NAME_BYTES, "%s%s%s%s", channels, bits,
             sample_format_name(from->format, from->big_endian), header);
    return name;
}
