/* Opens the files of a signal, and sets each wire's level and loop. */
#include "board/signals/files/input.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "board/signals/files/guess/guess.h"
#include "board/signals/files/player.h"
#include "board/signals/files/setup/channels.h"
#include "board/signals/files/setup/level.h"
#include "board/signals/files/sync/field_sync.h"
#include "util/memory.h"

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
    wire->warnings = &file->warnings;
    wire->name = file->path;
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

static bool connect_wires(input *self, const input_options *options, error *err)
{
    const recording *first = &self->files[0];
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
    return !*chroma_path || add_file(self, chroma_path, options, err);
}

/* A wire with no sync of its own is taken to be like the first, unless its file says otherwise. */
static bool match_first_wire(input *self, unsigned index, const input_options *options,
                             const identity *first, error *err)
{
    const recording *file = &self->files[index];
    track *from = &self->wires[index].from;
    if (!file->samples.bytes) {
        from->format = first->video.from.format;
        return true;
    }
    if (options->format != SAMPLES_UNKNOWN && !file->decoded) {
        from->format = options->format;
    } else if (from->format == SAMPLES_UNKNOWN) {
        from->format = first->video.from.format;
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
    const uint64_t frame_samples = lines * layout->width;
    cut->frames =
        frames_to_loop(length / frame_samples, is_525_line_family(lines) && !layout->pal_m ? 2 : 4);
    cut->end = cut->frames * frame_samples;
    return cut->frames > 0 || FAIL(err, "--loop needs a whole frame, and there is only one field");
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
                    wire->name, STREAM_KEEP_MIB);
            return true;
        }
        length = track_length(&wire->from) < length ? track_length(&wire->from) : length;
    }
    loop_cut cut = {.end = length, .frames = length > 0}; /* with no sync, all of it */
    const tbc_layout *tbc = &self->files[0].tbc;
    if (tbc->width > 0
            ? !cut_tbc(tbc, length, &cut, err)
            : signal->video.sync.found && !find_loop(scan, &signal->video, signal->frame_lines,
                                                     signal->rate_hz, length, &cut, err)) {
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

static void describe(input *self, const input_options *options, const identity *signal)
{
    static const char *const kinds[] = {[TVPEMU_COMPOSITE] = "",
                                        [TVPEMU_SVIDEO] = ", Y and C",
                                        [TVPEMU_COMPONENT] = ", Y, Pb and Pr"};
    const recording *file = &self->files[0];
    const uint64_t frames = self->wires[0].loop.frames;
    char late[48] = "";
    char loop[48] = "";
    if (signal->video.start > 0) {
        snprintf(late, sizeof late, ", video from %.3f s",
                 (double)signal->video.start / signal->rate_hz);
    }
    if (frames > 0 && signal->video.sync.found) {
        snprintf(loop, sizeof loop, ", looping %" PRIu64 " frame%s", frames,
                 frames == 1 ? "" : "s");
    }

    snprintf(self->base.description, sizeof self->base.description, "%s%s at %.9g MHz%s%s%s%s%s",
             file->container ? file->container : sample_format_name(signal->video.from.format),
             signal->format_assumed ? " (assumed)" : "", signal->rate_hz / 1e6,
             signal->rate_assumed ? " (assumed)" : "",
             !signal->inverted ? ""
             : options->invert ? ", inverted"
                               : ", inverted (assumed)",
             kinds[self->base.kind], late, loop);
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
    for (unsigned i = 0; i < self->wire_count; i++) {
        self->wires[i].scale = level_for_wire(scan, &self->wires[i].from, i == 0, options, &signal);
    }
    if (options->loop && !set_loop(self, scan, &signal, err)) {
        error_prefix(err, "%s", self->files[0].path);
        return false;
    }
    present(self, &signal);
    describe(self, options, &signal);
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
                    connect_wires(self, options, err) && (scan = allocate(sizeof *scan, err)) &&
                    prepare(self, scan, options, err);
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
