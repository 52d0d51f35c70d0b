/* Opens the files of a signal, and sets each wire's level and loop. */
#include "board/signals/files/input.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "board/signals/files/guess/layout.h"
#include "board/signals/files/guess/sign.h"
#include "board/signals/files/player.h"
#include "board/signals/files/setup/channels.h"
#include "board/signals/files/setup/identify.h"
#include "board/signals/files/setup/rate.h"
#include "board/signals/files/setup/reading.h"
#include "board/signals/files/sync/field_sync.h"
#include "util/memory.h"

static const double LONGEST_FRAME_S = 0.042;
static const double SHOWN_DELAY_S = 0.0005;
static const double SHORT_INPUT_S = 0.5;

typedef struct {
    source base;
    recording files[SOURCE_MAX_WIRES];
    player wires[SOURCE_MAX_WIRES];
    unsigned wire_count;
} input;

static void close_input(source *base)
{
    input *self = (input *)base;
    for (unsigned i = SOURCE_MAX_WIRES; i-- > 0;) {
        recording_close(&self->files[i]);
    }
    free(self);
}

static bool check_options(const input_options *options, error *err)
{
    if (options->invert && options->no_invert) {
        return FAIL(err, "give --invert or --no-invert, not both");
    }
    if (!options->pb_path != !options->pr_path) {
        return FAIL(err, "component video needs both --pb and --pr");
    }
    return !(options->chroma_path && options->pb_path) ||
           FAIL(err, "give --chroma for S-video, or --pb and --pr for component video, not both");
}

static void add_wire(input *self, const recording *file, unsigned channel)
{
    player *wire = &self->wires[self->wire_count];
    wire->owner = &self->base;
    wire->file = file;
    wire->is_first = self->wire_count++ == 0;
    wire->from = file->samples;
    wire->from.channel = channel;
}

static bool add_file(input *self, const char *path, const input_options *options, error *err)
{
    recording *file = &self->files[self->wire_count];
    if (strcmp(path, "-") == 0 && self->files[0].samples.bytes->one_pass) {
        return FAIL(err,
                    "standard input can be one wire only; give the other a file or a named pipe");
    }
    if (!recording_open(file, path, options, &self->files[0], err)) {
        return false;
    }
    if (file->samples.channels > 1) {
        return FAIL(err, "%s: it has %u channels, and a second wire's file may have only one",
                    file->path, file->samples.channels);
    }
    add_wire(self, file, 0);
    return true;
}

static bool connect_wires(input *self, scanner *scan, const input_options *options, error *err)
{
    recording *first = &self->files[0];
    if (options->channel) {
        first->samples.channels = count_channels(scan, first, options);
    }
    channel_choice choice;
    if (!choose_channels(first, options->channel, &choice, err)) {
        return false;
    }
    for (unsigned i = 0; i < choice.count; i++) {
        add_wire(self, first, choice.channel[i]);
    }
    if (choice.count > 1) {
        return !(options->chroma_path || options->pb_path) ||
               FAIL(err, "--channel %s gives every wire already; leave out --chroma, --pb and --pr",
                    options->channel);
    }
    if (options->pb_path) {
        return add_file(self, options->pb_path, options, err) &&
               add_file(self, options->pr_path, options, err);
    }
    const char *chroma_path = options->chroma_path ? options->chroma_path : first->chroma_path;
    if (!*chroma_path && first->is_luma) {
        recording_warn(first, "its signal_type is yc, and its C file is missing, so the picture "
                              "will be grey; name that file with --chroma");
    }
    return !*chroma_path || add_file(self, chroma_path, options, err);
}

/* A wire with no sync of its own is taken to be like the first, unless its file says otherwise. */
static bool match_first_wire(input *self, unsigned index, const input_options *options,
                             const identity *first, error *err)
{
    const recording *file = &self->files[index];
    track *from = &self->wires[index].from;
    const track *model = &first->video.from;
    if (!file->samples.bytes) {
        const unsigned channel = from->channel;
        *from = *model;
        from->channel = channel;
        return true;
    }
    if (!file->format_stated && !self->files[0].format_stated &&
        (from->format == SAMPLES_UNKNOWN || from->format == model->format)) {
        from->big_endian = model->big_endian;
        from->header_bytes = model->header_bytes;
    }
    if (from->format == SAMPLES_UNKNOWN) {
        from->format = model->format;
        from->format = guess_signedness(from, first->video.start * track_stride(from));
    }
    if (options->rate_hz == 0 && !first->rate_assumed && file->rate_hz > 0 &&
        fabs(file->rate_hz / first->rate_hz - 1) > 1e-4) {
        return FAIL(err,
                    "%s: its rate is %.9g MHz, and that of %s is %.9g MHz; they must be the same",
                    file->path, file->rate_hz / 1e6, self->files[0].path, first->rate_hz / 1e6);
    }
    const uint64_t wanted = track_length(&first->video.from);
    if (wanted != STREAM_SIZE_UNKNOWN && track_length(from) < wanted) {
        warn_to(&options->warnings, "%s: it is cut short: %" PRIu64 " samples, and %s has %" PRIu64,
                file->path, track_length(from), self->files[0].path, wanted);
    }
    return true;
}

static bool cut_tbc(const tbc_layout *layout, uint64_t length, loop_cut *cut, error *err)
{
    const unsigned lines = tbc_frame_lines(layout);
    const uint64_t frame_samples = tbc_frame_samples(layout);
    cut->frames = frames_to_loop(length / frame_samples,
                                 is_525_line_family(lines) && !tbc_is_pal_m(layout) ? 2 : 4);
    cut->end = cut->frames * frame_samples;
    return cut->frames > 0 || FAIL(err, "--loop needs a whole frame, and there is only one field");
}

static bool find_cut(const input *self, scanner *scan, const identity *signal, uint64_t length,
                     loop_cut *cut, error *err)
{
    const tbc_layout *tbc = &self->files[0].tbc;
    *cut = (loop_cut){.end = length, .frames = length > 0}; /* with no sync, all of it */
    if (tbc->width > 0) {
        return cut_tbc(tbc, length, cut, err);
    }
    return !signal->video.sync.found ||
           find_loop(scan, &signal->video, signal->frame_lines, signal->rate_hz, length, cut, err);
}

/* Whether to advise --loop matters only for an input that is too short for the chip to lock. */
static bool cannot_loop(const input *self, scanner *scan, const identity *signal)
{
    const track *from = &signal->video.from;
    if (signal->video.sync.found) {
        double value; /* a pipe learns its size if it ends before this */
        track_read_values(from, signal->video.start + (uint64_t)(signal->rate_hz * LONGEST_FRAME_S),
                          &value, 1);
    }
    const uint64_t length = track_length(from);
    loop_cut cut;
    error why;
    return (double)length < signal->rate_hz * SHORT_INPUT_S &&
           !find_cut(self, scan, signal, length, &cut, &why);
}

static bool set_loop(input *self, scanner *scan, const identity *signal, error *err)
{
    uint64_t length = UINT64_MAX;
    for (unsigned i = 0; i < self->wire_count; i++) {
        const player *wire = &self->wires[i];
        if (!stream_find_size(wire->from.bytes)) {
            if (wire->from.bytes->failed) {
                return FAIL(err, "%s", wire->from.bytes->failure.text);
            }
            warn_to(&self->files[0].warnings,
                    "%s: --loop keeps at most %d MiB of a pipe, and this is longer; "
                    "playing it once",
                    wire->file->path, STREAM_KEEP_MIB);
            return true;
        }
        length = track_length(&wire->from) < length ? track_length(&wire->from) : length;
    }
    loop_cut cut;
    if (!find_cut(self, scan, signal, length, &cut, err)) {
        return false;
    }
    if (cut.breaks_colour && self->wire_count < 3) {
        warn_to(&self->files[0].warnings,
                "%s: --loop has to join it inside the picture, so any colour will be wrong in a "
                "band below the join; capture 20 ms more",
                self->files[0].path);
    }
    for (unsigned i = 0; i < self->wire_count; i++) {
        self->wires[i].loop = cut;
    }
    return true;
}

static void describe(input *self, const input_options *options, const identity *signal,
                     double level)
{
    static const char *const kinds[] = {[TVPEMU_COMPOSITE] = "",
                                        [TVPEMU_SVIDEO] = ", Y and C",
                                        [TVPEMU_COMPONENT] = ", Y, Pb and Pr"};
    const recording *file = &self->files[0];
    const uint64_t frames = self->wires[0].loop.frames;
    char layout[LAYOUT_NAME_BYTES];
    char scaled[40] = "";
    char late[48] = "";
    char loop[48] = "";
    if (options->level == 0 && level < 1) {
        snprintf(scaled, sizeof scaled, ", level %g (assumed)", level);
    }
    if ((double)signal->video.start >= signal->rate_hz * SHOWN_DELAY_S) {
        snprintf(late, sizeof late, ", video from %.3f s",
                 (double)signal->video.start / signal->rate_hz);
    }
    if (frames > 0 && signal->video.sync.found) {
        snprintf(loop, sizeof loop, ", looping %" PRIu64 " frame%s", frames,
                 frames == 1 ? "" : "s");
    }

    snprintf(self->base.description, sizeof self->base.description, "%s%s at %.9g MHz%s%s%s%s%s%s",
             file->container ? file->container : layout_name(&signal->video.from, layout),
             signal->layout_assumed ? " (assumed)" : "", signal->rate_hz / 1e6,
             signal->rate_assumed ? " (assumed)" : "",
             !signal->inverted ? ""
             : options->invert ? ", inverted"
                               : ", inverted (assumed)",
             scaled, kinds[self->base.kind], late, loop);
}

static void present(input *self, const identity *signal)
{
    const bool looping = self->wires[0].loop.frames > 0;
    self->base.kind = self->wire_count == 3   ? TVPEMU_COMPONENT
                      : self->wire_count == 2 ? TVPEMU_SVIDEO
                                              : TVPEMU_COMPOSITE;
    for (unsigned i = 0; i < self->wire_count; i++) {
        self->wires[i].from.bytes->keeping &= looping;
        self->base.wire[i] =
            (tvpemu_signal){.size = sizeof(tvpemu_signal),
                            .rate_millihz = (uint64_t)llround(signal->rate_hz * 1e3),
                            .read = player_read,
                            .user = &self->wires[i]};
    }
    const uint64_t known = track_length(&self->wires[0].from);
    const uint64_t length = known != STREAM_SIZE_UNKNOWN ? known : self->files[0].stated_length;
    self->base.length_ns = looping ? 0 : (uint64_t)((double)length / signal->rate_hz * 1e9);
}

static bool prepare(input *self, scanner *scan, const input_options *options, error *err)
{
    identity signal;
    if (!identify(scan, &self->files[0], &self->wires[0].from, options, &signal, err)) {
        error_prefix(err, "%s", self->files[0].path);
        return false;
    }
    self->wires[0].from = signal.video.from;
    for (unsigned i = 1; i < self->wire_count; i++) {
        if (!match_first_wire(self, i, options, &signal, err)) {
            return false;
        }
    }
    const recording *file = &self->files[0];
    if (options->rate_hz == 0 && (signal.rate_assumed || file->trust != RATE_FIRM) &&
        self->wire_count < 3) {
        check_rate_by_colour(scan, file, &self->wires[self->wire_count - 1].from, &signal);
    }
    const double level = choose_level(scan, file, options, &signal);
    self->wires[0].overload = watch_level(file, options, &signal, level);
    for (unsigned i = 0; i < self->wire_count; i++) {
        self->wires[i].scale =
            level_for_wire(scan, &self->wires[i].from, i == 0, level, options, &signal);
    }
    self->base.cannot_loop = !options->loop && cannot_loop(self, scan, &signal);
    if (options->loop && !set_loop(self, scan, &signal, err)) {
        error_prefix(err, "%s", self->files[0].path);
        return false;
    }
    present(self, &signal);
    describe(self, options, &signal, level);
    return true;
}

static source *open_stream(const char *path, stream *bytes, const input_options *options,
                           error *err)
{
    input *self = allocate(sizeof *self, err);
    if (!self) {
        stream_close(bytes);
        return NULL;
    }
    self->base.close = close_input;
    scanner *scan = NULL;
    const bool ok = recording_read(&self->files[0], path, bytes, options, NULL, err) &&
                    (scan = allocate(sizeof *scan, err)) &&
                    connect_wires(self, scan, options, err) && prepare(self, scan, options, err);
    free(scan);
    if (!ok) {
        close_input(&self->base);
        return NULL;
    }
    return &self->base;
}

source *input_open(const char *path, const input_options *options, error *err)
{
    stream *bytes = check_options(options, err) ? stream_open(path, err) : NULL;
    return bytes ? open_stream(path, bytes, options, err) : NULL;
}

source *input_open_memory(const char *name, const void *data, size_t size,
                          const input_options *options, error *err)
{
    stream *bytes = check_options(options, err) ? stream_from_memory(data, size, err) : NULL;
    return bytes ? open_stream(name, bytes, options, err) : NULL;
}
